"""The checks that need no solving. Each module holds one, and `CHECKS` lists them."""

from collections.abc import Callable, Iterable

from dlprograms.analysis.checks import arities, empty, ill_typed, similar_names, unfounded
from dlprograms.analysis.linking import Linked
from dlprograms.text.diagnostics import Diagnostic

CHECKS: tuple[Callable[[Linked], Iterable[Diagnostic]], ...] = (
    arities.check,
    empty.check,
    ill_typed.check,
    similar_names.check,
    unfounded.check,
)
