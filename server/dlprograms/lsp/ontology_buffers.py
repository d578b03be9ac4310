"""Which of an editor's documents are checked as ontologies.

The extension decides the same in `src/server/ontology-files.ts`, before it starts a server.
"""

import re

from dlprograms.text.files import ONTOLOGY_SUFFIXES

_HEAD_LENGTH = 20_000
_VOCABULARY = re.compile(r"www\.w3\.org/(?:2002/07/owl|2000/01/rdf-schema)#")
_XML_ROOT = re.compile(r"(?s)<!--.*?-->|<(?![?!])(?:[\w.-]+:)?([\w.-]+)")


def holds_ontology(name: str, text: str) -> bool:
    """Return whether a document is meant as an ontology, even if it has syntax errors.

    Most XML and JSON is something else, so there the text must speak of OWL or RDF Schema.
    """
    head = text[:_HEAD_LENGTH]
    if name.endswith(".xml"):
        root = next((found[1] for found in _XML_ROOT.finditer(head) if found[1]), "")
        return root in ("RDF", "Ontology") and _VOCABULARY.search(head) is not None
    if name.endswith(".jsonld"):
        return _VOCABULARY.search(head) is not None
    return name.endswith(ONTOLOGY_SUFFIXES)
