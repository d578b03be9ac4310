"""What has to be written about each copy, given that the TBox derives the rest.

Nothing may be left out on the strength of something that follows from it. A copy that loses nothing
has its original's assertions, so the TBox derives all its atoms as before. It leaves out only what
follows from assertions next to it. The other copies rely on those, and on each other from the
leaves up.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from dlprograms.repair.optimal.abox_saturation import Witness
from dlprograms.repair.optimal.construction import Copy, Edge
from dlprograms.repair.optimal.el_concepts import TOP, Atoms, existentials, names
from dlprograms.repair.optimal.quantified_abox import Label
from dlprograms.repair.optimal.redundancy import Redundancy


class Content(NamedTuple):
    """The concepts and edges to write about a copy, beside the assertions that it inherits."""

    names: list[str]
    edges: list[Edge]


class Contents:
    def __init__(self, redundancy: Redundancy) -> None:
        self._redundancy, self._repair = redundancy, redundancy.repair
        self._saturation = self._repair.saturation
        self._tbox = self._saturation.tbox
        self._settled: dict[Copy, Content] = {}
        self._certain: dict[Copy, Atoms] = {}
        """For the settled copies that lose something, the atoms that they are known to get."""

    def of(self, copy: Copy) -> Content:
        if self._redundancy.is_plain(copy):
            return self._filler(copy)
        if not copy.lost:
            return self._choose(copy, self._evident)[0]
        for each in self._leaves_first(copy):
            self._settled[each], self._certain[each] = self._choose(each, self._known)
        return self._settled[copy]

    def inherited(self, copy: Copy) -> list[Label]:
        """Return the labels that stay on an object, or the data values that go to a new copy."""
        is_home = self._repair.is_home(copy)
        labels = self._saturation.labels(copy.original)
        return [x for x in labels if (is_home or x.is_data) and x.atoms.isdisjoint(copy.lost)]

    def _filler(self, copy: Copy) -> Content:
        witness = copy.original
        assert isinstance(witness, Witness)
        filler = witness.existential.filler
        below = [(e.role, Copy(self._saturation.witness(witness, e))) for e in existentials(filler)]
        return Content(names(filler), below)

    def _leaves_first(self, start: Copy) -> Iterator[Copy]:
        """Yield the unsettled copies that lose something, depth first and leaves first."""
        if start in self._settled:
            return
        entered = {start}
        path = [(start, iter(self._redundancy.edges(start)))]
        while path:
            for _, target in path[-1][1]:
                if target.lost and target not in entered and target not in self._settled:
                    entered.add(target)
                    path.append((target, iter(self._redundancy.edges(target))))
                    break
            else:
                yield path.pop()[0]

    def _choose(self, copy: Copy, known: Callable[[Copy], Atoms]) -> tuple[Content, Atoms]:
        """Return what to write about a copy, and the atoms that it then has.

        `known` gives the atoms of a successor that may be relied on.
        """
        redundancy, tbox = self._redundancy, self._tbox
        present, wanted = self._edges(copy)
        concepts = self._names(copy)
        basis = TOP.union(*(label.atoms for label in self.inherited(copy)))
        given = basis.union(*{tbox.through(role, known(target)) for role, target in present})
        atoms = tbox.closure(given | concepts)
        chosen: list[Edge] = []
        for edge in sorted(wanted, key=lambda edge: -len(self._repair.atoms(edge[1]))):
            role, target = edge
            is_known = tbox.through(role, self._repair.atoms(target)) <= atoms
            others = (other for group in (chosen, present) for other in group)
            if not (is_known and redundancy.is_redundant_edge(copy, edge, others, atoms)):
                chosen.append(edge)
                given |= tbox.through(role, known(target))
                atoms = tbox.closure(given | concepts)
        return Content(self._fewest(concepts, given if copy.lost else basis), chosen), atoms

    def _edges(self, copy: Copy) -> tuple[list[Edge], list[Edge]]:
        """Return the edges of a copy that are asserted already, and those that may have to be."""
        redundancy, is_home = self._redundancy, self._repair.is_home
        labels = self._saturation.labels(copy.original)
        at_home = is_home(copy)
        is_as_before = isinstance(copy.original, str) and not copy.lost
        is_as_before &= at_home or not any(label.is_complex for label in labels)
        present, wanted = [], []
        for edge in redundancy.edges(copy):
            if at_home and is_home(edge[1]):
                present.append(edge)
            elif not (is_as_before and redundancy.is_derivable(edge[1])):
                wanted.append(edge)
        return present, wanted

    def _names(self, copy: Copy) -> Atoms:
        """Return the concept names that a copy may not get in any other way."""
        if copy.lost or isinstance(copy.original, Witness):
            return frozenset(names(self._repair.atoms(copy)))
        return frozenset(names(self._saturation.abox.asserted(copy.original)))

    def _fewest(self, concepts: Atoms, given: Atoms) -> list[str]:
        closure = self._tbox.closure
        needed = concepts - closure(given)
        for name in sorted(names(needed), key=lambda name: len(closure(frozenset({name})))):
            if name in closure(given | (needed - {name})):
                needed -= {name}
        return names(needed)

    def _evident(self, copy: Copy) -> Atoms:
        """Return the atoms that a copy has whatever is left out anywhere."""
        if self._redundancy.is_plain(copy):
            return self._repair.atoms(copy)
        own = TOP if copy.lost else self._names(copy)
        return self._tbox.closure(own.union(*(label.atoms for label in self.inherited(copy))))

    def _known(self, copy: Copy) -> Atoms:
        if not copy.lost:
            return self._repair.atoms(copy)
        return self._certain.get(copy) or self._evident(copy)
