"""The parts of a repair that say nothing which its other parts do not.

The tests are sound and bounded. What they miss makes an edit longer, and changes nothing else.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import islice

from dlprograms.repair.optimal.abox_saturation import Witness
from dlprograms.repair.optimal.construction import (
    Construction,
    Copy,
    CqConstruction,
    Edge,
    IqConstruction,
)
from dlprograms.repair.optimal.el_concepts import Atoms, existentials

_DEPTH, _WIDTH = 3, 16


class Redundancy(ABC):
    repair: Construction

    def roots(self) -> list[Copy]:
        return self.repair.roots()

    def edges(self, source: Copy) -> Sequence[Edge]:
        return self.repair.edges(source)

    @abstractmethod
    def is_plain(self, copy: Copy) -> bool:
        """Return whether a copy is a witness about which everything follows from its filler."""

    @abstractmethod
    def is_derivable(self, copy: Copy) -> bool:
        """Return whether the TBox restores a copy as a witness, given its predecessor's atom."""

    @abstractmethod
    def is_redundant_edge(
        self, source: Copy, edge: Edge, others: Iterable[Edge], atoms: Atoms
    ) -> bool:
        """Return whether an edge adds nothing to a copy's other edges and some of its atoms."""

    def _says_less(self, weak: Copy, strong: Copy) -> bool:
        """Return whether one copy has all atoms and data values of another, ignoring successors."""
        atoms = self.repair.atoms
        return atoms(weak) <= atoms(strong) and self._values(weak) <= self._values(strong)

    def _values(self, copy: Copy) -> set[object]:
        labels = self.repair.saturation.labels(copy.original)
        kept = (x.assertion for x in labels if x.is_data and x.atoms.isdisjoint(copy.lost))
        return {(assertion.predicate, assertion.arguments[1]) for assertion in kept}


class IqRedundancy(Redundancy):
    """The IQ test: an edge can go if another successor simulates its target (section 3.2)."""

    def __init__(self, repair: IqConstruction) -> None:
        self.repair = repair
        self._simulates = cache(self._find_simulation)

    def is_plain(self, copy: Copy) -> bool:
        return isinstance(copy.original, Witness) and not copy.lost

    def is_derivable(self, copy: Copy) -> bool:
        return self.is_plain(copy)

    def is_redundant_edge(
        self, source: Copy, edge: Edge, others: Iterable[Edge], atoms: Atoms
    ) -> bool:
        witness = self.repair.saturation.witness
        derived = ((e.role, Copy(witness(source.original, e))) for e in existentials(atoms))
        return self._is_matched(edge, others, _DEPTH) or self._is_matched(edge, derived, _DEPTH)

    def _is_matched(self, edge: Edge, others: Iterable[Edge], depth: int) -> bool:
        role, weak = edge
        rivals = (copy for other, copy in others if other == role)
        return any(self._simulates(strong, weak, depth) for strong in islice(rivals, _WIDTH))

    def _find_simulation(self, strong: Copy, weak: Copy, depth: int) -> bool:
        if strong.original == weak.original and strong.lost <= weak.lost:
            return True
        if not self._says_less(weak, strong):
            return False
        if self.is_plain(weak):
            return True
        edges = self.edges(weak)
        return len(edges) <= (_WIDTH if depth else 0) and all(
            self._is_matched(edge, self.edges(strong), depth - 1) for edge in edges
        )


class CqRedundancy(Redundancy):
    """The CQ test: a copy can go if a homomorphism that moves nothing else maps it to another."""

    repair: CqConstruction

    def __init__(self, repair: CqConstruction) -> None:
        self.repair = repair
        self._gone: set[Copy] = set()
        self._edge_sets = cache(lambda copy: frozenset(repair.edges(copy)))
        for copy in reversed([copy for copies in repair.copies.values() for copy in copies]):
            if not repair.is_home(copy) and self._can_go(copy):
                self._gone.add(copy)

    def roots(self) -> list[Copy]:
        return [copy for copy in self.repair.roots() if copy not in self._gone]

    def edges(self, source: Copy) -> Sequence[Edge]:
        return list(self._remaining(self.repair.edges(source)))

    def is_plain(self, copy: Copy) -> bool:
        return isinstance(copy.original, Witness) and copy.original not in self.repair.copies

    def is_derivable(self, copy: Copy) -> bool:
        if copy.lost or not isinstance(copy.original, Witness):
            return False
        return len(list(self._remaining(self.repair.sources(copy)))) == 1 and (
            self.is_plain(copy) or all(self.is_derivable(to) for _, to in self.edges(copy))
        )

    def is_redundant_edge(
        self, source: Copy, edge: Edge, others: Iterable[Edge], atoms: Atoms
    ) -> bool:
        witness = edge[1].original
        is_given = isinstance(witness, Witness) and witness.existential in atoms
        return is_given and self.is_derivable(edge[1])

    def _can_go(self, weak: Copy) -> bool:
        incoming = list(self._remaining(self.repair.sources(weak)))
        if incoming and not weak.lost:
            return False  # What its predecessors derive may rest on it.
        outgoing = self.edges(weak)
        return any(
            self._says_less(weak, strong)
            and self._edge_sets(strong).issuperset(outgoing)
            and all((role, strong) in self._edge_sets(source) for role, source in incoming)
            for strong in islice(self._rivals(weak, incoming, outgoing), _WIDTH)
            if strong != weak and strong not in self._gone
        )

    def _rivals(self, copy: Copy, into: Sequence[Edge], out: Sequence[Edge]) -> Iterator[Copy]:
        """Yield the copies that share a neighbour with a copy, or else a concept."""
        repair, saturation = self.repair, self.repair.saturation
        yield from repair.copies_of(copy.original)
        if into or out:
            role, near = (into or out)[0]
            shared = repair.edges(near) if into else repair.sources(near)
            yield from (rival for other, rival in shared if other == role)
            return
        for label in saturation.labels(copy.original):
            for member in saturation.abox.members[label.atoms]:
                yield from repair.copies_of(member)

    def _remaining(self, edges: Iterable[Edge]) -> Iterator[Edge]:
        return (edge for edge in edges if edge[1] not in self._gone)
