"""The optimized repair that a seed function induces (Definitions 7 and 12).

It is never built in full. Away from the objects that lose something, it is the saturation itself.
"""

from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from functools import cache
from typing import NamedTuple

from dlprograms.ontology.model import is_unnamed
from dlprograms.repair.optimal.abox_saturation import Object, Saturation, Witness
from dlprograms.repair.optimal.el_concepts import Atoms
from dlprograms.repair.optimal.repair_types import (
    NO_LOSS,
    Demands,
    RepairType,
    RepairTypes,
    as_demands,
    covers,
)
from dlprograms.text.errors import LimitError

MAX_COPIES = 1_000_000

Seed = Mapping[str, RepairType]
"""A repair seed function (Definition 6), without the individuals that lose nothing."""


class Copy(NamedTuple):
    """A copy of an object u that loses a repair type K: the paper's y with the index u, K."""

    original: Object
    lost: RepairType = NO_LOSS


Edge = tuple[str, Copy]


class Construction(ABC):
    """A repair, built on demand. Raises LimitError beyond `most` copies that lose something."""

    def __init__(self, saturation: Saturation, types: RepairTypes, seed: Seed, most: int) -> None:
        self.saturation, self.types, self.seed, self._most = saturation, types, seed, most
        self.edges = cache(self._edges)
        self._made: set[Copy] = set()

    def home(self, subject: str) -> Copy:
        """Return the home of an object: the copy that keeps its name or label."""
        return Copy(subject, self.seed.get(subject, NO_LOSS))

    def is_home(self, copy: Copy) -> bool:
        return isinstance(copy.original, str) and copy == self.home(copy.original)

    def atoms(self, copy: Copy) -> Atoms:
        """Return the atoms of which a copy is an instance (Lemma XII)."""
        atoms = self.saturation.atoms(copy.original)
        return atoms - copy.lost if copy.lost else atoms

    def demands(self, source: Copy, role: str, successor: Object) -> Demands:
        if not source.lost:
            return frozenset()
        return self.types.demands(source.lost, role, self.saturation.atoms(successor))

    def links(self, source: Copy, role: str, target: Copy) -> bool:
        """Return whether an edge between the originals of two copies is copied."""
        return covers(target.lost, self.demands(source, role, target.original))

    def around(self, subjects: Collection[str]) -> list[Copy]:
        """Return the homes of some objects and of their predecessors."""
        before = self.saturation.abox.predecessors
        near = (predecessor for subject in subjects for _, predecessor in before.get(subject, ()))
        return list(map(self.home, dict.fromkeys([*subjects, *near])))

    def _minimal(self, subject: Object, demands: Demands) -> Iterator[Copy]:
        for lost in self.types.minimal(self.saturation.atoms(subject), demands):
            copy = Copy(subject, lost)
            if lost:
                self._made.add(copy)
            if len(self._made) > self._most:
                raise LimitError(f"This repair needs over {self._most:,} unnamed individuals.")
            yield copy

    @abstractmethod
    def roots(self) -> list[Copy]:
        """Return the copies that may differ from the ABox, and count even if unreachable."""

    @abstractmethod
    def _edges(self, source: Copy) -> Sequence[Edge]: ...


class IqConstruction(Construction):
    """The IQ-construction rule."""

    def __init__(self, saturation: Saturation, types: RepairTypes, seed: Seed, most: int) -> None:
        super().__init__(saturation, types, extended := dict(seed), most)
        # A variable with one predecessor may stand for any of its copies, which spares one.
        abox, pending = saturation.abox, list(seed)
        for subject in pending:
            for role, variable in abox.successors.get(subject, ()):
                is_free = is_unnamed(variable) and variable not in extended
                if is_free and len(abox.predecessors[variable]) == 1:
                    demands = self.demands(self.home(subject), role, variable)
                    if demands and (first := next(self._minimal(variable, demands), None)):
                        extended[variable] = first.lost
                        pending.append(variable)

    def roots(self) -> list[Copy]:
        return self.around(self.seed)

    def _edges(self, source: Copy) -> Sequence[Edge]:
        found: dict[Edge, None] = {}
        is_home = self.is_home(source)
        for role, successor in self.saturation.successors(source.original):
            demands = self.demands(source, role, successor)
            home = self.home(successor) if is_home and isinstance(successor, str) else None
            if home and covers(home.lost, demands):
                found[role, home] = None
            found |= {(role, copy): None for copy in self._minimal(successor, demands)}
        return list(found)


class CqConstruction(Construction):
    """The CQ-construction rule."""

    def __init__(self, saturation: Saturation, types: RepairTypes, seed: Seed, most: int) -> None:
        super().__init__(saturation, types, seed, most)
        self.copies: dict[Object, dict[Copy, None]] = {}
        """The copies of each object that has several."""
        self.demanded: dict[Object, dict[Demands, None]] = defaultdict(dict)
        """What the copies of its predecessors ask of each object."""
        pending = [self.home(individual) for individual in seed]
        for copy in pending:
            subject = copy.original
            if copy in self.copies.setdefault(subject, {Copy(subject): None}):
                continue
            self.copies[subject][copy] = None
            for demands in self.demanded.get(subject, ()):
                pending += self.raised(copy, demands)
            for role, successor in saturation.successors(subject):
                demands = self.demands(copy, role, successor)
                if demands and demands not in self.demanded[successor]:
                    self.demanded[successor][demands] = None
                    for other in self.copies_of(successor):
                        pending += self.raised(other, demands)

    def copies_of(self, subject: Object) -> Iterable[Copy]:
        return self.copies.get(subject, (Copy(subject),))

    def raised(self, copy: Copy, demands: Demands) -> Iterable[Copy]:
        """Return the least copies that lose more than one and meet some demands, if it does not."""
        if covers(copy.lost, demands):
            return ()
        return self._minimal(copy.original, demands | as_demands(copy.lost))

    def sources(self, target: Copy) -> Iterator[Edge]:
        """Yield the edges that lead to a copy, each with the copy where it starts."""
        subject, saturation = target.original, self.saturation
        if isinstance(subject, Witness):
            before: Iterable[tuple[str, Object]] = [(subject.existential.role, subject.owner)]
        else:
            before = saturation.abox.predecessors.get(subject, ())
        for role, predecessor in before:
            for source in self.copies_of(predecessor):
                if self.links(source, role, target):
                    yield role, source

    def roots(self) -> list[Copy]:
        asserted = [subject for subject in self.copies if isinstance(subject, str)]
        return [*self.around(asserted), *(c for s in asserted for c in self.copies[s])]

    def _edges(self, source: Copy) -> Sequence[Edge]:
        return [
            (role, target)
            for role, successor in self.saturation.successors(source.original)
            for target in self.copies_of(successor)
            if self.links(source, role, target)
        ]
