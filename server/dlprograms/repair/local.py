"""The search near the conflicts, for stratified programs.

clingo sees only the violated instances of constraints, and what they depend on. That asks less of
a deletion than the whole program does, so a deletion that is minimal there, and is a repair, is a
minimal repair. Each is checked by evaluating the whole program. If it violates other instances,
the search widens to take those in, so the result is exact.
"""

from collections.abc import Generator
from contextlib import closing
from functools import partial
from itertools import count

from dlprograms.repair.deletions import (
    Assertions,
    Deletion,
    deleting,
    minimal_deletions,
)
from dlprograms.repair.parts import smallest_in_parts
from dlprograms.repair.search import Search
from dlprograms.solving.conflicts import Violation
from dlprograms.solving.grounding import Grounding, Purpose
from dlprograms.solving.stratified import Instances, Stratified, beyond, united

MAX_WIDENINGS = 3
"""After this many, the search takes in every instance that could be violated."""


class LocalSearch(Search):
    def __init__(self, program: Stratified) -> None:
        self._program = program
        self._violated = program.violated(program.model)
        self._met: list[Assertions] = []

    def minimal(self, smallest_only: bool = False) -> Generator[Deletion, None, None]:
        if self._program.is_consistent:
            yield Deletion(frozenset(), partial(self._program.answer_set, self._program.model))
        else:
            yield from self._search(self._violated, {}, smallest_only)

    def best_so_far(self) -> Deletion | None:
        checked = (self._check(assertions, {}) for assertions in sorted(self._met, key=len))
        return next((deletion for deletion, new in checked if not new), None)

    def can_include(self, assertions: Assertions) -> bool:
        if self._program.can_do_without_assertions:
            return True
        instances = self._violated
        for widenings in count():
            grounding = self._ground(
                self._program.violable if widenings > MAX_WIDENINGS else instances
            )
            forced = deleting(grounding, assertions)
            with grounding.solver.first([-grounding.diagnosing, *forced]) as model:
                if model is None:
                    return False
                _, new = self._check(assertions | grounding.deleted_in(model), {})
            if not new:
                break
            instances = united(instances, new)
        return True

    def ending(self, violation: Violation) -> Generator[Deletion, None, None]:
        own = {violation.number: {violation.values}}
        return self._search(own, beyond(self._violated, own), smallest_only=False)

    def _search(
        self, instances: Instances, tolerated: Instances, smallest_only: bool
    ) -> Generator[Deletion, None, None]:
        found: list[Assertions] = []
        for widenings in count():
            if widenings > MAX_WIDENINGS:
                instances = beyond(self._program.violable, tolerated)
            with closing(self._near(instances, found, smallest_only, not tolerated)) as search:
                for candidate in search:
                    if smallest_only and found and len(candidate) > len(found[0]):
                        return
                    deletion, new = self._check(candidate, tolerated)
                    if new:
                        instances = united(instances, new)
                        break
                    found.append(candidate)
                    yield deletion
                else:
                    return

    def _near(
        self, instances: Instances, found: list[Assertions], smallest_only: bool, is_repair: bool
    ) -> Generator[Assertions, None, None]:
        """The minimal deletions for some instances that include none of `found`, as that grows."""
        program = self._program
        if not found and not program.has_clash(program.model):
            yield from smallest_in_parts(program, instances)
        note = (lambda deletion: self._met.append(deletion.assertions)) if is_repair else None
        search = minimal_deletions(
            self._ground(instances), smallest_only=smallest_only, known=found, on_the_way=note
        )
        with closing(search):
            yield from (deletion.assertions for deletion in search)

    def _ground(self, instances: Instances) -> Grounding:
        return Grounding(self._program.encoding, Purpose.REPAIR, self._program.focus(instances))

    def _check(self, assertions: Assertions, tolerated: Instances) -> tuple[Deletion, Instances]:
        """A deletion, and the instances that it violates and should not."""
        model = self._program.without(assertions)
        deletion = Deletion(assertions, partial(self._program.answer_set, model))
        return deletion, beyond(self._program.violated(model), tolerated)
