"""An upper bound on a support family that is too large to list."""

from collections import defaultdict
from collections.abc import Collection
from math import prod
from typing import NamedTuple

from dlprograms.rewriting.datalog import Kind, Predicate, Rule, dependencies, variables
from dlprograms.rewriting.graphs import components

_USELESS = 10**30
"""A bound beyond this says no more than no bound."""


class Extent(NamedTuple):
    sets: int
    max_size: int


def upper_bound(rules: Collection[Rule], goal: Predicate) -> Extent | None:
    """Count derivations. None if recursion can lead ever further from the answer."""
    defining = defaultdict(list)
    for rule in rules:
        defining[rule.head.predicate].append(rule)
    extents: dict[Predicate, Extent] = {}
    for group in components(dependencies(rules)):
        inside = set(group)
        cyclic = [r for p in group for r in defining[p] if any(q in inside for q, _ in r.body)]
        if any(set(variables(rule.body)) - set(rule.head.terms) for rule in cyclic):
            return None
        # Recursion stays with the same individuals, and a minimal derivation repeats no atom.
        rounds = sum(p.arity**p.arity for p in group) if cyclic else 1
        extents |= dict.fromkeys(group, Extent(0, 0))
        for _ in range(rounds):
            extents |= {p: _extent(p, defining[p], extents) for p in group}
            if any(extents[predicate].sets > _USELESS for predicate in group):
                return None
    return extents[goal]


def _extent(predicate: Predicate, rules: list[Rule], known: dict[Predicate, Extent]) -> Extent:
    if predicate.kind is Kind.TEST:
        return Extent(1, 0)
    ways = [] if predicate.kind is Kind.DERIVED else [Extent(1, 1)]
    for rule in rules:
        parts = [known[atom.predicate] for atom in rule.body]
        if sets := prod(part.sets for part in parts):
            ways.append(Extent(sets, sum(part.max_size for part in parts)))
    return Extent(sum(way.sets for way in ways), max((way.max_size for way in ways), default=0))
