"""The states of the automata for transitive and chained roles (Horrocks and Sattler 2004).

A state is a concept, named by what remains of the path. So walks that end alike share their states.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator
from typing import NamedTuple

from dlprograms.rewriting.datalog import Predicate, derived
from dlprograms.rewriting.paths.roles import Chain, Link, RoleHierarchy


class Along(NamedTuple):
    """The state in which a path of one link is still to come, and then `rest`."""

    link: Link
    rest: Predicate


class Around(NamedTuple):
    """The state in which some chains may come any number of times, and then `rest`."""

    chains: tuple[Chain, ...]
    rest: Predicate


class States:
    def __init__(self, hierarchy: RoleHierarchy) -> None:
        self.meanings: dict[Predicate, Along | Around] = {}
        self._hierarchy = hierarchy
        self._names: dict[Along | Around, Predicate] = {}
        self._ends: dict[Predicate, Predicate] = {}
        self._sizes: Counter[Predicate] = Counter()

    def name(self, state: Along | Around) -> Predicate:
        if state not in self._names:
            name = self._names[state] = derived(1, "state", state)
            self.meanings[name], self._ends[name] = state, self._ends.get(state.rest, state.rest)
            self._sizes[self._ends[name]] += 1
        return self._names[state]

    def size(self, state: Predicate) -> int:
        """Return how many states there are so far on the way to the same concept."""
        return self._sizes[self._ends[state]]

    def ways_on(self, state: Predicate) -> list[tuple[Chain, Predicate]]:
        """Return the chains that can come next, each with the state after it."""
        match self.meanings[state]:
            case Along(link, rest):
                return [((link,), rest)]
            case Around(chains):
                return [(chain, state) for chain in chains]

    def along(self, chain: Chain, rest: Predicate) -> Along:
        for link in reversed(chain[1:]):
            rest = self.name(Along(link, rest))
        return Along(chain[0], rest)

    def around(self, chains: tuple[Chain, ...], rest: Predicate) -> Predicate:
        """Return the state that repeats some chains before `rest`, or `rest` if that does so."""
        own = self.meanings.get(rest)
        wider = own.chains if isinstance(own, Around) else ()
        if all(self._is_among(chain, wider) for chain in chains):
            return rest
        return self.name(Around(chains, rest))

    def widest(self, states: Collection[Predicate]) -> Iterator[Predicate]:
        """Leave out a state if another one differs from it only by having a superrole."""
        above = self._hierarchy.above
        awaited = defaultdict(set)
        for own in map(self.meanings.get, states):
            if isinstance(own, Along) and not own.link.is_irregular:
                awaited[own.rest].add(own.link.role)
        for state in states:
            if isinstance(own := self.meanings.get(state), Along):
                role = own.link.role
                if any(role not in above(wide) for wide in awaited[own.rest] & above(role)):
                    continue
            yield state

    def _is_among(self, chain: Chain, others: tuple[Chain, ...]) -> bool:
        """Return whether each path of a chain is one of some other chains, or several in a row."""

        def implies(links: Chain, other: Chain) -> bool:
            pairs = zip(links, other, strict=False)
            is_below = all(wide.role in self._hierarchy.above(link.role) for link, wide in pairs)
            return len(links) == len(other) and is_below

        return any(implies(chain, other) for other in others) or all(
            any(implies((link,), other) for other in others) for link in chain
        )
