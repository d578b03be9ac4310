"""Data ranges: which literals they hold, and how two of them lie to each other."""

import math
import operator
from collections.abc import Callable
from decimal import Decimal, InvalidOperation
from enum import Enum, auto
from typing import Any, NamedTuple

from dlprograms.ontology import model
from dlprograms.ontology.literals import (
    BOOLEAN,
    DECIMAL,
    INTEGER,
    INTEGER_RANGES,
    STRING,
    canonical,
)
from dlprograms.ontology.model import OWL, RDF, XSD, Concept, Datatype, Literal

_INFINITY = Decimal("Infinity")
_FLOATS = (XSD + "float", XSD + "double")
_PLAIN = RDF + "PlainLiteral"

# Each datatype that is understood, with the datatypes of the canonical literals in it.
_MEMBERS: dict[str, set[str]] = {
    **{name: {INTEGER} for name in INTEGER_RANGES},
    **{name: {INTEGER, DECIMAL} for name in (DECIMAL, OWL + "rational", OWL + "real")},
    **{
        name: {name} for name in (*_FLOATS, STRING, BOOLEAN, RDF + "langString", RDF + "XMLLiteral")
    },
    **{
        XSD + n: {XSD + n} for n in ("anyURI", "date", "time", "gYear", "hexBinary", "base64Binary")
    },
    XSD + "dateTime": {XSD + "dateTime"},
    _PLAIN: {STRING, RDF + "langString"},
}
_BOUNDS: dict[str, Callable[[Any, Any], bool]] = {
    XSD + "minInclusive": operator.ge,
    XSD + "minExclusive": operator.gt,
    XSD + "maxInclusive": operator.le,
    XSD + "maxExclusive": operator.lt,
}
_LENGTHS: dict[str, Callable[[Any, Any], bool]] = {
    XSD + "length": operator.eq,
    XSD + "minLength": operator.ge,
    XSD + "maxLength": operator.le,
}


class Relation(Enum):
    """Of one range to another."""

    INSIDE = auto()
    APART = auto()
    NEITHER = auto()
    UNKNOWN = auto()


def is_data_range(concept: Concept) -> bool:
    match concept:
        case model.OneOf(values):
            return all(isinstance(value, Literal) for value in values)
        case model.And(operands) | model.Or(operands):
            return any(map(is_data_range, operands))
        case model.Not(operand):
            return is_data_range(operand)
    return isinstance(concept, Datatype)


def is_decidable(data_range: Concept) -> bool:
    """Whether `contains` can be asked about it."""
    match data_range:
        case Datatype(name, facets) if name in _MEMBERS:
            is_numeric = not _MEMBERS[name].isdisjoint((INTEGER, *_FLOATS))
            known = _BOUNDS if is_numeric else _LENGTHS if name == STRING else {}
            return all(facet in known and _number(limit) is not None for facet, limit in facets)
        case model.And(operands) | model.Or(operands):
            return all(map(is_decidable, operands))
        case model.Not(operand):
            return is_decidable(operand)
    return isinstance(data_range, model.OneOf)


def contains(data_range: Concept, literal: Literal) -> bool:
    """The literal must be canonical."""
    match data_range:
        case model.OneOf(values):
            return literal in map(canonical, values)
        case model.And(operands):
            return all(contains(operand, literal) for operand in operands)
        case model.Or(operands):
            return any(contains(operand, literal) for operand in operands)
        case model.Not(operand):
            return not contains(operand, literal)
        case Datatype(name) if literal.datatype in _MEMBERS[name]:
            value = len(literal.text) if name == STRING else _number(literal)
            tests = _limits(data_range)
            return not tests or (value is not None and all(test(value, at) for test, at in tests))
    return False


def relation(first: Concept, second: Concept) -> Relation:
    if first == second:
        return Relation.INSIDE
    if (values := _listed(first)) is not None:
        inside = [contains(second, value) for value in values]
        return (
            Relation.INSIDE if all(inside) else Relation.NEITHER if any(inside) else Relation.APART
        )
    if not isinstance(first, Datatype):
        return Relation.UNKNOWN
    if _listed(second) is not None and not first.facets:
        is_apart = relation(second, first) is Relation.APART
        return Relation.APART if is_apart else Relation.NEITHER
    if not isinstance(second, Datatype):
        return Relation.UNKNOWN
    mine, theirs = _MEMBERS[first.name], _MEMBERS[second.name]
    if mine.isdisjoint(theirs):
        return Relation.APART
    if mine == {INTEGER} and INTEGER in theirs:
        return _interval(first).relation(_interval(second))
    if first.name == second.name and not second.facets:
        return Relation.INSIDE
    if first.facets or (mine == theirs and first.name != second.name):
        return Relation.UNKNOWN
    return Relation.INSIDE if mine < theirs and not second.facets else Relation.NEITHER


def is_ample(data_range: Concept) -> bool:
    """Whether it has more values than any ontology could use up."""
    if not isinstance(data_range, Datatype) or data_range.name == BOOLEAN:
        return False
    if _MEMBERS[data_range.name] == {INTEGER}:
        low, high = _interval(data_range)
        return high - low > 10_000
    return not data_range.facets


class _Integers(NamedTuple):
    low: Decimal
    high: Decimal

    def relation(self, other: "_Integers") -> Relation:
        if max(self.low, other.low) > min(self.high, other.high):
            return Relation.APART
        is_inside = other.low <= self.low and self.high <= other.high
        return Relation.INSIDE if is_inside else Relation.NEITHER


def _interval(datatype: Datatype) -> _Integers:
    """The integers in a numeric datatype."""
    low, high = -_INFINITY, _INFINITY
    for test, limit in _limits(datatype):
        below, above = Decimal(math.floor(limit)), Decimal(math.ceil(limit))
        if test in (operator.ge, operator.gt):
            low = max(low, above if test(above, limit) else above + 1)
        else:
            high = min(high, below if test(below, limit) else below - 1)
    return _Integers(low, high)


def _limits(datatype: Datatype) -> list[tuple[Callable[[Any, Any], bool], Decimal]]:
    own = zip((operator.ge, operator.le), INTEGER_RANGES.get(datatype.name, ()), strict=False)
    facets = (((_BOUNDS | _LENGTHS)[facet], _number(limit)) for facet, limit in datatype.facets)
    return [(test, Decimal(limit)) for test, limit in (*own, *facets) if limit is not None]


def _listed(data_range: Concept) -> list[Literal] | None:
    if data_range == Datatype(BOOLEAN):
        return [Literal("true", BOOLEAN), Literal("false", BOOLEAN)]
    if isinstance(data_range, model.OneOf):
        return [value for value in map(canonical, data_range.values) if isinstance(value, Literal)]
    return None


def _number(literal: Literal) -> Decimal | None:
    try:
        number = Decimal(literal.text)
    except InvalidOperation:
        return None
    return number if number.is_finite() and abs(number.adjusted()) < 1000 else None
