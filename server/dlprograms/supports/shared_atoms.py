"""Bound the size of support sets, counting once an atom that several paths reach.

This is the bound of Proposition 50 of Eiter, Fink and Stepanova (2015). On a path of conjunctions
their n − m + 1 is the number of distinct leaves, and s_max is the most that any path has. Here
atoms are shared wherever they have the same arguments, so roles may be in the signature.

Finding that maximum is NP-hard, as it includes maximum coverage. The search follows all
derivations from the goal down, and merges those that have the same nodes left to derive. If its
steps run out, the known bounds stand in for those nodes.
"""

from collections.abc import Callable, Iterator
from heapq import heappop, heappush
from itertools import count
from typing import NamedTuple

from dlprograms.rewriting.datalog import Atom, Predicate, Rule
from dlprograms.supports.hypergraph import Hypergraph, is_general, parts

STEPS = 50_000
"""The work allowed for the goal, and once more for all other predicates together."""


class _Way(NamedTuple):
    """One way to make an atom true."""

    size: int
    """A bound on the atoms that it needs besides those of `shared`."""
    shared: frozenset[int] = frozenset()
    """The nodes that must hold of the same arguments."""


class _Frontier(NamedTuple):
    """All that the rest of a derivation depends on.

    Nodes are derived from the goal down, so a derived one can only come up again within its cycle.
    """

    pending: frozenset[int]
    derived: frozenset[int] = frozenset()


class SharedAtoms:
    """The search for a tighter bound. `size_of` gives the bounds that are known so far."""

    def __init__(self, graph: Hypergraph, size_of: Callable[[Predicate], int]) -> None:
        self._graph, self._size_of = graph, size_of
        self._predicates = [predicate for group in graph.groups for predicate in group]
        self._nodes = {predicate: node for node, predicate in enumerate(self._predicates)}
        self._groups = [at for at, group in enumerate(graph.groups) for _ in group]
        self._ways: dict[int, set[_Way]] = {}
        self._steps = STEPS
        edges = (rule for found in graph.choices.values() for rule in found.edges)
        self._roots = {a.predicate for rule in edges for a in parts(rule) if not _stays(rule, a)}

    def max_size(self, predicate: Predicate) -> int:
        """Return a bound on the size of its support sets, which is at most the known one.

        A predicate that is only ever shared is left to the search of those above it.
        """
        if predicate == self._graph.goal:
            self._steps = STEPS
        elif predicate not in self._roots:
            return self._size_of(predicate)
        return self._search(self._nodes[predicate])

    def _search(self, root: int) -> int:
        """Return the most atoms of any derivation. Each frontier is expanded once."""
        start = _Frontier(frozenset({root}))
        counted, ties = {start: 0}, count(1)
        queue = [(self._progress(start), 0, start)]
        while queue and self._steps > 0:
            *_, frontier = heappop(queue)
            so_far = counted.pop(frontier)
            for size, following in self._successors(frontier):
                self._steps -= 1 + len(following.pending) + len(following.derived)
                if following.pending and following not in counted:
                    heappush(queue, (self._progress(following), next(ties), following))
                counted[following] = max(so_far + size, counted.get(following, 0))
        bounds = (size + sum(map(self._size, left.pending)) for left, size in counted.items())
        return min(self._size(root), max(bounds, default=0))

    def _progress(self, frontier: _Frontier) -> tuple[int, int]:
        """Return a key that grows with each step of a derivation."""
        return -self._groups[max(frontier.pending)], len(frontier.derived)

    def _successors(self, frontier: _Frontier) -> Iterator[tuple[int, _Frontier]]:
        """Derive the highest pending node in each of its ways."""
        node = max(frontier.pending)
        derived = frontier.derived | {node}
        for size, shared in self._ways_of(node):
            pending = (frontier.pending | shared) - derived
            is_in_the_cycle = pending and self._groups[max(pending)] == self._groups[node]
            yield size, _Frontier(pending, derived if is_in_the_cycle else frozenset())

    def _ways_of(self, node: int) -> set[_Way]:
        if node not in self._ways:
            leaves, edges = self._graph.choices[self._predicates[node]]
            self._ways[node] = {*map(self._way, edges), *([_Way(1)] if leaves else [])}
        return self._ways[node]

    def _way(self, rule: Rule) -> _Way:
        atoms = parts(rule)
        size = sum(self._size_of(atom.predicate) for atom in atoms if not _stays(rule, atom))
        return _Way(size, frozenset(self._nodes[a.predicate] for a in atoms if _stays(rule, a)))

    def _size(self, node: int) -> int:
        return self._size_of(self._predicates[node])


def _stays(rule: Rule, atom: Atom) -> bool:
    """Return whether a body atom has the arguments of the head, whatever those are."""
    return atom.terms == rule.head.terms and is_general(rule.head)
