"""Deletion repairs (Eiter, Fink and Stepanova 2015, Definition 8).

The assertions that the slices can reach are made deletable, and clingo chooses among them. That is
exact: a slice is a complete support family, so no candidate needs to be checked afterwards.
"""

from collections.abc import Collection, Iterator
from dataclasses import dataclass

from dlprograms.ontology.model import Assertion
from dlprograms.repair.deletions import minimal_deletions
from dlprograms.solving.encoding import Encoding, Purpose
from dlprograms.solving.program import Program


@dataclass(frozen=True)
class Deletion:
    assertions: tuple[Assertion, ...]
    answer_set: tuple[str, ...]
    """One answer set of the repaired program."""


class Repairs:
    """Grounds when it is made. It runs one search at a time."""

    def __init__(self, program: Program) -> None:
        self._encoding = Encoding(program, Purpose.REPAIR)
        self._solver = self._encoding.ground()
        self._deletions = self._encoding.deletions(self._solver)
        self._repairing = [-literal for literal in self._solver.atoms("diagnosing", 0)]

    def minimal(self, smallest_only: bool = False) -> Iterator[Deletion]:
        """The subset-minimal repairs, smallest first."""
        search = minimal_deletions(self._solver, self._deletions, self._repairing, smallest_only)
        for literals, model in search:
            assertions = tuple(self._deletions[literal] for literal in literals)
            yield Deletion(assertions, self._encoding.answer_set(model.symbols(shown=True)))

    def smallest(self) -> tuple[Assertion, ...] | None:
        with self._solver.first(self._repairing, optimal=True) as model:
            if model is None:
                return None
            return tuple(found for atom, found in self._deletions.items() if model.is_true(atom))

    def can_include(self, assertions: Collection[Assertion] = ()) -> bool:
        """Whether some repair deletes all of these."""
        forced = [literal for literal, found in self._deletions.items() if found in assertions]
        return self._solver.is_satisfiable([*self._repairing, *forced])
