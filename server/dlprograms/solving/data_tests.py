"""Tests of data values against data ranges, which clingo calls while it grounds."""

from collections.abc import Collection
from functools import cached_property

import clingo

from dlprograms.ontology.concepts import parts
from dlprograms.ontology.data_ranges import contains
from dlprograms.ontology.literals import BOOLEAN, DECIMAL, INTEGER, STRING, canonical
from dlprograms.ontology.model import XSD, Concept, Datatype, Literal, Value
from dlprograms.solving.symbols import Symbols

_BY_TEXT_ALONE = {
    XSD + n for n in ("float", "double", "anyURI", "date", "time", "dateTime", "gYear")
}


class DataTests:
    """`values` are those that the ontology mentions. They know their datatypes."""

    def __init__(self, symbols: Symbols, values: Collection[Value]) -> None:
        self._symbols, self._values = symbols, values
        self._ranges: list[Concept] = []

    def call(self, data_range: Concept, inside: bool, term: str) -> str:
        """The test as a literal of a rule's body."""
        self._ranges.append(data_range)
        return f"@within({len(self._ranges) - 1},{term}) = {int(inside)}"

    def within(self, number: clingo.Symbol, value: clingo.Symbol) -> clingo.Symbol:
        data_range = self._ranges[number.number]
        readings = self._literals.get(str(value)) or _readings(value, data_range)
        return clingo.Number(any(contains(data_range, literal) for literal in readings))

    @cached_property
    def _literals(self) -> dict[str, list[Literal]]:
        by_term: dict[str, list[Literal]] = {}
        for value in map(canonical, self._values):
            if isinstance(value, Literal):
                by_term.setdefault(self._symbols.term(value), []).append(value)
        return by_term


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
