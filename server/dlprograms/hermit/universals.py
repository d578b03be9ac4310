"""Universal restrictions on roles that are not simple.

A restriction is passed along every path that implies its role, through one concept for each state
of an automaton (Horrocks and Sattler, *Decidability of SHIQ with Complex Role Inclusion Axioms*).
"""

from collections.abc import Callable

from dlprograms.hermit.dl_clauses import ClauseSet
from dlprograms.hermit.roles import Chain, RoleHierarchy
from dlprograms.ontology.model import NOTHING, Concept, Not, Role

AddStep = Callable[[Concept, Role | None, Concept], None]
"""Adds a transition from a state along an edge of a role, or along no edge, to another state."""


class Automata:
    def __init__(self, out: ClauseSet, roles: RoleHierarchy, add_step: AddStep) -> None:
        self._out, self._roles, self._add_step = out, roles, add_step
        self._starts: dict[tuple[Role, Concept], Concept] = {}

    def start(self, role: Role, target: Concept) -> Concept:
        """Return a state that implies `role only target`. Both are names or negated names."""
        if (role, target) not in self._starts:
            paths = self._roles.paths(role)
            first, last = self._state_like(target), target
            if paths.suffixes or paths.is_transitive:
                last = self._state_like(target)
                self._add_step(last, None, target)
            self._add_step(first, role, last)
            if paths.is_transitive:
                self._add_step(last, None, first)
            for source, chains, end in (
                (first, paths.whole, last),
                (first, paths.prefixes, first),
                (last, paths.suffixes, last),
            ):
                for chain in chains:
                    self._add_step(source, None, self._before(chain, end))
            self._starts[role, target] = first
        return self._starts[role, target]

    def _before(self, chain: Chain, target: Concept) -> Concept:
        for role in reversed(chain):
            target = self.start(role, target)
        return target

    def _state_like(self, target: Concept) -> Concept:
        """Return a new state with the target's sign, so that transitions are Horn clauses."""
        name = self._out.new_concept()
        return Not(name) if isinstance(target, Not) or target == NOTHING else name
