"""Whether a program is consistent and, if it is not, its conflicts and their fixes."""

from functools import cached_property

from dlprograms.ontology.model import Assertion
from dlprograms.repair import fixes
from dlprograms.repair.fixes import Fixes
from dlprograms.repair.repairs import Repairs
from dlprograms.solving.answer_sets import AnswerSets
from dlprograms.solving.conflicts import Clash, Conflict, Diagnosis, clashes
from dlprograms.solving.program import Program
from dlprograms.solving.snapshot import Snapshot


class Verdict:
    """Solves the program when it is made. Fixes are searched for when they are asked for."""

    def __init__(self, program: Program) -> None:
        self._program = program
        self._fixes: dict[Conflict, Fixes] = {}
        answer_sets = AnswerSets(program)
        self.undefined = answer_sets.with_undefined_arithmetic()
        with answer_sets.solver.first() as model:
            self.consistent = model is not None
            self._answer_set = Snapshot(answer_sets.encoding, model) if model else None

    @cached_property
    def conflicts(self) -> list[Conflict]:
        """A clash in the ontology hides the others, since everything follows from it."""
        return [] if self.consistent else [*(self._clashes or self._diagnosis.violations)]

    @property
    def snapshot(self) -> Snapshot | None:
        """The first answer set, or else the closest candidate for one."""
        if self.consistent or self._clashes:
            return self._answer_set
        return self._diagnosis.snapshot

    @cached_property
    def is_repairable(self) -> bool:
        if self._clashes:
            return self._repairs.can_include(())
        return fixes.can_be_repaired(self._diagnosis)

    def can_be_ended(self, conflict: Conflict) -> bool:
        """Whether some deletion ends this conflict, whatever becomes of the others."""
        if isinstance(conflict, Clash):
            return bool(conflict.assertions)
        return fixes.can_be_ended(conflict, self._diagnosis)

    def fixes_for(self, conflict: Conflict) -> Fixes:
        if conflict not in self._fixes:
            if isinstance(conflict, Clash):
                self._fixes[conflict] = fixes.clash_fixes(conflict, self._repairs)
            else:
                self._fixes[conflict] = fixes.violation_fixes(conflict, self._diagnosis)
        return self._fixes[conflict]

    @cached_property
    def smallest_repair(self) -> tuple[Assertion, ...] | None:
        return self._repairs.smallest()

    @cached_property
    def _clashes(self) -> list[Clash]:
        return clashes(self._program)

    @cached_property
    def _diagnosis(self) -> Diagnosis:
        return Diagnosis(self._program)

    @cached_property
    def _repairs(self) -> Repairs:
        return Repairs(self._program)
