"""From RDF triples to an ontology and back, whatever syntax the triples were written in."""
