"""What can be asked about the repairs of a program, however they are searched for.

See Eiter, Fink and Stepanova (2013), Definition 9. The assertions that the slices can reach are
made deletable, any candidates are made addable, and clingo chooses among them. That is exact: a
slice is a complete support family.
"""

from abc import ABC, abstractmethod
from collections.abc import Generator
from contextlib import closing
from dataclasses import dataclass
from itertools import islice

from dlprograms.repair.allowance import Allowance
from dlprograms.repair.changes import Found
from dlprograms.solving.conflicts import Clash, Conflict, Violation
from dlprograms.solving.encoding import Encoding
from dlprograms.solving.program import Assertions, Change

MAX_FIXES = 10
_MAX_TRIED = 100


@dataclass(frozen=True)
class Fixes:
    """Cheapest first. If not `whole`, there may be more."""

    changes: tuple[Change, ...] = ()
    whole: bool = True


class Search(ABC):
    """It runs one search at a time, and finds only what the allowance admits."""

    def __init__(self, encoding: Encoding, allowance: Allowance) -> None:
        self.encoding, self.allowance = encoding, allowance

    @abstractmethod
    def minimal(self, cheapest_only: bool = False) -> Generator[Found, None, None]:
        """The subset-minimal repairs, cheapest first."""

    @abstractmethod
    def best_so_far(self) -> Found | None:
        """A repair that `minimal` has met and not yet proven minimal. Any thread may ask."""

    @abstractmethod
    def can_include(self, toggled: Assertions) -> bool:
        """Whether some repair, minimal or not, toggles all of these."""

    @abstractmethod
    def ending(self, violation: Violation) -> Generator[Found, None, None]:
        """The minimal changes that end one violation and make no new one, cheapest first."""

    def has_repair(self) -> bool:
        return self.can_include(frozenset())

    def cheapest(self) -> Change | None:
        with closing(self.minimal(cheapest_only=True)) as repairs:
            return next((self.encoding.program.change(found.toggled) for found in repairs), None)

    def can_end(self, conflict: Conflict) -> bool:
        """Whether some change ends a conflict, whatever becomes of the others."""
        return bool(self._enders(conflict, 1))

    def fixes(self, conflict: Conflict, adding: bool = False) -> Fixes:
        """The minimal changes that end a conflict, make no new one, and are part of a repair.

        With n independent conflicts there are about 4ⁿ minimal repairs, which nobody wants listed.
        `adding` asks for only those that add something.
        """
        program = self.encoding.program
        for most in (MAX_FIXES + 1, _MAX_TRIED):
            tried = self._enders(conflict, most)
            wanted = (toggled for toggled in tried if not adding or toggled & program.candidates)
            # If a change is part of no repair, then neither is any that includes it.
            found = list(islice(filter(self.can_include, wanted), MAX_FIXES + 1))
            is_whole = len(found) <= MAX_FIXES and len(tried) < most
            if is_whole or len(found) > MAX_FIXES:
                break
        return Fixes(tuple(map(program.change, found[:MAX_FIXES])), is_whole)

    def _enders(self, conflict: Conflict, most: int) -> list[Assertions]:
        if isinstance(conflict, Clash):
            singles = (frozenset({found}) for found in conflict.assertions)
            allowed = (one for one in singles if self.allowance.admits(Change(one)))
            return sorted(allowed, key=self.allowance.cost)[:most]
        with closing(self.ending(conflict)) as changes:
            return [found.toggled for found in islice(changes, most)]
