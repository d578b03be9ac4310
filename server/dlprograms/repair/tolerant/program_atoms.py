"""What an inconsistent program says under all of its minimal repairs, or under some."""

from collections.abc import Iterable
from enum import Enum
from math import inf
from typing import Literal

from dlprograms.ontology.model import Assertion
from dlprograms.repair.policy import Allowance
from dlprograms.repair.tolerant.brave_literals import possible, possible_in
from dlprograms.solving.encoding import Encoding
from dlprograms.solving.grounding import Grounding, Purpose
from dlprograms.solving.program import Change
from dlprograms.solving.rule_recorder import Recorder

ProgramTolerance = Literal["ar", "iar", "brave"]


class Standing(Enum):
    """Whether no minimal repair deletes an assertion, some do, or all."""

    SAFE = "safe"
    CONTESTED = "contested"
    DOOMED = "deleted by every repair"


class MinimalRepairs:
    """With no allowance, nothing changes: then the program's own answer sets are asked about."""

    def __init__(self, encoding: Encoding, allowance: Allowance | None) -> None:
        self._encoding, self._recorder = encoding, Recorder()
        purpose = Purpose.REPAIR if allowance else Purpose.SOLVE
        self._grounding = Grounding(encoding, purpose, observer=self._recorder)
        if allowance:
            allowance.impose(self._grounding)
        self._toggles, solver = self._grounding.toggles, self._grounding.solver
        self._diagnosing = self._grounding.diagnosing if allowance else 0
        self._shown = {a: s for found in encoding.shown for a, s in solver.atoms(*found).items()}
        self.exist = solver.is_satisfiable()

    def atoms(self, is_brave: bool) -> tuple[str, ...]:
        """Those of every answer set of every minimal repair or, if `is_brave`, of any."""
        sign = 1 if is_brave else -1
        met = self._possible([sign * atom for atom in self._shown], inf)
        held = (symbol for a, symbol in self._shown.items() if (sign * a in met) == is_brave)
        return self._grounding.answer_set(held)

    def standings(
        self, assertions: Iterable[Assertion], most: float = inf
    ) -> dict[Assertion, Standing]:
        """Raises LimitError beyond `most`, as `possible` does."""
        found = dict.fromkeys(assertions, Standing.SAFE)
        asked = {atom: assertion for atom, assertion in self._toggles.items() if assertion in found}
        met = self._possible([*asked, *(-atom for atom in asked)], most)
        for atom in met & asked.keys():
            found[asked[atom]] = Standing.CONTESTED if -atom in met else Standing.DOOMED
        return found

    def intersection(self) -> "MinimalRepairs":
        """The program with only the assertions that no minimal repair deletes."""
        program = self._encoding.program
        standings = self.standings(found for base in program.bases for found in base.assertions)
        unsafe = frozenset(a for a, standing in standings.items() if standing is not Standing.SAFE)
        return MinimalRepairs(Encoding(program.after(Change(unsafe))), None)

    def _possible(self, wanted: list[int], most: float) -> set[int]:
        # With guesses, the rules alone do not say what an answer set is.
        if self._encoding.dl_atoms.guesses:
            return possible_in(self._grounding.solver, self._toggles, wanted, most)
        chosen = {*self._toggles, self._diagnosing}
        rules = [
            rule
            for rule in self._recorder.rules
            if chosen.isdisjoint(rule.head) and self._diagnosing not in rule.body
        ]
        return possible(rules, self._toggles, wanted, most)
