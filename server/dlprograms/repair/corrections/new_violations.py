"""Compare the requirements that two versions of a program violate, whatever clashes they have."""

from copy import copy
from functools import cached_property

import clingo

from dlprograms.solving.answer_sets import ground_for_solving
from dlprograms.solving.clauses import Row
from dlprograms.solving.encoding import Encoding
from dlprograms.solving.grounding import BROKEN, Grounding, Purpose
from dlprograms.solving.stratified import StratifiedProgram

Instance = tuple[int, Row]
"""The number of a requirement, and the values of its variables."""
_UNKNOWN: Instance = (-1, ())
"""What a program violates if it has no candidate at all. It is never tolerated."""


class Violations:
    """The violations in an encoding, which its clashes do not hide here.

    In the slices a clash is an ordinary fact, so the rules can be evaluated in spite of one. The
    searches raise CutShortError under a conflict limit.
    """

    def __init__(self, encoding: Encoding) -> None:
        self._encoding = copy(encoding)
        self._encoding.clashes = []

    @cached_property
    def least(self) -> set[Instance]:
        """The instances that the best candidate for an answer set violates."""
        if not self._encoding.requirements:
            return set()
        if stratified := self._stratified:
            violated = stratified.violated(stratified.model)
            return {(number, row) for number, rows in violated.items() for row in rows}
        if ground_for_solving(self._encoding).solver.is_satisfiable([]):
            return set()
        with self._grounding.solver.first([self._grounding.diagnosing], optimal=True) as model:
            if model is None:
                return {_UNKNOWN}
            return {one for literal, one in self._breakable.items() if model.is_true(literal)}

    def beyond(self, other: "Violations") -> set[Instance]:
        """Return the new instances, or none if some candidate violates only the other's."""
        if not self.least:
            return set()
        tolerated = other.least - {_UNKNOWN}
        if (new := self.least - tolerated) and tolerated and not self._stratified:
            obeyed = [-literal for literal, one in self._breakable.items() if one not in tolerated]
            if self._grounding.solver.is_satisfiable([self._grounding.diagnosing, *obeyed]):
                return set()
        return new

    @cached_property
    def _stratified(self) -> StratifiedProgram | None:
        return StratifiedProgram.of(self._encoding)

    @cached_property
    def _grounding(self) -> Grounding:
        return Grounding(self._encoding, Purpose.DIAGNOSE)

    @cached_property
    def _breakable(self) -> dict[int, Instance]:
        atoms = self._grounding.solver.atoms(BROKEN, 3)
        return {literal: _instance(symbol) for literal, symbol in atoms.items()}


def _instance(broken: clingo.Symbol) -> Instance:
    _, number, values = broken.arguments
    return number.number, tuple(map(str, values.arguments))
