"""Slices and assertions as clauses and facts.

Each concept and role is a predicate of its own. Wrapping them in one makes grounding about a
hundred times slower.
"""

from collections.abc import Container, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import compress

from dlprograms.ontology.model import Assertion, Value, columns_of, is_unnamed
from dlprograms.rewriting.datalog import NAMED, THING, Atom, Kind, Predicate, RangeTest, Rule
from dlprograms.solving.clauses import Clause, Literal, Row, Signature
from dlprograms.solving.data_tests import DataTests
from dlprograms.solving.program import KnowledgeBase
from dlprograms.solving.symbols import Symbols, Table

UNNAMED_MARK = "unnamed"


@dataclass(frozen=True)
class Asserted:
    """The assertions of one predicate, each with its arguments."""

    rows: Sequence[Row]
    assertions: Sequence[Assertion]

    def rows_without(self, deleted: Container[Assertion]) -> list[Row]:
        return list(compress(self.rows, (found not in deleted for found in self.assertions)))

    def rows_of(self, chosen: Container[Assertion]) -> list[Row]:
        return list(compress(self.rows, map(chosen.__contains__, self.assertions)))

    def among(self, rows: Iterable[Row] | None) -> list[tuple[Row, Assertion]]:
        """Those with one of some rows, or all, in the order of the files."""
        if rows is None:
            return list(zip(self.rows, self.assertions, strict=True))
        places = sorted(at for row in rows for at in self._places.get(row, ()))
        return [(self.rows[at], self.assertions[at]) for at in places]

    @cached_property
    def _places(self) -> dict[Row, tuple[int, ...]]:
        places: dict[Row, tuple[int, ...]] = {row: (at,) for at, row in enumerate(self.rows)}
        if len(places) < len(self.rows):  # Two spellings of one literal give one row.
            for at, row in enumerate(self.rows):
                places[row] += () if at in places[row] else (at,)
        return places


class OntologyText:
    def __init__(self, symbols: Symbols) -> None:
        self.asserted: dict[Signature, Asserted] = {}
        self.candidates: dict[Signature, Asserted] = {}
        self.values: set[Value] = set()
        """Those that the clauses and assertions mention."""
        self.data_tests = DataTests(symbols, self.values)
        self._symbols = symbols
        self._predicates: Table[tuple[KnowledgeBase, Predicate]] = Table("d")

    def name(self, base: KnowledgeBase, predicate: Predicate) -> str:
        return "thing" if predicate == THING else self._predicates[base, predicate]

    def signature(self, base: KnowledgeBase, predicate: Predicate) -> Signature:
        return self.name(base, predicate), predicate.arity

    def clauses(self, base: KnowledgeBase, rules: Iterable[Rule]) -> list[Clause]:
        # Sorted, so that clingo finds the same answer set first in every run.
        return [
            Clause(self._atom(base, head), tuple(x for a in body for x in self._literals(base, a)))
            for head, body in sorted(rules, key=repr)
        ]

    def add_assertions(self, base: KnowledgeBase, used: Container[Predicate]) -> None:
        for tables, groups in ((self.asserted, base.abox), (self.candidates, base.candidates)):
            for predicate, assertions in groups.items():
                if predicate in used:
                    tables[self.signature(base, predicate)] = self._table(assertions)

    def _table(self, assertions: Sequence[Assertion]) -> Asserted:
        columns = columns_of(assertions)
        self.values.update(*columns)
        return Asserted(list(zip(*map(self._symbols.terms, columns), strict=True)), assertions)

    def unnamed(self) -> list[Row]:
        """The unnamed individuals among the values so far."""
        return sorted((self._symbols.term(value),) for value in filter(is_unnamed, self.values))

    def _atom(self, base: KnowledgeBase, atom: Atom) -> Literal:
        return Literal(self.name(base, atom.predicate), self._terms(atom))

    def _terms(self, atom: Atom) -> Row:
        self.values.update(term for term in atom.terms if not isinstance(term, int))
        return tuple(
            _variable(t) if isinstance(t, int) else self._symbols.term(t) for t in atom.terms
        )

    def _literals(self, base: KnowledgeBase, atom: Atom) -> Iterator[Literal]:
        kind, name, _ = atom.predicate
        if kind is not Kind.TEST and atom.predicate != NAMED:
            yield self._atom(base, atom)
            return
        terms = self._terms(atom)
        if kind is Kind.TEST:
            yield Literal(
                self.data_tests.name(name) if isinstance(name, RangeTest) else str(name), terms
            )
        yield from (Literal(UNNAMED_MARK, (term,), negations=1) for term in terms)


def _variable(number: int) -> str:
    return f"X{number}" if number >= 0 else f"H{-number}"
