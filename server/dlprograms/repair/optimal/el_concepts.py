"""EL concepts as sets of atoms, and subsumption between them (section 2)."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence, Set
from functools import cache, lru_cache
from typing import NamedTuple

from dlprograms.ontology.model import Axiom


class Existential(NamedTuple):
    role: str
    filler: "Atoms"


Atom = str | Existential
Atoms = frozenset[Atom]
"""A concept is the conjunction of its atoms."""
TOP: Atoms = frozenset()


class Inclusion(NamedTuple):
    premise: Atoms
    conclusion: Atoms
    axiom: Axiom
    """The axiom that it was read from."""


def existentials(atoms: Iterable[Atom]) -> list[Existential]:
    return sorted((atom for atom in atoms if isinstance(atom, Existential)), key=_rank)


def names(atoms: Iterable[Atom]) -> list[str]:
    return sorted(atom for atom in atoms if isinstance(atom, str))


def ordered(atoms: Iterable[Atom]) -> list[Atom]:
    """Return some atoms in an order that is the same in every run."""
    return sorted(atoms, key=_rank)


def concept_rank(concept: Atoms) -> str:
    return "".join(sorted(map(_rank, concept)))


@lru_cache(maxsize=4096)
def _rank(atom: Atom) -> str:
    """Return a sort key that puts names first. It is a text, since nested tuples compare slowly."""
    if isinstance(atom, str):
        return f"\2{atom}\0"
    return f"\3{atom.role}\0{concept_rank(atom.filler)}\1"


class Terminology:
    """An EL TBox. It reasons only about the atoms of its inclusions and of the `asked` concepts."""

    def __init__(self, inclusions: Sequence[Inclusion], asked: Iterable[Atoms]) -> None:
        self.inclusions = inclusions
        self._by_premise: dict[Atom | None, list[Inclusion]] = defaultdict(list)
        for inclusion in inclusions:
            for atom in inclusion.premise or [None]:
                self._by_premise[atom].append(inclusion)
        self._by_filler: dict[tuple[str, Atom | None], list[Existential]] = defaultdict(list)
        sides = (side for found in inclusions for side in (found.premise, found.conclusion))
        for existential in {e for concept in {*sides, *asked} for e in _nested(concept)}:
            for atom in existential.filler or [None]:
                self._by_filler[existential.role, atom].append(existential)
        self._closures: dict[Atoms, Atoms] = {}
        self.through = cache(self._through)
        self.applicable = cache(self._applicable)

    def closure(self, concept: Atoms) -> Atoms:
        """Return the atoms that subsume a concept."""
        if concept not in self._closures:
            for context, atoms in self._complete(concept).items():
                closed = frozenset(atoms)
                self._closures[context] = self._closures.setdefault(closed, closed)
        return self._closures[concept]

    def _through(self, role: str, atoms: Set[Atom]) -> Atoms:
        """Return the atoms that an object has through one successor, given that one's closure."""
        found = (e for atom in (None, *atoms) for e in self._by_filler.get((role, atom), ()))
        return frozenset(e for e in found if e.filler <= atoms)

    def _applicable(self, atoms: Atoms) -> set[Inclusion]:
        found = (each for atom in (None, *atoms) for each in self._by_premise.get(atom, ()))
        return {inclusion for inclusion in found if inclusion.premise <= atoms}

    def _complete(self, concept: Atoms) -> dict[Atoms, set[Atom]]:
        """Apply the completion rules of EL to a concept and the new fillers that it leads to."""
        found: dict[Atoms, set[Atom]] = {}
        users: dict[Atoms, list[tuple[str, Atoms]]] = defaultdict(list)
        pending: list[tuple[Atoms, Iterable[Atom]]] = []

        def start(context: Atoms) -> None:
            found[context] = set()
            pending.append((context, context))
            pending.extend((context, each.conclusion) for each in self._by_premise.get(None, ()))

        def add(context: Atoms, atom: Atom) -> None:
            (atoms := found[context]).add(atom)
            for premise, conclusion, _ in self._by_premise.get(atom, ()):
                if premise <= atoms:
                    pending.append((context, conclusion))
            for role, user in users.get(context, ()):
                near = self._by_filler.get((role, atom), ())
                pending.append((user, [e for e in near if e.filler <= atoms]))
            if isinstance(atom, str):
                return
            role, filler = atom
            if filler in self._closures:
                pending.append((context, self.through(role, self._closures[filler])))
                return
            if filler not in found:
                start(filler)
            users[filler].append((role, context))
            pending.append((context, self._through(role, found[filler])))

        start(concept)
        while pending:
            context, new = pending.pop()
            for atom in new:
                if atom not in found[context]:
                    add(context, atom)
        return found


def _nested(concept: Atoms) -> Iterator[Existential]:
    for atom in concept:
        if isinstance(atom, Existential):
            yield atom
            yield from _nested(atom.filler)
