"""The places where an ontology file writes its names, for navigation and renaming."""

from typing import NamedTuple

from dlprograms.text.source import Span


class Mention(NamedTuple):
    iri: str
    span: Span
    declares: bool = False
    """Whether it begins what the file says about the name."""
