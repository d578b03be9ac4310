"""What can be asked about the deletion repairs of a program, however they are searched for.

See Eiter, Fink and Stepanova (2015), Definition 8. The assertions that the slices can reach are
made deletable, and clingo chooses among them. That is exact: a slice is a complete support family.
"""

from abc import ABC, abstractmethod
from collections.abc import Generator
from contextlib import closing
from dataclasses import dataclass
from itertools import islice

from dlprograms.repair.deletions import Assertions, Deletion
from dlprograms.solving.conflicts import Clash, Conflict, Violation

MAX_FIXES = 10
_MAX_TRIED = 100


@dataclass(frozen=True)
class Fixes:
    """Smallest first. If not `whole`, there may be more."""

    deletions: tuple[Assertions, ...]
    whole: bool


class Search(ABC):
    """It runs one search at a time."""

    @abstractmethod
    def minimal(self, smallest_only: bool = False) -> Generator[Deletion, None, None]:
        """The subset-minimal repairs, smallest first."""

    @abstractmethod
    def best_so_far(self) -> Deletion | None:
        """A repair that `minimal` has met and not yet proven minimal. Any thread may ask."""

    @abstractmethod
    def can_include(self, assertions: Assertions) -> bool:
        """Whether some repair, minimal or not, deletes all of these."""

    @abstractmethod
    def ending(self, violation: Violation) -> Generator[Deletion, None, None]:
        """The minimal deletions that end one violation and make no new one, smallest first."""

    def smallest(self) -> Assertions | None:
        with closing(self.minimal(smallest_only=True)) as repairs:
            return next((repair.assertions for repair in repairs), None)

    def can_end(self, conflict: Conflict) -> bool:
        """Whether some deletion ends a conflict, whatever becomes of the others."""
        if isinstance(conflict, Clash):
            return bool(conflict.assertions)
        with closing(self.ending(conflict)) as deletions:
            return next(deletions, None) is not None

    def fixes(self, conflict: Conflict) -> Fixes:
        """The minimal deletions that end a conflict, make no new one, and are part of a repair.

        With n independent conflicts there are about 4ⁿ minimal repairs, which nobody wants listed.
        """
        for most in (MAX_FIXES + 1, _MAX_TRIED):
            tried = self._candidates(conflict, most)
            # If a deletion is part of no repair, then neither is any that includes it.
            found = list(islice(filter(self.can_include, tried), MAX_FIXES + 1))
            if len(found) > MAX_FIXES or len(tried) < most:
                return Fixes(tuple(found[:MAX_FIXES]), len(found) <= MAX_FIXES)
        return Fixes(tuple(found), False)

    def _candidates(self, conflict: Conflict, most: int) -> list[Assertions]:
        if isinstance(conflict, Clash):
            return [frozenset({assertion}) for assertion in conflict.assertions[:most]]
        with closing(self.ending(conflict)) as deletions:
            return [deletion.assertions for deletion in islice(deletions, most)]
