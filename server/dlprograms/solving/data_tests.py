"""Tests of data values against data ranges, which clingo calls while it grounds."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from functools import cache, cached_property, partial
from itertools import chain

import clingo

from dlprograms.ontology.concepts import parts
from dlprograms.ontology.data_ranges import contains
from dlprograms.ontology.literals import (
    BOOLEAN,
    DECIMAL,
    FLOATS,
    INTEGER,
    STRING,
    canonical,
    is_ill_typed,
    is_opaque,
    number,
)
from dlprograms.ontology.literals.dates import DATE_TYPES
from dlprograms.ontology.literals.durations import DURATIONS
from dlprograms.ontology.literals.texts import BINARY, URI
from dlprograms.ontology.model import THING, Assertion, Concept, Datatype, Literal, Value
from dlprograms.rewriting.datalog import Kind, Predicate, RangeTest, Rule, Term, is_within_a_range
from dlprograms.solving.clingo_terms import Symbols, is_number, text_of
from dlprograms.solving.knowledge_base import KnowledgeBase

_BY_TEXT_ALONE = {*FLOATS, *DATE_TYPES, *DURATIONS, *BINARY, URI}

KNOWN, WELL_TYPED = GUARDS = ("@known", "@well_typed")
"""Two tests: `@known` fails only for an opaque literal, `@well_typed` for an ill-typed one."""


class DataTests:
    """The data range tests of an encoding.

    A clingo term has no datatype, so it is looked up among the `values` that the ontology mentions.
    """

    def __init__(self, symbols: Symbols, values: Collection[Value]) -> None:
        self._symbols, self._values = symbols, values
        self.tests: dict[RangeTest, str] = {}
        self.tests_of_text: dict[str, Callable[[str], bool]] = {
            KNOWN: cache(partial(self._is_not, is_opaque)),
            WELL_TYPED: cache(partial(self._is_not, is_ill_typed)),
        }
        self._constants: set[Literal] = set()
        self._read: dict[tuple[KnowledgeBase, Predicate], Sequence[Assertion]] = {}
        self._reached: set[Value] | None = None
        self._needs_guards = False

    @property
    def content(self) -> tuple[object, ...]:
        """Everything that the tests depend on, besides the assertions."""
        return self.tests, self._constants

    def name(self, test: RangeTest) -> str:
        """Return the predicate that stands for a test."""
        if test not in self.tests:
            name = self.tests[test] = f"@test{len(self.tests)}"
            self.tests_of_text[name] = cache(partial(self._passes, test))
        return self.tests[test]

    def prepare(self, base: KnowledgeBase, rules: Iterable[Rule]) -> None:
        """Note which literals some rules have, and which assertions they read."""
        for predicate, terms in (atom for rule in rules for atom in (rule.head, *rule.body)):
            self._constants.update(term for term in terms if isinstance(term, Literal))
            if predicate.arity == 2 and predicate in base.abox:
                self._read[base, predicate] = base.abox[predicate]
        self._reached = None
        self._needs_guards |= base.has_opaque_literals or any(map(is_opaque, self._constants))

    def guards(self, rule: Rule) -> Iterator[tuple[str, Term]]:
        """Yield the further tests for a prepared rule, each with its argument.

        They keep an opaque literal from differing from anything, and an ill-typed one out of the
        range of its property.
        """
        if not self._needs_guards:
            return
        if is_within_a_range(rule.head.predicate):
            yield WELL_TYPED, rule.head.terms[-1]
        for (kind, _, arity), terms in rule.body:
            if kind is Kind.TEST and arity == 2:
                yield from ((KNOWN, term) for term in terms if not isinstance(term, str))

    def functions(self) -> dict[str, Callable[[clingo.Symbol], clingo.Symbol]]:
        """Return the tests as clingo calls them, by their names."""

        def call(name: str, value: clingo.Symbol) -> clingo.Symbol:
            return clingo.Number(self.tests_of_text[name](str(value)))

        return {name: partial(call, name) for name in self.tests_of_text}

    def _passes(self, test: RangeTest, term: str) -> bool:
        if not (readings := self._meant(term)):
            readings = _readings(clingo.parse_term(term), test.data_range)
            if term.startswith('"') and term in self._individuals:
                readings = [value for value in readings if value.datatype != INTEGER]
        found = {contains(test.data_range, literal) for literal in readings}
        return True in found if test.inside else found == {False}

    def _is_not(self, is_faulty: Callable[[Literal], bool], term: str) -> bool:
        return not any(map(is_faulty, self._meant(term))) or term in self._individuals

    def _meant(self, term: str) -> Collection[Literal]:
        """Return the literals that a term stands for. Those that the rules can reach come first."""
        literals = self._literals.get(term, ())
        if len(literals) < 2:
            return literals
        if self._reached is None:
            asserted = (a.arguments[1] for group in self._read.values() for a in group)
            self._reached = {*self._constants, *map(canonical, asserted)}
        return [literal for literal in literals if literal in self._reached] or literals

    @cached_property
    def _literals(self) -> dict[str, set[Literal]]:
        by_term: dict[str, set[Literal]] = {}
        for value in self._values:
            if isinstance(value, Literal):
                by_term.setdefault(self._symbols.term(value), set()).add(canonical(value))
        return by_term

    @cached_property
    def _individuals(self) -> set[str]:
        return set(self._symbols.terms(v for v in self._values if isinstance(v, str)))


def likeliest_reading(value: clingo.Symbol, data_range: Concept | None) -> Literal:
    """Return the literal that a term of the rules stands for, as the value of some property."""
    readings = _readings(value, data_range or THING)
    fitting = (r for r in readings if data_range and contains(data_range, r))
    well_formed = (r for r in readings if r.datatype == BOOLEAN or number(r) is not None)
    return next(chain(fitting, well_formed, readings))


def _readings(value: clingo.Symbol, data_range: Concept) -> list[Literal]:
    """Return the literals that a term could spell, since rules have no datatypes."""
    if value.type is clingo.SymbolType.Number:
        return [Literal(str(value), INTEGER)]
    text = text_of(value) if value.type is clingo.SymbolType.String else str(value)
    asked = {part.name for part in parts(data_range) if isinstance(part, Datatype)}
    datatypes = [STRING, *sorted(asked & _BY_TEXT_ALONE)]
    is_numeral = "." in text or not is_number(canonical(Literal(text, INTEGER)))
    datatypes += [BOOLEAN] if text in ("true", "false") else [DECIMAL] if is_numeral else []
    readings = (Literal(text, datatype) for datatype in datatypes)
    return [canonical(literal) for literal in readings if not is_opaque(literal)]
