"""The checks that need no solving. Each module holds one, and `CHECKS` lists them."""

from collections.abc import Callable, Iterable

from dlprograms.analysis.checks import arities, empty, unfounded
from dlprograms.analysis.linking import Linked
from dlprograms.text.diagnostics import Diagnostic

CHECKS: tuple[Callable[[Linked], Iterable[Diagnostic]], ...] = (
    arities.check,
    empty.check,
    unfounded.check,
)
