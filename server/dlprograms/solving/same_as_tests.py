"""Comparing individuals where owl:sameAs links some of their names.

Two names differ if no links connect them. For counting they are ordered by their leaders, the least
names of their classes, so that each class counts once. Both need negation, which is stratified.
"""

from collections.abc import Callable, Iterator

from dlprograms.rewriting.datalog import Predicate, derived
from dlprograms.rewriting.equality import Sources, linked
from dlprograms.solving.clauses import Clause, Literal

Conjunction = tuple[Literal, ...]


class SameAsTests:
    """The tests for the links from some sources. `name` gives a predicate its identifier."""

    def __init__(self, sources: Sources, name: Callable[[Predicate], str]) -> None:
        self._linked = name(linked(sources))
        self._follower = name(derived(1, "follower", sources))
        self.leader = name(derived(2, "leader", sources))

    def unlinked(self, first: str, second: str) -> Literal:
        return Literal(self._linked, (first, second), negations=1)

    def ranks(self, term: str, variable: str) -> Iterator[tuple[str, Conjunction]]:
        """Yield each term that may be the leader of a name, with the condition for that."""
        yield term, (Literal(self._follower, (term,), negations=1),)
        yield variable, (Literal(self.leader, (term, variable)),)

    def definitions(self, is_named: Callable[[str], Literal]) -> list[Clause]:
        """Return the clauses that `ranks` relies on."""
        earlier = (Literal(self._linked, ("X", "Y")), Literal("<", ("Y", "X")), is_named("Y"))
        is_first = Literal(self._follower, ("Y",), negations=1)
        return [
            Clause(Literal(self._follower, ("X",)), earlier),
            Clause(Literal(self.leader, ("X", "Y")), (*earlier, is_first)),
        ]
