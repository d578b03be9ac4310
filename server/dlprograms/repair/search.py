"""What can be asked about the repairs of a program, however they are searched for.

See Eiter, Fink and Stepanova (2013), Definition 9. The assertions that the slices can reach are
made deletable, any candidates are made addable, and clingo chooses among them. That is exact: a
slice is a complete support family.
"""

from abc import ABC, abstractmethod
from collections.abc import Generator, Sequence
from contextlib import closing, suppress
from dataclasses import dataclass
from functools import cached_property
from itertools import filterfalse, islice

from dlprograms.ontology.model import SAME_AS
from dlprograms.repair.minimal_changes import FoundChange
from dlprograms.repair.policy import RepairPolicy
from dlprograms.solving.encoding import Encoding
from dlprograms.solving.explaining.conflicts import Clash, Conflict, Violation, clashes
from dlprograms.solving.explaining.known_conflicts import (
    KnownConflicts,
    effort_for_conflicts,
    known_clashes,
)
from dlprograms.solving.program import Assertions, Change
from dlprograms.solving.solver import CutShortError

MAX_FIXES = 10
_MAX_TRIED = 100


@dataclass(frozen=True)
class Fixes:
    """The fixes for one conflict, cheapest first. If not `whole`, there may be more."""

    changes: tuple[Change, ...] = ()
    whole: bool = True
    is_cut_short: bool = False
    """Whether a search was too hard to finish."""


CUT_SHORT = Fixes(whole=False, is_cut_short=True)


class Search(ABC):
    """The searches for one program's repairs. They obey the policy, and run one at a time."""

    def __init__(self, encoding: Encoding, policy: RepairPolicy) -> None:
        self.encoding, self.policy = encoding, policy

    @abstractmethod
    def minimal(self, cheapest_only: bool = False) -> Generator[FoundChange, None, None]:
        """Yield the subset-minimal repairs, cheapest first."""

    @abstractmethod
    def best_so_far(self) -> FoundChange | None:
        """Return a repair that `minimal` has met and not yet proven minimal. Any thread may ask."""

    @abstractmethod
    def can_include(self, toggled: Assertions) -> bool:
        """Return whether some repair, minimal or not, toggles all of some assertions."""

    @abstractmethod
    def changes_ending(self, violation: Violation) -> Generator[FoundChange, None, None]:
        """Yield the minimal changes that end one violation and make no new one, cheapest first."""

    @abstractmethod
    def as_repair(self, toggled: Assertions) -> FoundChange | None:
        """Return a change with its answer set, or None if it leaves a conflict."""

    @abstractmethod
    def _ends_violations(self, violations: Sequence[Violation], toggled: Assertions) -> bool:
        """Return whether a change ends all of some violations, and makes no new conflict."""

    @abstractmethod
    def _known_violations(self) -> KnownConflicts:
        """Return the violations of a program that has no answer set, and no clash."""

    @cached_property
    def known(self) -> KnownConflicts:
        """The conflicts. A clash in the ontology hides the others, since all follows from it."""
        if found := list(clashes(self.encoding, effort_for_conflicts())):
            return known_clashes(self.encoding.symbols, found)
        return self._known_violations()

    def has_repair(self) -> bool:
        return self.can_include(frozenset())

    def cheapest(self) -> FoundChange | None:
        with closing(self.minimal(cheapest_only=True)) as repairs:
            return next(repairs, None)

    def can_end(self, conflict: Conflict) -> bool:
        """Return whether some change ends a conflict, whatever becomes of the others."""
        with closing(self._toggles_ending(conflict)) as changes:
            return next(changes, None) is not None

    def fixes(self, conflict: Conflict, adding: bool = False) -> Fixes:
        """Return the minimal changes that end a conflict, make no new one and are part of a repair.

        With n independent conflicts there are about 4ⁿ minimal repairs, which nobody wants listed.
        `adding` asks for only those that add something.
        """
        program = self.encoding.program
        for most in (MAX_FIXES + 1, _MAX_TRIED):
            tried, is_cut_short = [], True
            with suppress(CutShortError), closing(self._toggles_ending(conflict)) as changes:
                for toggled in islice(changes, most):
                    tried.append(toggled)
                is_cut_short = False
            # After a diagnosis that was cut short, other choices alone may end a conflict.
            wanted = (t for t in tried if t and (not adding or t & program.candidates))
            found = []
            try:
                # If a change is part of no repair, then neither is any that includes it.
                for toggled in islice(filter(self.can_include, wanted), MAX_FIXES + 1):
                    found.append(toggled)
            except CutShortError:
                is_cut_short = True
            is_whole = len(found) <= MAX_FIXES and len(tried) < most and not is_cut_short
            if is_whole or is_cut_short or len(found) > MAX_FIXES:
                break
        return Fixes(tuple(map(program.change, found[:MAX_FIXES])), is_whole, is_cut_short)

    def is_fix_for_all(self, conflicts: Sequence[Conflict], toggled: Assertions) -> bool:
        """Return whether a change ends some conflicts, makes no new one and is part of a repair."""
        if not self.policy.admits(self.encoding.program.change(toggled)):
            return False
        if violations := [found for found in conflicts if isinstance(found, Violation)]:
            are_ended = self._ends_violations(violations, toggled)
        else:
            are_hit = not any(toggled.isdisjoint(clash.assertions) for clash in conflicts)
            are_ended = are_hit and not self._makes_a_clash(toggled)
        return are_ended and self.can_include(toggled)

    def _makes_a_clash(self, deleted: Assertions) -> bool:
        """Return whether deleting owl:sameAs links separates two names that have to be one."""
        if all(found.predicate != SAME_AS for found in deleted):
            return False
        before = self.known.all
        known = {frozenset(clash.assertions) for clash in before}
        after = clashes(
            Encoding(self.encoding.program.after(Change(deleted))), effort_for_conflicts()
        )
        is_whole = not any(clash.more for clash in before)
        return is_whole and any(frozenset(clash.assertions) not in known for clash in after)

    def _toggles_ending(self, conflict: Conflict) -> Generator[Assertions, None, None]:
        if isinstance(conflict, Clash):
            singles = (frozenset({found}) for found in conflict.assertions)
            allowed = (one for one in singles if self.policy.admits(Change(one)))
            yield from sorted(filterfalse(self._makes_a_clash, allowed), key=self.policy.cost)
            return
        with closing(self.changes_ending(conflict)) as changes:
            yield from (found.toggled for found in changes)
