"""The instances of the top's clauses that some atoms and requirements depend on."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from math import inf

from dlprograms.solving.clauses import FlatClause, Literal, Row, Signature
from dlprograms.solving.datalog.joins import Relation, Tests, join
from dlprograms.solving.datalog.strata import Atoms
from dlprograms.solving.grounding import Instances
from dlprograms.solving.splitting.bounds import Bounds
from dlprograms.solving.splitting.layers import Layers
from dlprograms.solving.splitting.skeletons import Skeleton


class Cone:
    """A splitting set of ground atoms. It ends at the lower bound, and at the bottom."""

    def __init__(
        self, layers: Layers, bounds: Bounds, tests: Tests, instances: Instances, goals: Atoms
    ) -> None:
        self._bounds, self._tests = bounds, tests
        self.atoms: Atoms = defaultdict(set)
        """Its atoms that the lower bound lacks."""
        self.given: Atoms = defaultdict(set)
        """Its atoms that the lower bound has."""
        self.instances: dict[int, set[Row]] = defaultdict(set)
        """For the place of each clause, the values of its skeleton's variables."""
        self._fresh: Atoms = defaultdict(set)
        for signature, rows in goals.items():
            self._note(signature, rows)
        for number, keys in instances.items():
            if threat := layers.threats.get(number):
                self._take(threat.skeleton, threat.head, set(keys), ())
        for stratum in reversed(layers.top):
            while due := {h: rows for h in stratum.heads if (rows := self._fresh.pop(h, set()))}:
                for own in stratum.skeletons:
                    for head, conditions in own.heads:
                        if head.signature in due:
                            self._take(own, head, due[head.signature], conditions)

    def _take(
        self, own: Skeleton, head: Literal, rows: set[Row], conditions: Sequence[Literal]
    ) -> None:
        """Take in the instances of a clause that have one of some heads, and all of their atoms."""
        instance = Literal("instance", own.variables)
        found = self._joined(instance, head, rows, (*own.body, *conditions))
        if new := found - self.instances[own.place]:
            self.instances[own.place] |= new
            for atom, around in own.links:
                self._note(atom.signature, self._joined(atom, instance, new, (*around, atom)))

    def _joined(
        self, wanted: Literal, start: Literal, rows: set[Row], body: Iterable[Literal]
    ) -> set[Row]:
        lower, upper = self._bounds
        parts = [(part, (lower if part.negations else upper)[part.signature]) for part in body]
        clause = FlatClause(wanted, (start, *(part for part, _ in parts)))
        bindings = join(clause, [(start, Relation(rows)), *parts], self._tests, inf)
        return set(bindings.of(wanted))

    def _note(self, signature: Signature, rows: set[Row]) -> None:
        certain = rows & self._bounds.lower[signature].rows
        new = rows - certain - self.atoms[signature]
        self.given[signature] |= certain
        self.atoms[signature] |= new
        self._fresh[signature] |= new
