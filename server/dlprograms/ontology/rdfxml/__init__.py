"""RDF/XML.

A file is cut into `segments`, which are parsed apart and kept across edits. owlready2 supplies
their triples (`triples`), but reads only part of the syntax correctly. A quick check (`plain`)
tells whether a segment keeps to that part, and our own walk (`walk`) reads those that do not. The
walk also says where each triple stands (`tree`, `locator`), for `deletion` and `addition` to use.
"""
