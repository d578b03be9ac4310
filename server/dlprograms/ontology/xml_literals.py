"""The canonical spelling of an rdf:XMLLiteral, whose value is the XML that it stands for."""

from functools import lru_cache
from xml.etree.ElementTree import ParseError, canonicalize

_START, _END = "<all>", "</all>"


@lru_cache(10_000)
def canonical_xml(text: str) -> str:
    """Return some XML content in canonical form, or as it is if it is not well-formed."""
    try:
        return canonicalize(_START + text + _END, with_comments=True)[len(_START) : -len(_END)]
    except (ParseError, ValueError):
        return text
