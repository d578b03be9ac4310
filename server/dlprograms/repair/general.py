"""The search in the whole ground program, which suits every program."""

from collections.abc import Generator, Sequence
from functools import cached_property

import clingo

from dlprograms.repair.minimal_changes import (
    FoundChange,
    found_in,
    minimal_changes,
    toggle_literals,
)
from dlprograms.repair.policy import RepairPolicy
from dlprograms.repair.search import Search
from dlprograms.solving.encoding import Encoding
from dlprograms.solving.explaining.conflicts import Diagnosis, Violation
from dlprograms.solving.explaining.known_conflicts import (
    KnownConflicts,
    effort_for_conflicts,
    known_violations,
)
from dlprograms.solving.grounding import BROKEN, Grounding, Purpose
from dlprograms.solving.program import Assertions


class GeneralSearch(Search):
    """A search by clingo alone.

    `origin` is the search whose conflicts this one is asked about, if that is another. With
    `is_inconsistent`, it does not prove again that changing nothing is no repair.
    """

    def __init__(
        self,
        encoding: Encoding,
        policy: RepairPolicy,
        origin: Search | None = None,
        is_inconsistent: bool = False,
    ) -> None:
        super().__init__(encoding, policy)
        self._origin = origin if isinstance(origin, GeneralSearch) else self
        self._is_inconsistent: bool = is_inconsistent or (
            self._origin is not self and self._origin._is_inconsistent
        )
        self._best: FoundChange | None = None

    @cached_property
    def diagnosis(self) -> Diagnosis:
        return Diagnosis(self.encoding, effort=effort_for_conflicts())

    @cached_property
    def grounding(self) -> Grounding:
        grounding = self.policy.impose(Grounding(self.encoding, Purpose.REPAIR))
        if self._is_inconsistent:
            grounding.solver.forbid([[-literal for literal in grounding.toggles]])
        return grounding

    def minimal(self, cheapest_only: bool = False) -> Generator[FoundChange, None, None]:
        return minimal_changes(self.grounding, cheapest_only=cheapest_only, on_the_way=self._note)

    def best_so_far(self) -> FoundChange | None:
        return self._best

    def can_include(self, toggled: Assertions) -> bool:
        forced = toggle_literals(self.grounding, toggled)
        return self.grounding.solver.is_satisfiable([-self.grounding.diagnosing, *forced])

    def changes_ending(self, violation: Violation) -> Generator[FoundChange, None, None]:
        obeyed = self._obeyed([violation])
        # If it could be ended without a change, some candidate would break less than the least.
        changing = [self._some_change] if violation.is_least else []
        return minimal_changes(self._breaking, [*obeyed, *changing])

    def as_repair(self, toggled: Assertions) -> FoundChange | None:
        with self.grounding.solver.first(_exactly(self.grounding, toggled)) as model:
            found = found_in(self.grounding, model) if model else None
        return found if found and found.toggled == toggled else None

    def _ends_violations(self, violations: Sequence[Violation], toggled: Assertions) -> bool:
        assumptions = [*self._obeyed(violations), *_exactly(self._breaking, toggled)]
        return self._breaking.solver.is_satisfiable(assumptions)

    def _obeyed(self, violations: Sequence[Violation]) -> list[int]:
        """Return the assumptions that nothing is broken but the other violations."""
        tolerated = self._origin.diagnosis.broken_besides(violations)
        return [-literal for literal, symbol in self._breakable.items() if symbol not in tolerated]

    @cached_property
    def _breakable(self) -> dict[int, clingo.Symbol]:
        return self._breaking.solver.atoms(BROKEN, 3)

    def _known_violations(self) -> KnownConflicts:
        found = self.diagnosis
        return known_violations(
            self.encoding.symbols, list(found.violations), found.unexamined, found.with_avoidability
        )

    @cached_property
    def _some_change(self) -> int:
        return self._breaking.solver.require_any(self._breaking.toggles)

    @cached_property
    def _breaking(self) -> Grounding:
        """The ground program in which requirements can be broken as well as assertions toggled."""
        if self._origin is self:
            return self.policy.impose(self.diagnosis.grounding)
        return self.policy.impose(Grounding(self.encoding, Purpose.DIAGNOSE))

    def _note(self, found: FoundChange) -> None:
        cost = self.policy.cost
        if self._best is None or cost(found.toggled) < cost(self._best.toggled):
            self._best = found


def _exactly(grounding: Grounding, toggled: Assertions) -> list[int]:
    """Return the assumptions that some assertions are toggled, and no others."""
    toggles = (n if found in toggled else -n for n, found in grounding.toggles.items())
    return [-grounding.diagnosing, *toggles]
