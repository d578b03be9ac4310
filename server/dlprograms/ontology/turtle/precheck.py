"""A quick scan for text that pyoxigraph would wrongly accept, or would explain badly."""

import re

from dlprograms.ontology.turtle.tokens import COMMENT, IRI, STRING
from dlprograms.text.errors import LimitError, MalformedFileError
from dlprograms.text.source import Span

MAX_NESTING = 100

_UP_TO_A_MARK = re.compile(
    rf"""(?:[^][()<"'\#\\{{~]++|{IRI}|{STRING}|{COMMENT}|\\.?)*+(<<|\{{\||.|\Z)""", re.DOTALL
)
_REST = re.compile(r"[^\r\n]{0,60}")

_OPEN_STRING = "This string is never closed. One that spans lines needs three quotes at each end."
_RDF_12 = "This is a statement about a triple (RDF 1.2), which OWL does not have. Use owl:Axiom."
_MESSAGES = {
    "<": "This IRI lacks its closing >, or holds a space or a quote. Write a space as %20.",
    '"': _OPEN_STRING,
    "'": _OPEN_STRING,
    "{": "Turtle has no braces. Save the ontology as one graph, without them.",
    "<<": _RDF_12,
    "{|": _RDF_12,
    "~": _RDF_12,
}


def precheck(text: str) -> None:
    """Raise LimitError for deep nesting, and MalformedFileError for a mark in `_MESSAGES`."""
    depth = 0
    for found in _UP_TO_A_MARK.finditer(text):
        mark, start = found[1], found.start(1)
        if mark in _MESSAGES:
            rest = _REST.match(text, start)
            raise MalformedFileError(_MESSAGES[mark], Span(start, rest.end() if rest else start))
        depth += 1 if mark in ("[", "(") else -1
        if depth > MAX_NESTING:
            raise LimitError(f"Brackets are nested too deeply. The limit is {MAX_NESTING} levels.")
