"""Whether a program is consistent and, if it is not, its conflicts and their fixes."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from heapq import nsmallest

from dlprograms.repair.deletions import Assertions
from dlprograms.repair.general import GeneralSearch
from dlprograms.repair.local import LocalSearch
from dlprograms.repair.search import Fixes, Search
from dlprograms.solving.conflicts import MAX_INSTANCES, Conflict, Diagnosis, Violation, clashes
from dlprograms.solving.encoding import Encoding
from dlprograms.solving.grounding import Grounding, Purpose
from dlprograms.solving.snapshot import Snapshot, snapshot_of
from dlprograms.solving.stratified import Stratified
from dlprograms.solving.symbols import row_order


def search_for(encoding: Encoding) -> Search:
    direct = Stratified.of(encoding)
    return LocalSearch(direct) if direct else GeneralSearch(encoding)


class Verdict:
    """Solves when it is made, and does the rest on demand.

    It points at no statement, so it serves every encoding with the same content.
    """

    def __init__(self, encoding: Encoding) -> None:
        self.encoding = encoding
        self.undefined: list[int] = []
        """The places of the statements with arithmetic that has no result."""
        self._direct = Stratified.of(encoding)
        self._fixes: dict[Conflict, Fixes] = {}
        self._answer_set: Snapshot | None = None
        self.search: Search
        if direct := self._direct:
            self.consistent = direct.is_consistent
            self.search = LocalSearch(direct)
            return
        solver = Grounding(encoding, Purpose.SOLVE).solver
        lines = sorted(solver.undefined_lines)
        self.undefined = [line - 1 for line in lines if line <= len(encoding.program.statements)]
        with solver.first() as model:
            self.consistent = model is not None
            self._answer_set = snapshot_of(model) if model else None
        self.search = self._general = GeneralSearch(encoding)

    @cached_property
    def conflicts(self) -> list[Conflict]:
        """A clash in the ontology hides the others, since everything follows from it."""
        if self.consistent:
            return []
        if found := list[Conflict](clashes(self.encoding)):
            return found
        return list(
            _violations(self._direct) if self._direct else self._general.diagnosis.violations
        )

    @property
    def snapshot(self) -> Snapshot | None:
        """The first answer set, or else the closest candidate. None if the ontology clashes."""
        if not all(isinstance(conflict, Violation) for conflict in self.conflicts):
            return None
        if direct := self._direct:
            return lambda signature: direct.model[signature].rows
        return self._answer_set or self._general.diagnosis.snapshot

    @cached_property
    def is_repairable(self) -> bool:
        return self.search.can_include(frozenset())

    @cached_property
    def smallest_repair(self) -> Assertions | None:
        return self.search.smallest()

    def fixes_for(self, conflict: Conflict) -> Fixes:
        if conflict not in self._fixes:
            self._fixes[conflict] = self.search.fixes(conflict)
        return self._fixes[conflict]


def _violations(program: Stratified) -> Iterator[Violation]:
    """Only the instances that will be shown are grounded, to be explained."""
    violated = program.violated(program.model)
    shown = {n: nsmallest(MAX_INSTANCES, rows, key=row_order) for n, rows in violated.items()}
    focus = program.focus({number: set(rows) for number, rows in shown.items()})
    for violation in Diagnosis(program.encoding, focus).violations:
        number = violation.number
        is_last = violation.values == shown[number][-1]
        yield replace(violation, more=len(violated[number]) - len(shown[number]) if is_last else 0)
