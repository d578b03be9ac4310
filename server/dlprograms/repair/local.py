"""The search near the conflicts, for stratified programs.

clingo sees only the violated instances of constraints, and what they depend on. That asks less of
a change than the whole program does, so a change that is minimal there, and is a repair, is a
minimal repair. Each is checked by evaluating the whole program. If it violates other instances,
the search widens to take those in, so the result is exact.
"""

from collections.abc import Generator, Sequence
from contextlib import closing
from functools import cached_property, partial
from itertools import chain, count

from dlprograms.repair.batches import BatchSearch
from dlprograms.repair.minimal_changes import FoundChange, minimal_changes, toggle_literals
from dlprograms.repair.policy import RepairPolicy
from dlprograms.repair.search import Search
from dlprograms.solving.explaining.conflicts import Violation
from dlprograms.solving.explaining.known_conflicts import (
    KnownConflicts,
    effort_for_conflicts,
    known_violations,
    sample_of,
)
from dlprograms.solving.explaining.stratified_violations import examine_violations
from dlprograms.solving.grounding import Grounding, Purpose
from dlprograms.solving.program import Assertions
from dlprograms.solving.stratified import Instances, StratifiedProgram, difference, union

MAX_WIDENINGS = 3
"""After this many, the search takes in every instance that could be violated."""
_MANY, _SAMPLE_SIZE = 600, 60


class LocalSearch(Search):
    def __init__(self, program: StratifiedProgram, policy: RepairPolicy) -> None:
        super().__init__(program.encoding, policy)
        self._program = program
        self._violated = program.violated(program.model)
        self._met: list[Assertions] = []

    def minimal(self, cheapest_only: bool = False) -> Generator[FoundChange, None, None]:
        if self._program.is_consistent:
            yield FoundChange(frozenset(), partial(self._program.answer_set, self._program.model))
        else:
            yield from self._search(self._violated, {}, cheapest_only)

    def best_so_far(self) -> FoundChange | None:
        checked = (self._check(met, {}) for met in sorted(self._met, key=self.policy.cost))
        return next((found for found, new in checked if not new), None)

    def can_include(self, toggled: Assertions) -> bool:
        if self._program.is_consistent and not toggled:
            return True
        if toggled.isdisjoint(self.encoding.program.candidates) and self._can_delete_everything:
            return True
        instances = self._violated
        for widenings in count():
            # A bound has to count all that is toggled, near the conflicts or not.
            is_wide = widenings > MAX_WIDENINGS or (self.policy.is_bounded and toggled)
            grounding = self._ground(self._program.violable if is_wide else instances)
            with grounding.solver.first(
                [-grounding.diagnosing, *toggle_literals(grounding, toggled)]
            ) as model:
                if model is None:
                    return False
                _, new = self._check(toggled | grounding.toggled_in(model), {})
            if not new:
                break
            instances = union(instances, new)
        return True

    def changes_ending(self, violation: Violation) -> Generator[FoundChange, None, None]:
        own = {violation.number: {violation.values}}
        return self._search(own, difference(self._violated, own), cheapest_only=False)

    def as_repair(self, toggled: Assertions) -> FoundChange | None:
        program, model = self._program, self._program.model_after(toggled)
        found = FoundChange(toggled, partial(program.answer_set, model))
        return found if program.is_answer_set(model) else None

    def _ends_violations(self, violations: Sequence[Violation], toggled: Assertions) -> bool:
        program, model = self._program, self._program.model_after(toggled)
        tolerated = difference(self._violated, union(*({v.number: {v.values}} for v in violations)))
        return not (program.has_clash(model) or difference(program.violated(model), tolerated))

    @cached_property
    def sample(self) -> KnownConflicts | None:
        """A quick stand-in for `known`, if that would take a noticeable time."""
        program = self._program
        if sum(map(len, self._violated.values())) < _MANY or program.has_clash(program.model):
            return None
        found, unexamined = examine_violations(program, effort_for_conflicts(), _SAMPLE_SIZE)
        return sample_of(self.encoding.symbols, found, unexamined)

    def _known_violations(self) -> KnownConflicts:
        found, unexamined = examine_violations(self._program, effort_for_conflicts())
        return known_violations(self.encoding.symbols, found, unexamined)

    @cached_property
    def _can_delete_everything(self) -> bool:
        """Whether deleting all that may go is a repair. If so, every deletion is part of one."""
        if self.policy.is_bounded:
            return False
        tables = self.encoding.ontology.asserted.values()
        everything = self.policy.deletable(chain.from_iterable(t.assertions for t in tables))
        return self._program.is_answer_set(self._program.model_after(frozenset(everything)))

    def _search(
        self, instances: Instances, tolerated: Instances, cheapest_only: bool
    ) -> Generator[FoundChange, None, None]:
        """Yield the minimal changes that end some instances and leave only `tolerated` ones."""
        listed: list[Assertions] = []
        cost = self.policy.cost
        for widenings in count():
            if widenings > MAX_WIDENINGS:
                instances = difference(self._program.violable, tolerated)
            with closing(self._near(instances, listed, cheapest_only, not tolerated)) as search:
                for candidate in search:
                    if cheapest_only and listed and cost(candidate) > cost(listed[0]):
                        return
                    found, new = self._check(candidate, tolerated)
                    if new:
                        instances = union(instances, new)
                        break
                    listed.append(candidate)
                    yield found
                else:
                    return

    def _near(
        self, instances: Instances, listed: list[Assertions], cheapest_only: bool, is_repair: bool
    ) -> Generator[Assertions, None, None]:
        """Yield the minimal changes for some instances, except supersets of those in `listed`.

        The caller adds to `listed` while it iterates.
        """
        if not listed and not self._program.may_clash and not self.policy.is_bounded:
            yield from BatchSearch(self._program, self.policy).cheapest(instances)
        note = (lambda found: self._met.append(found.toggled)) if is_repair else None
        search = minimal_changes(
            self._ground(instances), cheapest_only=cheapest_only, known=listed, on_the_way=note
        )
        with closing(search):
            yield from (found.toggled for found in search)

    def _ground(self, instances: Instances) -> Grounding:
        focus = self._program.focus(instances)
        return self.policy.impose(Grounding(self.encoding, Purpose.REPAIR, focus))

    def _check(self, toggled: Assertions, tolerated: Instances) -> tuple[FoundChange, Instances]:
        """Return a change, with the instances that it leaves violated and are not tolerated."""
        model = self._program.model_after(toggled)
        found = FoundChange(toggled, partial(self._program.answer_set, model))
        return found, difference(self._program.violated(model), tolerated)
