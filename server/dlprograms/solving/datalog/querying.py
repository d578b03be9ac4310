"""A query put to an ontology alone, with no rules around it."""

from collections.abc import Collection, Iterable, Sequence
from itertools import product
from math import prod
from typing import NamedTuple

from dlprograms.rewriting.datalog import Kind, Predicate, Term
from dlprograms.rewriting.limits import FOR_A_VERDICT, StepLimits
from dlprograms.rewriting.parts import Demand
from dlprograms.rewriting.queries import Query, Question
from dlprograms.rewriting.slices import Slice
from dlprograms.solving.clauses import Row
from dlprograms.solving.datalog.abox_rows import MAX_ROWS, AboxRows, Datalog, Rows, is_named
from dlprograms.text.errors import LimitError


class Closure(NamedTuple):
    """The rules that derive every instance of some concept and role names."""

    datalog: Datalog
    goals: dict[Predicate, Predicate]
    """For each name, the predicate that has all of its instances."""


class OntologyQuery:
    """A query over an ABox. `pattern` has its arguments: variables, or constants as text.

    It is exact for any part of the ABox, with any further rows for the `assumed` predicates.
    """

    def __init__(
        self,
        abox: AboxRows,
        query: Query,
        pattern: Sequence[int | str],
        assumed: Iterable[Predicate] = (),
        limits: StepLimits = FOR_A_VERDICT,
    ) -> None:
        self.abox, self.query, self.pattern = abox, query, tuple(pattern)
        self.question, self._assumed = Question((), query), frozenset(assumed)
        self.is_exact = True
        """False once something has been left out for being too costly."""
        base = abox.base
        self._slicer = base.slicer_assuming(self._assumed, limits) if self._assumed else base.slicer
        self._denials = base.denials.union(p for p in self._assumed if p.kind is Kind.DENIED)
        cut = self._slicer.slice(self.question, self._denials)
        self.slice = self._noted(base.add_learned(cut, self.question))

    def assuming(self, predicates: Iterable[Predicate], limits: StepLimits) -> "OntologyQuery":
        """Return the same query for rows that may have any facts about further predicates."""
        assumed = self._assumed.union(predicates)
        return OntologyQuery(self.abox, self.query, self.pattern, assumed, limits)

    @property
    def names(self) -> list[Predicate]:
        """The concepts and roles on which the query or consistency may depend, in any ABox."""
        rewriting = self.abox.base.rewriting
        own = rewriting.demands(self.question, self._denials)
        demand = Demand.of_all([*own, rewriting.consistency_demand(self._denials)])
        return rewriting.assuming(self.question).names_behind(demand)

    def query_rules(self, populated: Collection[Predicate]) -> Datalog:
        return Datalog(self.abox, self.slice.rules, [self.slice.goal], populated)

    def consistency(self, populated: Collection[Predicate]) -> Slice:
        denials = frozenset(p for p in populated if p.kind is Kind.DENIED)
        return self._noted(self.abox.base.add_learned(self._slicer.consistency(denials), None))

    def clash_rules(self, populated: Collection[Predicate]) -> Datalog:
        cut = self.consistency(populated)
        return Datalog(self.abox, cut.rules, [cut.goal], populated)

    def is_consistent(self, rows: Rows) -> bool:
        return not any(self.clash_rules(rows).results(rows).values())

    def with_demand(self, datalog: Datalog, rows: Rows) -> Rows:
        """Return the rows, with the tuples to try if the slice cannot find its answers itself."""
        if self.slice.demand not in datalog.used:
            return rows
        ranges = [[t] if isinstance(t, str) else self.abox.individuals for t in self.pattern]
        if prod(map(len, ranges)) > MAX_ROWS:
            raise LimitError("There are too many pairs to try. Give one of the arguments.")
        return {**rows, self.slice.demand: self.matching(product(*ranges))}

    def matching(self, rows: Iterable[Row]) -> set[Row]:
        """Return the rows that are instances of the pattern and have only named individuals."""
        kept = set(filter(is_named, rows))
        for at, term in enumerate(self.pattern):
            if isinstance(term, str) or self.pattern.index(term) < at:
                kept = {row for row in kept if row[at] == _value(term, self.pattern, row)}
        return kept

    def closure(self, predicates: Iterable[Predicate], populated: Collection[Predicate]) -> Closure:
        """Return the rules that derive the concept and role names among some predicates."""
        names = [p for p in predicates if p.kind is Kind.ASSERTED and isinstance(p.name, str)]
        part, goals = self._slicer.deriving(names)
        self.is_exact &= not part.left_out
        return Closure(Datalog(self.abox, part.rules, goals.values(), populated), goals)

    def answers(self, rows: Rows | None = None) -> set[Row]:
        """Return the answers over some consistent rows, by default those of the ABox."""
        rows = self.abox.rows if rows is None else rows
        datalog = self.query_rules(rows)
        return self.matching(datalog.results(self.with_demand(datalog, rows))[self.slice.goal])

    def _noted(self, cut: Slice) -> Slice:
        self.is_exact &= cut.is_whole
        return cut


def _value(term: int | str, pattern: tuple[Term, ...], row: Row) -> str:
    return term if isinstance(term, str) else row[pattern.index(term)]
