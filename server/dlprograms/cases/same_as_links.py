"""The names that `owl:sameAs` links. Under unique names, deleting a link makes names distinct."""

from collections.abc import Collection, Container, Iterable, Iterator, Sequence
from itertools import chain, combinations

from dlprograms.algorithms.union_find import UnionFind
from dlprograms.cases.given_facts import Fact, apart
from dlprograms.ontology.model import SAME_AS, Assertion, is_unnamed


class Links:
    def __init__(self, assertions: Iterable[Assertion]) -> None:
        self._links = [one for one in assertions if one.predicate == SAME_AS and one.positive]
        self.classes = _classes(self._links)
        """For each name that has a link, all the names that are one with it, in order."""

    def inequalities(self) -> list[Fact]:
        """Return a fact for each pair of linked names, which says that they are distinct."""
        classes = sorted(set(self.classes.values()))
        return [apart(second, first) for own in classes for first, second in combinations(own, 2)]

    def apart_without(self, assertions: Container[Assertion]) -> set[Fact]:
        """Return those of the `inequalities` that hold if some assertions are not made."""
        missing = [Fact(link) for link in self._links if link in assertions]
        return set(self.without(missing, self.inequalities())) if missing else set()

    def without(self, deleted: Collection[Fact], facts: Sequence[Fact]) -> list[Fact]:
        """Return those of some facts that hold once some links are deleted."""
        gone = {fact.assertion for fact in deleted}
        classes = _classes(one for one in self._links if one not in gone) if gone else self.classes

        def holds(fact: Fact) -> bool:
            if not fact.is_apart:
                return fact not in deleted
            first, second = map(str, fact.assertion.arguments)
            return second not in classes.get(first, ())

        return list(filter(holds, facts))


def subsets(facts: Sequence[Fact]) -> Iterator[tuple[Fact, ...]]:
    return chain.from_iterable(combinations(facts, size) for size in range(len(facts) + 1))


def _classes(links: Iterable[Assertion]) -> dict[str, tuple[str, ...]]:
    linked = UnionFind(map(str, link.arguments) for link in links).sets()
    groups = (tuple(sorted(name for name in names if not is_unnamed(name))) for names in linked)
    return {name: group for group in groups for name in group}
