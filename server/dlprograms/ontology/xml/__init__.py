"""XML text, as far as the XML formats of OWL share it: safe parsing, and places in tags."""
