"""The places where an ontology file writes its names, for navigation and renaming."""

from typing import NamedTuple

from dlprograms.text.source import Span


class Mention(NamedTuple):
    """One place where a file writes a name."""

    iri: str
    span: Span
    declares: bool = False
    """Whether this mention is where the file declares or describes the name."""
