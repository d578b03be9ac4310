"""Data ranges, and which values they hold."""

import operator
from collections.abc import Callable
from typing import Any, NamedTuple

from dlprograms.ontology import model
from dlprograms.ontology.literals import (
    BOOLEAN,
    DECIMAL,
    FLOATS,
    INTEGER,
    INTEGER_RANGES,
    RATIONAL,
    REAL,
    STRING,
    Number,
    canonical,
    is_ill_typed,
    is_opaque,
    number,
)
from dlprograms.ontology.literals.dates import DATE_TIME, DATE_TIME_STAMP, DATE_TYPES, date_time
from dlprograms.ontology.literals.durations import DAY_TIME, DURATION, YEAR_MONTH, duration
from dlprograms.ontology.literals.texts import BINARY, PLAIN, TAGGED, URI
from dlprograms.ontology.literals.values import XML
from dlprograms.ontology.model import XSD, Concept, Datatype, Literal

NO_TIME = "no time"
"""A name for the narrowest datatype of the duration zero."""
IN_NO_DATATYPE = ""

MEMBERS: dict[str, set[str]] = {
    **{name: {name} for name in (*FLOATS, *DATE_TYPES, *BINARY, STRING, TAGGED, BOOLEAN, URI, XML)},
    **{name: {INTEGER} for name in INTEGER_RANGES},
    DECIMAL: {INTEGER, DECIMAL},
    RATIONAL: {INTEGER, DECIMAL, RATIONAL},
    REAL: {INTEGER, DECIMAL, RATIONAL, REAL},
    PLAIN: {STRING, TAGGED},
    DATE_TIME: {DATE_TIME, DATE_TIME_STAMP},
    DURATION: {DURATION, YEAR_MONTH, DAY_TIME, NO_TIME},
    **{name: {name, NO_TIME} for name in (YEAR_MONTH, DAY_TIME)},
}
"""Each datatype that is understood, with the narrowest datatypes of the values in it."""

Comparison = Callable[[Any, Any], bool]
BOUNDS: dict[str, Comparison] = {
    XSD + "minInclusive": operator.ge,
    XSD + "minExclusive": operator.gt,
    XSD + "maxInclusive": operator.le,
    XSD + "maxExclusive": operator.lt,
}
LENGTHS: dict[str, Comparison] = {
    XSD + "length": operator.eq,
    XSD + "minLength": operator.ge,
    XSD + "maxLength": operator.le,
}


class Point(NamedTuple):
    """All that a data range can tell about a value.

    A point without a literal stands for values that no range lists.
    """

    datatype: str
    measure: Number | None = None
    """The quantity that facets compare: a number, or the length of a string."""
    literal: Literal | None = None

    @classmethod
    def of(cls, literal: Literal) -> "Point":
        """Return the point of a canonical literal."""
        measure = len(literal.text) if literal.datatype == STRING else number(literal)
        return cls(narrowest_datatype(literal), measure, literal)


def narrowest_datatype(literal: Literal) -> str:
    """Return the narrowest datatype of a canonical literal, as `MEMBERS` lists it."""
    if is_opaque(literal):
        return IN_NO_DATATYPE
    if literal.datatype == DATE_TIME and (time := date_time(literal)) and time.zone is not None:
        return DATE_TIME_STAMP
    if length := duration(literal):
        if length.months:
            return DURATION if length.seconds else YEAR_MONTH
        return DAY_TIME if length.seconds else NO_TIME
    return literal.datatype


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
    """Return whether it is known just which values a range holds."""
    match data_range:
        case Datatype(name, facets) if name in MEMBERS:
            is_numeric = not MEMBERS[name].isdisjoint((INTEGER, *FLOATS))
            known = BOUNDS if is_numeric else LENGTHS if name == STRING else {}
            return all(facet in known and limit_of(name, at) is not None for facet, at in facets)
        case model.And(operands) | model.Or(operands):
            return all(map(is_decidable, operands))
        case model.Not(operand):
            return is_decidable(operand)
    return isinstance(data_range, model.OneOf) and not any(map(is_opaque, data_range.values))


def is_testable(data_range: Concept) -> bool:
    """Return whether it is decidable, or a list. Even an opaque literal is found in a list."""
    return isinstance(data_range, model.OneOf) or is_decidable(data_range)


def contains(data_range: Concept, literal: Literal) -> bool | None:
    """Return whether a range holds a canonical literal, or None if that is not known."""
    match data_range:
        case model.OneOf(values):
            if literal in map(canonical, values):
                return True
            return None if any(map(is_opaque, (literal, *values))) else False
        case model.And(operands) | model.Or(operands):
            decisive = isinstance(data_range, model.Or)
            found = {contains(operand, literal) for operand in operands}
            return decisive if decisive in found else None if None in found else not decisive
        case model.Not(operand):
            return None if (is_inside := contains(operand, literal)) is None else not is_inside
        case Datatype(literal.datatype, ()) if not is_ill_typed(literal):
            return True
    if is_opaque(literal) or not is_decidable(data_range):
        return None
    return covers(data_range, Point.of(literal))


def covers(data_range: Concept, point: Point) -> bool:
    """Return whether a decidable range holds the values that a point stands for."""
    match data_range:
        case model.OneOf(values):
            return any(point.literal == canonical(value) for value in values)
        case model.And(operands):
            return all(covers(operand, point) for operand in operands)
        case model.Or(operands):
            return any(covers(operand, point) for operand in operands)
        case model.Not(operand):
            return not covers(operand, point)
        case Datatype(name) if point.datatype in MEMBERS[name]:
            measure = point.measure
            return all(measure is not None and test(measure, at) for test, at in limits(data_range))
    return False


def limits(datatype: Datatype) -> list[tuple[Comparison, Number]]:
    """Return the comparisons that the measure of a value must pass."""
    name, tests = datatype.name, BOUNDS | LENGTHS
    own = zip((operator.ge, operator.le), INTEGER_RANGES.get(name, ()), strict=False)
    facets = ((tests[facet], limit_of(name, at)) for facet, at in datatype.facets)
    return [(test, at) for test, at in (*own, *facets) if at is not None]


def limit_of(datatype: str, limit: Literal) -> Number | None:
    """Return a facet's limit as a number of the kind that it restricts, whatever its datatype."""
    if is_opaque(limit):
        return None
    own = (datatype,) if datatype in FLOATS else (DECIMAL, RATIONAL)
    amounts = (number(Literal(limit.text, name)) for name in own)
    return next((amount for amount in amounts if amount is not None), None)
