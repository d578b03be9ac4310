"""The FLP minimality check (Eiter, Fink and Stepanova 2013, section 2.2), for cycles through `~=`.

A candidate I fails if some smaller J satisfies the rules whose bodies I satisfies, with the
DL-atoms evaluated afresh in J. A second solver looks for that J. It is built once, from the ground
rules, and is told each candidate by assumptions.
"""

from collections import defaultdict
from collections.abc import Container, Iterator, Mapping
from functools import cached_property

import clingo

from dlprograms.algorithms.graphs import reachable
from dlprograms.solving.rule_recorder import GroundRule, Recorder
from dlprograms.solving.solver import Solver


class MinimalityCheck:
    """A model check that rejects the candidates that are not minimal.

    `computed` are the atoms on the ontology's side. `guesses` maps each guess to the atom with the
    actual value. `toggles` change the ABox, which is the same for I and J.
    """

    def __init__(
        self, recorder: Recorder, computed: set[int], guesses: Mapping[int, int], toggles: set[int]
    ) -> None:
        self._recorder, self._guesses, self._toggles = recorder, guesses, toggles
        self._computed = computed | guesses.keys()

    def atoms(self) -> list[int]:
        return list(self._twins)

    def nogood(self, true: set[int]) -> set[int] | None:
        """Return the atoms whose values make part of a candidate unfounded, if any do."""
        twins = self._twins
        candidate = [i if atom in true else -i for atom, (i, _) in twins.items()]
        with self._solver.first(candidate) as model:
            if model is None:
                return None
            unfounded = [a for a in true - self._computed if not model.is_true(twins[a][1])]
        around = (atom for dropped in unfounded for atom in self._neighbours[dropped])
        below = {atom: self._neighbours[atom] for atom in self._computed}
        return reachable(around, below) - self._computed

    @cached_property
    def _rules(self) -> list[GroundRule]:
        """The ground rules, without the constraints, since no reduct has one."""
        own = (r for r in self._recorder.rules if r.head and r.head[0] not in self._toggles)
        agreeing = (GroundRule((guess,), (truth,)) for guess, truth in self._guesses.items())
        kept = (GroundRule((atom,), is_choice=True) for atom in sorted(self._toggles))
        return [*own, *agreeing, *kept]

    @cached_property
    def _neighbours(self) -> dict[int, set[int]]:
        """For each atom, the atoms in the rules that derive it."""
        found: dict[int, set[int]] = defaultdict(set)
        for rule in self._rules:
            for atom in rule.head:
                found[atom].update(rule.head, map(abs, rule.body))
        return found

    @cached_property
    def _twins(self) -> dict[int, tuple[int, int]]:
        """For each atom, the two atoms that stand for it in I and in J."""
        atoms = sorted(set[int]().union(*self._neighbours.values()))
        return {atom: (2 * at + 1, 2 * at + 2) for at, atom in enumerate(atoms)}

    @cached_property
    def _solver(self) -> Solver:
        solver = Solver()
        with solver.control.backend() as backend:
            for _ in range(2 * len(self._twins)):
                backend.add_atom()
            is_smaller = backend.add_atom()
            backend.add_rule([], [-is_smaller])
            for atom, (in_i, in_j) in self._twins.items():
                backend.add_rule([in_i], choice=True)
                if atom not in self._computed:
                    backend.add_rule([in_j], [in_i], choice=True)
                    backend.add_rule([is_smaller], [in_i, -in_j])
            for rule in self._rules:
                self._translate(backend, rule)
        return solver

    def _translate(self, backend: clingo.Backend, rule: GroundRule) -> None:
        twins = self._twins

        def body(afresh: Container[int], side: int) -> int:
            holds: int = backend.add_atom()
            backend.add_weight_rule([holds], rule.bound, list(self._body(rule, afresh, side)))
            return holds

        if rule.head[0] in self._computed:
            backend.add_rule([twins[rule.head[0]][1]], [body(twins, 1)])
            return
        applies = [body((), 0), body(self._computed, 1)]
        if rule.is_choice:
            for in_i, in_j in map(twins.__getitem__, rule.head):
                backend.add_rule([], [*applies, in_i, -in_j])
        else:
            backend.add_rule([], [*applies, *(-twins[atom][1] for atom in rule.head)])

    def _body(
        self, rule: GroundRule, afresh: Container[int], side: int
    ) -> Iterator[tuple[int, int]]:
        """Yield a body's weighted literals, read in I if `side` is 0 and otherwise in J.

        Under `not`, only the atoms in `afresh` are read in J.
        """
        for literal, weight in rule.weighted:
            if literal > 0:
                yield self._twins[literal][side], weight
            else:
                yield -self._twins[-literal][-literal in afresh], weight
