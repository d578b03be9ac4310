"""Limits on the work of rewriting. They count steps, so they are the same on every machine."""

from math import inf
from typing import NamedTuple


class StepLimits(NamedTuple):
    """Bounds on the steps of one saturation."""

    per_context: int
    """The bound on conclusions with assumptions, which are all that can grow exponentially."""
    for_unnamed: int
    """The bound on all contexts together. Past either one, only a context is cut short."""
    in_all: float = inf
    """If this is finite, only a whole saturation is of use, so reaching any bound stops it."""

    def plus(self, steps: int) -> "StepLimits":
        return StepLimits(self.per_context, self.for_unnamed + steps, self.in_all + steps)


FOR_A_VERDICT = StepLimits(per_context=200_000, for_unnamed=2_000_000)
FOR_A_HINT = StepLimits(per_context=20_000, for_unnamed=100_000, in_all=100_000)
"""The limits for what is offered unasked, such as fixes that add assertions."""
FOR_A_SEARCH = StepLimits(per_context=50_000, for_unnamed=400_000, in_all=400_000)
"""The limits for additions and explanations on request. Past them, fewer predicates are tried."""


class SliceBudget(NamedTuple):
    """How much of a TBox is rewritten for any ABox, before a partial slice is accepted."""

    predicates: float
    steps: int
    steps_per_predicate: int = 0


FOR_A_COMMAND = SliceBudget(predicates=inf, steps=500_000, steps_per_predicate=50)
FOR_THE_EDITOR = SliceBudget(predicates=3_000, steps=60_000)
FOR_LINTS = SliceBudget(predicates=1_500, steps=20_000)
