"""Ground rules as values: taken from clingo, and given back to it."""

from collections.abc import Iterator, Sequence
from itertools import repeat
from typing import NamedTuple

import clingo


class GroundRule(NamedTuple):
    """A rule whose atoms are numbers, with a minus sign for `not`. A constraint has no head."""

    head: tuple[int, ...]
    body: tuple[int, ...] = ()
    is_choice: bool = False
    weights: tuple[int, ...] = ()
    """For a weight rule, the literals' weights. The body holds if the true ones reach `least`."""
    least: int = 0

    @property
    def bound(self) -> int:
        return self.least if self.weights else len(self.body)

    @property
    def weighted(self) -> Iterator[tuple[int, int]]:
        return zip(self.body, self.weights or repeat(1), strict=False)

    @property
    def is_normal(self) -> bool:
        """Whether it is neither a choice nor a disjunction."""
        return not self.is_choice and len(self.head) < 2

    def add_to(self, backend: clingo.Backend) -> None:
        if self.weights:
            backend.add_weight_rule(self.head, self.least, list(self.weighted), self.is_choice)
        else:
            backend.add_rule(self.head, self.body, self.is_choice)


class Recorder(clingo.Observer):
    """Collects the ground rules. clingo passes some of them on only when it first solves."""

    def __init__(self) -> None:
        self.rules: list[GroundRule] = []

    def rule(self, choice: bool, head: Sequence[int], body: Sequence[int]) -> None:
        if head or not choice:
            self.rules.append(GroundRule(tuple(head), tuple(body), choice))

    def weight_rule(
        self, choice: bool, head: Sequence[int], lower_bound: int, body: Sequence[tuple[int, int]]
    ) -> None:
        if body and (head or not choice):
            literals, weights = zip(*body, strict=True)
            self.rules.append(GroundRule(tuple(head), literals, choice, weights, lower_bound))
        elif lower_bound <= 0:
            self.rule(choice, head, ())
