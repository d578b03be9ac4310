"""What passes between a caller and the process that runs HermiT."""

from enum import Enum, auto
from typing import NamedTuple

from dlprograms.ontology.model import Assertion, Axiom

STANDING_TBOXES = 8
"""How many TBoxes the process keeps ready."""
TOO_DEEP = "The ontology is nested too deeply for HermiT."


class Cause(Enum):
    NO_JAVA = auto()
    TIMEOUT = auto()
    REFUSED = auto()


class UndecidedError(Exception):
    """A check has no verdict. The error's text is a short sentence for users."""

    def __init__(self, cause: Cause, detail: str) -> None:
        super().__init__(cause, detail)
        self.cause = cause

    def __str__(self) -> str:
        return str(self.args[1])


class Tbox(NamedTuple):
    axioms: tuple[Axiom, ...]
    """Any axioms but `OtherAxiom`."""
    data_properties: frozenset[str]
    """The role names that are data properties."""


Groups = tuple[tuple[str, ...], ...]
"""Groups of individuals. Those of different groups are different."""


class Check(NamedTuple):
    """A request. Its answer is a `bool` or an `UndecidedError`."""

    slot: int
    """Which of the standing TBoxes the check is about."""
    tbox: Tbox | None
    """The TBox to put in that slot first, unless it is there already."""
    assertions: tuple[Assertion, ...]
    distinct: Groups


class Interrupt(NamedTuple):
    """Asks the running check to end. It has no answer of its own."""
