"""What functional syntax, OWL/XML and Manchester syntax share: a file is a list of statements.

A format cuts its text into statements, and each of those into a shape and the names and literals
that fill it (`statements`). py-horned-owl says what each distinct shape means (`horned_owl`). The
standard mapping to RDF (`to_rdf`) then leads to the model as it does for every other format.

The library is not given whole files. It keeps neither order nor places, refuses relative IRIs
and DTD entities, and panics on large numbers.
"""
