"""Tests of data values against data ranges, which clingo calls while it grounds."""

from collections.abc import Callable, Collection
from functools import cache, cached_property, partial
from itertools import chain
from types import SimpleNamespace

import clingo

from dlprograms.ontology.concepts import parts
from dlprograms.ontology.data_ranges import contains, is_decidable
from dlprograms.ontology.literals import BOOLEAN, DECIMAL, INTEGER, STRING, canonical, number
from dlprograms.ontology.model import THING, XSD, Concept, Datatype, Literal, Value
from dlprograms.rewriting.datalog import RangeTest
from dlprograms.solving.symbols import Symbols

_BY_TEXT_ALONE = {
    XSD + n for n in ("float", "double", "anyURI", "date", "time", "dateTime", "gYear")
}


class DataTests:
    """`values` are those that the ontology mentions. They know their datatypes."""

    def __init__(self, symbols: Symbols, values: Collection[Value]) -> None:
        self._symbols, self._values = symbols, values
        self.tests: dict[RangeTest, str] = {}
        self.tests_of_text: dict[str, Callable[[str], bool]] = {}

    def name(self, test: RangeTest) -> str:
        """The predicate that stands for a test."""
        if test not in self.tests:
            name = self.tests[test] = f"@test{len(self.tests)}"
            self.tests_of_text[name] = cache(partial(self._passes, test))
        return self.tests[test]

    def context(self) -> SimpleNamespace:
        """The tests as clingo calls them."""

        def call(name: str, value: clingo.Symbol) -> clingo.Symbol:
            return clingo.Number(self.tests_of_text[name](str(value)))

        return SimpleNamespace(**{name[1:]: partial(call, name) for name in self.tests_of_text})

    def _passes(self, test: RangeTest, term: str) -> bool:
        readings = self._literals.get(term) or _readings(clingo.parse_term(term), test.data_range)
        return any(contains(test.data_range, literal) for literal in readings) == test.inside

    @cached_property
    def _literals(self) -> dict[str, list[Literal]]:
        by_term: dict[str, list[Literal]] = {}
        for value in map(canonical, self._values):
            if isinstance(value, Literal):
                by_term.setdefault(self._symbols.term(value), []).append(value)
        return by_term


def likeliest_reading(value: clingo.Symbol, data_range: Concept | None) -> Literal:
    """Return the literal that a term of the rules stands for, as the value of some property."""
    readings = _readings(value, data_range or THING)
    fitting = (
        r for r in readings if data_range and is_decidable(data_range) and contains(data_range, r)
    )
    well_formed = (r for r in readings if r.datatype == BOOLEAN or number(r) is not None)
    return next(chain(fitting, well_formed, readings))


def _readings(value: clingo.Symbol, data_range: Concept) -> list[Literal]:
    """Rules have no datatypes, so a text that they supply has any type that it could spell."""
    if value.type is clingo.SymbolType.Number:
        return [Literal(str(value), INTEGER)]
    text = value.string if value.type is clingo.SymbolType.String else str(value)
    asked = {part.name for part in parts(data_range) if isinstance(part, Datatype)}
    datatypes = [STRING, *(asked & _BY_TEXT_ALONE)]
    datatypes += [BOOLEAN] if text in ("true", "false") else [DECIMAL] if "." in text else []
    readings = (canonical(Literal(text, datatype)) for datatype in datatypes)
    return [literal for literal in readings if isinstance(literal, Literal)]
