"""RDF/XML.

owlready2 supplies the triples (`triples`), but reads only part of the syntax correctly. A quick
check (`plain`) tells whether a file keeps to that part. If it does not, our own walk (`walk`)
restates it first. The walk also says where each triple stands (`tree`), for `deletion` and
`addition` to use.
"""
