"""The diagnostics, with a module for each kind. `CHECKS` lists those that need no reasoning."""

from collections.abc import Callable, Iterable

from dlprograms.analysis.diagnostics import (
    arities,
    empty,
    ill_typed,
    nonmonotone_cycles,
    similar_names,
)
from dlprograms.loading.linking import LinkedProgram
from dlprograms.text.diagnostics import Diagnostic

CHECKS: tuple[Callable[[LinkedProgram], Iterable[Diagnostic]], ...] = (
    arities.check,
    empty.check,
    ill_typed.check,
    similar_names.check,
    nonmonotone_cycles.check,
)
