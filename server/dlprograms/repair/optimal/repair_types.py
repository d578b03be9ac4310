"""Repair types (Definition 5), and the minimal ones that cover some concepts (Proposition VII).

A type is held as all the atoms that the object loses, not only the most general ones. Then one
type is covered by another if it is a subset, a type covers a concept if they share an atom, and a
set is premise-saturated if nothing in it follows from the object's other atoms.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import tee
from sys import maxsize

from dlprograms.algorithms.effort import Effort
from dlprograms.repair.optimal.el_concepts import (
    TOP,
    Atom,
    Atoms,
    Existential,
    Terminology,
    concept_rank,
    existentials,
    ordered,
)

RepairType = Atoms
NO_LOSS: RepairType = frozenset()
Demands = frozenset[Atoms]
"""Concepts of which an object is an instance, and a copy of it must not be."""


def covers(lost: RepairType, demands: Demands) -> bool:
    return not any(map(lost.isdisjoint, demands))


def as_demands(lost: RepairType) -> Demands:
    return frozenset(frozenset({atom}) for atom in lost)


class RepairTypes:
    """The search for repair types. Objects with the same atoms share all the work.

    With an `effort`, a search may raise OutOfEffortError. Nothing may be asked after that.
    """

    def __init__(self, tbox: Terminology, effort: Effort | None = None) -> None:
        self._tbox, self._effort = tbox, effort or Effort(maxsize)
        self._found: dict[tuple[Atoms, Demands, Atoms], Iterator[RepairType]] = {}
        self._premises = cache(self._find_premises)
        self.demands = cache(self._demands)

    def minimal(self, atoms: Atoms, demands: Demands, kept: Atoms = TOP) -> Iterator[RepairType]:
        """Yield lazily the minimal types that meet the demands on some atoms, and spare `kept`."""
        if not demands:
            return iter([NO_LOSS])
        key = (atoms, demands, kept)
        self._found[key], fresh = tee(self._found.get(key) or self._search(*key))
        return fresh

    def _demands(self, lost: RepairType, role: str, atoms: Atoms) -> Demands:
        """Return what a successor with some atoms has to lose. Section 5 calls it Succ."""
        near = (atom for atom in lost if isinstance(atom, Existential) and atom.role == role)
        return frozenset(e.filler for e in near if e.filler <= atoms)

    def _search(self, atoms: Atoms, demands: Demands, spared: Atoms) -> Iterator[RepairType]:
        """Yield types by the premise-saturation rule. A branch keeps what earlier ones lost."""
        closure, premises = self._tbox.closure, self._premises(atoms)
        seen = set()
        branches = [(NO_LOSS, spared, sorted(demands, key=concept_rank))]
        while branches:
            lost, kept, unmet = branches.pop()
            self._effort.spend(1 + len(unmet))
            kept = closure(kept)
            unmet = [concept for concept in unmet if lost.isdisjoint(concept)]
            if not lost.isdisjoint(kept) or any(concept <= kept for concept in unmet):
                continue
            if unmet:
                narrowest = min((concept - kept for concept in unmet), key=len)
                choices = ordered(narrowest)
                branches += (
                    (lost | {atom}, kept.union(choices[:at]), [*unmet, *premises.get(atom, ())])
                    for at, atom in reversed(list(enumerate(choices)))
                )
            elif (least := self._shrunk(atoms, lost, demands)) not in seen:
                seen.add(least)
                yield least

    def _shrunk(self, atoms: Atoms, lost: RepairType, demands: Demands) -> RepairType:
        self._effort.spend(len(lost) * len(demands))
        for atom in ordered(lost):
            if atom in lost:
                fewer = lost - self._tbox.closure((atoms - lost) | {atom})
                lost = fewer if covers(fewer, demands) else lost
        return lost

    def _find_premises(self, atoms: Atoms) -> dict[Atom, list[Atoms]]:
        """Return for each atom of an object the object's concepts that give it in one step."""
        tbox = self._tbox
        steps: list[tuple[Atoms, Iterable[Atom]]] = [each[:2] for each in tbox.applicable(atoms)]
        for e in existentials(atoms):
            steps.append((frozenset({e}), tbox.through(e.role, tbox.closure(e.filler))))
        found = defaultdict(list)
        for premise, conclusion in sorted(steps, key=lambda step: concept_rank(step[0])):
            for atom in conclusion:
                found[atom].append(premise)
        return found
