"""The search in the whole ground program, which suits every program."""

from collections.abc import Generator
from functools import cached_property

from dlprograms.repair.deletions import (
    Assertions,
    Deletion,
    deleting,
    minimal_deletions,
)
from dlprograms.repair.search import Search
from dlprograms.solving.conflicts import Diagnosis, Violation
from dlprograms.solving.encoding import Encoding
from dlprograms.solving.grounding import Grounding, Purpose


class GeneralSearch(Search):
    def __init__(self, encoding: Encoding) -> None:
        self._encoding = encoding
        self._best: Deletion | None = None

    @cached_property
    def diagnosis(self) -> Diagnosis:
        return Diagnosis(self._encoding)

    def minimal(self, smallest_only: bool = False) -> Generator[Deletion, None, None]:
        return minimal_deletions(
            self._grounding, smallest_only=smallest_only, on_the_way=self._note
        )

    def best_so_far(self) -> Deletion | None:
        return self._best

    def can_include(self, assertions: Assertions) -> bool:
        grounding = self._grounding
        forced = deleting(grounding, assertions)
        return grounding.solver.is_satisfiable([-grounding.diagnosing, *forced])

    def ending(self, violation: Violation) -> Generator[Deletion, None, None]:
        diagnosis = self.diagnosis
        allowed = diagnosis.broken - {diagnosis.violations[violation]}
        obeyed = [-literal for literal in diagnosis.breakable if literal not in allowed]
        return minimal_deletions(diagnosis.grounding, obeyed)

    @cached_property
    def _grounding(self) -> Grounding:
        return Grounding(self._encoding, Purpose.REPAIR)

    def _note(self, deletion: Deletion) -> None:
        if self._best is None or len(deletion.assertions) < len(self._best.assertions):
            self._best = deletion
