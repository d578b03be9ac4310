"""A query put to an ontology alone, with no rules around it."""

from collections.abc import Collection, Iterable, Sequence
from itertools import product
from math import prod
from typing import NamedTuple

from dlprograms.rewriting.datalog import Kind, Predicate, Term
from dlprograms.rewriting.queries import Query, Question
from dlprograms.rewriting.slices import Slice
from dlprograms.solving.abox import MAX_ROWS, Abox, Datalog, Rows, is_named
from dlprograms.solving.clauses import Row
from dlprograms.text.errors import LimitError


class Closure(NamedTuple):
    datalog: Datalog
    goals: dict[Predicate, Predicate]
    """For each name, the predicate that has all of its instances."""


class Inquiry:
    """`pattern` has the query's arguments: variables, and constants as clingo text."""

    def __init__(self, abox: Abox, query: Query, pattern: Sequence[int | str]) -> None:
        self.abox, self.query, self.pattern = abox, query, tuple(pattern)
        question, rewriting = Question((), query), abox.base.rewriting
        self.slice = rewriting.slice(question, abox.base.denials | rewriting.deniable(question))

    def asking(self, populated: Collection[Predicate]) -> Datalog:
        return Datalog(self.abox, self.slice.rules, [self.slice.goal], populated)

    def consistency(self, populated: Collection[Predicate]) -> Slice:
        denials = frozenset(p for p in populated if p.kind is Kind.DENIED)
        return self.abox.base.rewriting.consistency(denials)

    def clashing(self, populated: Collection[Predicate]) -> Datalog:
        cut = self.consistency(populated)
        return Datalog(self.abox, cut.rules, [cut.goal], populated)

    def is_consistent(self, rows: Rows) -> bool:
        return not any(self.clashing(rows).results(rows).values())

    def demanded(self, datalog: Datalog, rows: Rows) -> Rows:
        """The rows, and the tuples to try where the logic does not narrow them down."""
        if self.slice.demand not in datalog.used:
            return rows
        ranges = [[t] if isinstance(t, str) else self.abox.individuals for t in self.pattern]
        if prod(map(len, ranges)) > MAX_ROWS:
            raise LimitError("There are too many pairs to try. Give one of the arguments.")
        return {**rows, self.slice.demand: self.matching(product(*ranges))}

    def matching(self, rows: Iterable[Row]) -> set[Row]:
        """Those that are instances of the pattern, with named individuals."""
        kept = set(filter(is_named, rows))
        for at, term in enumerate(self.pattern):
            if isinstance(term, str) or self.pattern.index(term) < at:
                kept = {row for row in kept if row[at] == _value(term, self.pattern, row)}
        return kept

    def closure(self, predicates: Iterable[Predicate], populated: Collection[Predicate]) -> Closure:
        """What derives the concept and role names among some predicates."""
        names = [p for p in predicates if p.kind is Kind.ASSERTED and isinstance(p.name, str)]
        rules, goals = self.abox.base.rewriting.deriving(names)
        return Closure(Datalog(self.abox, rules, goals.values(), populated), goals)

    def answers(self, rows: Rows | None = None) -> set[Row]:
        """Over consistent rows, which are the ABox's unless others are given."""
        rows = self.abox.rows if rows is None else rows
        datalog = self.asking(rows)
        return self.matching(datalog.results(self.demanded(datalog, rows))[self.slice.goal])


def _value(term: int | str, pattern: tuple[Term, ...], row: Row) -> str:
    return term if isinstance(term, str) else row[pattern.index(term)]
