"""What completion gives."""

from dataclasses import dataclass
from typing import Literal

from dlprograms.ide.navigation.symbols import Kind
from dlprograms.text.source import Span

MAX_SUGGESTIONS = 200


@dataclass(frozen=True)
class Suggestion:
    text: str
    kind: Kind | Literal["keyword", "prefix", "folder"]
    detail: str = ""
    label: str = ""
    """The ontology's own name for it, by which it is found too."""
    documentation: str = ""
    """The description of the name, as Markdown."""


@dataclass(frozen=True)
class Completion:
    span: Span
    """What a suggestion replaces."""
    suggestions: tuple[Suggestion, ...] = ()
    """The suggestions, the best first."""
    is_whole: bool = True
    """False if more would fit."""
