"""The role hierarchy, and the paths that make a role hold.

With transitivity and chains, `r(a,b)` can follow from a path through unnamed individuals. OWL 2
keeps the set of such paths regular, so an automaton describes it (Horrocks and Sattler 2004).
"""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import count, pairwise

from dlprograms.ontology.model import Role, SubPropertyOf
from dlprograms.rewriting.graphs import reachable

MAX_STATES = 400
START, END = 0, 1

Step = tuple[int, Role, int]


@dataclass(frozen=True)
class Automaton:
    """Accepts paths from `START` to one of `finals`. An inexact one accepts only some of them."""

    steps: tuple[Step, ...]
    finals: frozenset[int]
    exact: bool

    @cached_property
    def states(self) -> list[int]:
        return sorted({START} | {target for _, _, target in self.steps})


class RoleHierarchy:
    def __init__(self, axioms: Iterable[SubPropertyOf]) -> None:
        self._above: dict[Role, list[Role]] = defaultdict(list)
        self._below: dict[Role, list[Role]] = defaultdict(list)
        self._chains: dict[Role, list[tuple[Role, ...]]] = defaultdict(list)
        self._automata: dict[Role, Automaton] = {}
        for axiom in axioms:
            backwards = tuple(role.inverse for role in reversed(axiom.chain))
            for chain, sup in ((axiom.chain, axiom.sup), (backwards, axiom.sup.inverse)):
                if len(chain) == 1:
                    self._above[chain[0]].append(sup)
                    self._below[sup].append(chain[0])
                else:
                    self._chains[sup].append(chain)
        self.composite = reachable(self._chains, self._above)
        """The roles that a path of several steps can imply: those that OWL calls not simple."""

    def above(self, role: Role) -> set[Role]:
        """The role and all that it implies."""
        return reachable([role], self._above)

    def automaton(self, role: Role) -> Automaton:
        if role not in self._automata:
            self._automata[role] = _Construction(self).build(role)
        return self._automata[role]

    def equivalents(self, role: Role) -> set[Role]:
        return self.above(role) & reachable([role], self._below)

    def definitions(self, roles: set[Role]) -> list[tuple[Role, ...]]:
        """The chains and composite subroles that imply one of some equivalent roles."""
        found = {chain for role in roles for chain in self._chains.get(role, ())}
        below = {sub for role in roles for sub in self._below.get(role, ())}
        return sorted(found | {(sub,) for sub in (below & self.composite) - roles})


class _Construction:
    """An automaton with empty moves, which `build` takes out at the end."""

    def __init__(self, hierarchy: RoleHierarchy) -> None:
        self._hierarchy = hierarchy
        self._states = count(END + 1)
        self._steps: dict[int, list[tuple[Role, int]]] = defaultdict(list)
        self._moves: dict[int, list[int]] = defaultdict(list)
        self._exact = True

    def build(self, role: Role) -> Automaton:
        self._define(role, START, END, frozenset())
        steps, finals = set(), set()
        for state in {START} | {target for out in self._steps.values() for _, target in out}:
            nearby = reachable([state], self._moves)
            steps |= {(state, *step) for near in nearby for step in self._steps.get(near, ())}
            if END in nearby:
                finals.add(state)
        return Automaton(tuple(sorted(steps)), frozenset(finals), self._exact)

    def _define(self, role: Role, start: int, end: int, enclosing: frozenset[Role]) -> None:
        self._steps[start].append((role, end))
        same = self._hierarchy.equivalents(role)
        for chain in self._hierarchy.definitions(same):
            first, last = chain[0] in same, chain[-1] in same
            if first and last and len(chain) == 2:
                self._moves[end].append(start)
            elif first:
                self._path(chain[1:], end, end, enclosing | same)
            elif last:
                self._path(chain[:-1], start, start, enclosing | same)
            else:
                self._path(chain, start, end, enclosing | same)

    def _path(
        self, roles: tuple[Role, ...], start: int, end: int, enclosing: frozenset[Role]
    ) -> None:
        stops = [start, *(next(self._states) for _ in roles[1:]), end]
        for role, (source, target) in zip(roles, pairwise(stops), strict=True):
            if role not in self._hierarchy.composite:
                self._steps[source].append((role, target))
                continue
            inner_start, inner_end = next(self._states), next(self._states)
            if role in enclosing or inner_end > MAX_STATES:
                self._exact = False
                self._steps[source].append((role, target))
            else:
                self._moves[source].append(inner_start)
                self._moves[inner_end].append(target)
                self._define(role, inner_start, inner_end, enclosing)
