"""An ABox with like individuals merged, as in abstraction refinement (Glimm et al. 2014).

Two individuals are of one kind if they have assertions on the same concepts, and on the same roles
in the same direction. Merging them can only let more rules fire, so no consequence is lost, and
the summary of a million assertions usually has a few dozen nodes.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from operator import attrgetter

from dlprograms.ontology.literals import canonical
from dlprograms.ontology.model import Assertion, Literal, Value
from dlprograms.rewriting.datalog import Kind, Predicate
from dlprograms.rewriting.saturation.clauses import Fact, Numbering

Groups = Mapping[Predicate, Sequence[Assertion]]
"""Assertions, by predicate."""


class Summary:
    """A kind has the same node in every ABox, so an edit changes few facts of the summary."""

    def __init__(self, numbering: Numbering) -> None:
        self._numbering = numbering
        self._has_literals = any(isinstance(value, Literal) for value in numbering.nodes)
        self._refined: dict[tuple[int, int], dict[int | None, int]] = defaultdict(
            lambda: defaultdict(numbering.new_node)
        )
        """By a predicate and a place in it: the kind that each kind becomes by standing there."""

    def facts(self, *aboxes: Groups) -> dict[Fact, None]:
        tables = [
            (self._numbering.number(predicate), self._columns(group))
            for abox in aboxes
            for predicate, group in abox.items()
            if predicate.kind is not Kind.DENIED
        ]
        tables.sort(key=lambda table: table[0])
        kinds: dict[Value, int] = {}
        for number, columns in tables:
            for place, column in enumerate(columns):
                members, refined = dict.fromkeys(column), self._refined[number, place]
                new = [*map(refined.__getitem__, map(kinds.get, members))]
                kinds.update(zip(members, new, strict=True))
        kinds |= self._numbering.nodes
        facts: dict[Fact, None] = {}
        for number, columns in tables:
            rows = zip(*(map(kinds.__getitem__, column) for column in columns), strict=True)
            facts |= {(number, *row): None for row in dict.fromkeys(rows)}
        return facts

    def _columns(self, group: Sequence[Assertion]) -> list[Sequence[Value]]:
        columns: list[Sequence[Value]] = [*zip(*map(attrgetter("arguments"), group), strict=True)]
        return [[*map(canonical, one)] for one in columns] if self._has_literals else columns
