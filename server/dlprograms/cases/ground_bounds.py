"""Both bounds on a module's facts, as questions to clingo about its ground clauses.

All instances together say at least as much as the axioms do, so a model of them proves
consistency. The sound ones say no more than the axioms do, so they prove contradictions.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from contextlib import suppress

from dlprograms.cases.given_facts import Fact
from dlprograms.cases.relevance import Instance, Node
from dlprograms.solving.solver import CutShortError, Solver, conflict_limit

MAX_CONFLICTS = 20_000


class Bounds:
    def __init__(self, instances: Iterable[Instance], facts: Mapping[Fact, Sequence[Node]]) -> None:
        self._solver, self._max_conflicts = Solver(), MAX_CONFLICTS
        with self._solver.control.backend() as backend:
            atoms: dict[Node, int] = defaultdict(backend.add_atom)
            self._all = backend.add_atom()
            """The atom that switches on the instances that are not sound."""
            self._switches = {fact: backend.add_atom() for fact in facts}
            for body, heads, _, is_sound in instances:
                literals = [*(atoms[node] for node in body), *(-atoms[node] for node in heads)]
                backend.add_rule([], literals if is_sound else [*literals, self._all])
            for fact, nodes in facts.items():
                for node in nodes:
                    backend.add_rule([], [self._switches[fact], -atoms[node]])
            backend.add_rule([self._all, *self._switches.values(), *atoms.values()], choice=True)

    def prove_consistent(self, facts: Collection[Fact]) -> bool:
        with suppress(CutShortError):
            return self._core(self._all, facts) is None
        return False

    def contradiction(self, facts: Sequence[Fact]) -> list[Fact] | None:
        """Return some of the facts that are proven to be inconsistent, if any are."""
        with suppress(CutShortError):
            if (core := self._core(-self._all, facts)) is not None:
                return [fact for fact in facts if self._switches[fact] in core]
        return None

    def _core(self, bound: int, facts: Collection[Fact]) -> set[int] | None:
        """Return an unsatisfiable core, or None if there is a model.

        Raises CutShortError, and does so sooner once a search has been too hard.
        """
        try:
            with conflict_limit(self._max_conflicts):
                return self._solver.core([bound, *map(self._switches.__getitem__, facts)])
        except CutShortError:
            self._max_conflicts = max(self._max_conflicts // 10, 1)
            raise
