"""Choose corrections that can be tried together, since none hides what another would break."""

from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable, Mapping

from dlprograms.ontology.literals import canonical
from dlprograms.ontology.model import Value
from dlprograms.repair.corrections.correction import Correction
from dlprograms.solving.program import Assertions, Program

Claims = Mapping[Correction, Collection[Assertions]]
"""Some corrections, each with the clashes that it is meant to end."""


class Batches:
    """Divides some corrections, which all change literals or all link names."""

    def __init__(self, program: Program, claims: Claims) -> None:
        self._claims = claims
        self._neighbours: dict[Value, set[Value]] = defaultdict(set)
        names = {name for one in claims if one.links for name in one.individuals}
        for base in program.bases if names else ():
            for ends in (found.arguments for found in base.assertions):
                if len(ends) == 2 and names.issuperset(ends):
                    self._neighbours[ends[0]].add(ends[1])
                    self._neighbours[ends[1]].add(ends[0])

    def around(self, first: Correction, others: Iterable[Correction]) -> list[Correction]:
        """Return a correction, with as many of some others as touch neither it nor each other."""
        batch, blocked = [], set[Hashable]()
        for correction in dict.fromkeys((first, *others)):
            needs, blocks = self._reach(correction)
            if blocked.isdisjoint(needs):
                batch.append(correction)
                blocked.update(blocks)
        return batch

    def _reach(self, correction: Correction) -> tuple[list[Hashable], list[Hashable]]:
        """Return what a correction needs to be left alone, and what it does not leave alone.

        Linking two names can make their neighbours clash, unless those are linked too. A new
        literal can clash with an equal old one, as in a key, unless that is changed too.
        """
        own: list[Hashable] = [*self._claims[correction], *correction.replacements]
        if correction.links:
            own += (names := correction.individuals)
            return own, [*own, *(other for name in names for other in self._neighbours[name])]
        values = [(canonical(old.arguments[1]), canonical(new)) for old, new in correction.literals]
        needs = [mark for old, new in values for mark in (("old", old), ("new", new))]
        blocks = [mark for old, new in values for mark in (("new", old), ("old", new))]
        return [*own, *needs], [*own, *blocks]
