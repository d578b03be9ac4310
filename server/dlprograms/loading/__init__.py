"""From a program's files and its ontologies to one program with every name resolved."""
