"""`dlp retract`: dropping some consequences of an ontology, and keeping the others."""
