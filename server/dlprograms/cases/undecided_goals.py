"""What is left undecided, and why."""

from enum import Enum, auto
from typing import NamedTuple

from dlprograms.ontology.model import Axiom, Value
from dlprograms.rewriting.queries import Question


class Limit(Enum):
    NO_JAVA = auto()
    TURNED_OFF = auto()
    TIMEOUT = auto()
    REFUSED = auto()
    LINKS = auto()
    """Whether two names are linked can vary in more ways than are tried."""
    TOO_MANY = auto()
    """There are too many tuples, or too many combinations of facts, to try."""


class LimitReachedError(Exception):
    """A goal cannot be decided. The message is what HermiT said, if anything."""

    def __init__(self, limit: Limit, detail: str = "") -> None:
        super().__init__(detail)
        self.limit = limit


class UndecidedGoal(NamedTuple):
    """A DL-atom's tuple or, with no values, a clash of its inputs or of the ontology itself."""

    question: Question | None
    values: tuple[Value, ...] | None
    axioms: frozenset[Axiom]
    """The axioms that it may need, and that the slices do not use in full."""
    limit: Limit
    detail: str = ""
    covers_everything: bool = False
    """Whether it stands for all of an ontology's goals, because they are too many to list."""
