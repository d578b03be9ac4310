"""Enough inconsistent sets that each inconsistent choice among some facts includes one.

This is Reiter's hitting set tree. Each node leaves some facts out. If the rest is consistent, so is
every part of it. If not, the node has a child for each fact of a clash that could be left out too.
"""

from collections import deque
from collections.abc import Callable, Collection, Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from dlprograms.cases.given_facts import Fact

Facts = frozenset[Fact]


class Variation(NamedTuple):
    """How the facts of a module can differ from all being there."""

    optional: Facts = frozenset()
    """Any of these can be missing."""
    deletable: Facts = frozenset()
    addable: Facts = frozenset()
    max_deletions: int | None = None
    max_additions: int | None = None

    @property
    def facts(self) -> Facts:
        return self.optional | self.deletable | self.addable

    def kind_of(self, fact: Fact) -> tuple[bool, ...]:
        return fact in self.optional, fact in self.deletable, fact in self.addable


def clashing_sets(
    facts: Sequence[Fact],
    variation: Variation,
    clash: Callable[[list[Fact]], Collection[Fact] | None],
    step: Callable[[], None],
) -> Iterator[Facts]:
    """Yield the sets. `clash` finds one among some facts, and `step` is called for each node."""
    if (first := clash(list(facts))) is None:
        return
    found, varying = [frozenset(first)], variation.facts
    yield found[0]
    place = {fact: at for at, fact in enumerate(facts)}
    consistent: list[Facts] = []
    for root in _roots(sorted(variation.addable, key=place.__getitem__), variation.max_additions):
        pending, seen = deque([root]), {root}
        while pending:
            step()
            gone = pending.popleft()
            if any(known <= gone for known in consistent):
                continue
            if (one := next((one for one in found if one.isdisjoint(gone)), None)) is None:
                if (new := clash([fact for fact in facts if fact not in gone])) is None:
                    consistent.append(gone)
                    continue
                found.append(one := frozenset(new))
                yield one
            is_spent = len(gone & variation.deletable) == variation.max_deletions
            for fact in sorted(one & varying, key=place.__getitem__):
                if (child := gone | {fact}) not in seen and not (
                    is_spent and fact in variation.deletable
                ):
                    seen.add(child)
                    pending.append(child)


def _roots(addable: list[Fact], most: int | None) -> Iterator[Facts]:
    """Yield what is missing when as many additions are made as are allowed."""
    number = len(addable) if most is None else min(most, len(addable))
    return (frozenset(addable).difference(added) for added in combinations(addable, number))
