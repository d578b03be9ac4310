"""What follows from a union on the right whichever case holds: a superclass of all the cases."""

from collections import defaultdict
from collections.abc import Collection, Iterable

from dlprograms.algorithms.graphs import reachable
from dlprograms.ontology import model
from dlprograms.ontology.concepts import conjuncts_of
from dlprograms.ontology.model import Concept
from dlprograms.rewriting.datalog import Kind, Predicate, Rule, X, named


class ToldSuperclasses:
    """The inclusions between concept names that some rules state outright."""

    def __init__(self, rules: Iterable[Rule]) -> None:
        self._above: dict[Predicate, list[Predicate]] = defaultdict(list)
        for head, body in rules:
            is_inclusion = len(body) == 1 and head.terms == body[0].terms == (X,)
            if is_inclusion and head.predicate.kind is Kind.ASSERTED:
                self._above[body[0].predicate].append(head.predicate)

    def common(self, cases: Collection[Concept]) -> list[Predicate]:
        """Return the most specific concept names that each of some cases implies."""
        shared = set.intersection(*(reachable(_names(case), self._above) for case in cases))
        above = {predicate: reachable([predicate], self._above) for predicate in shared}
        found: list[Predicate] = []
        for predicate in sorted(shared, key=lambda one: (-len(above[one]), repr(one))):
            if not any(predicate in above[other] for other in found):
                found.append(predicate)
        return found


def _names(case: Concept) -> list[Predicate]:
    return [named(part.name, 1) for part in conjuncts_of(case) if isinstance(part, model.Named)]
