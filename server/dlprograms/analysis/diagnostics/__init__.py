"""The diagnostics, with a module for each kind. `CHECKS` lists those that need no reasoning."""

from collections.abc import Callable, Iterable

from dlprograms.analysis.diagnostics import arities, empty, ill_typed, similar_names, unfounded
from dlprograms.loading.linking import Linked
from dlprograms.text.diagnostics import Diagnostic

CHECKS: tuple[Callable[[Linked], Iterable[Diagnostic]], ...] = (
    arities.check,
    empty.check,
    ill_typed.check,
    similar_names.check,
    unfounded.check,
)
