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
    STRING,
    Number,
    canonical,
    number,
)
from dlprograms.ontology.model import OWL, RDF, XSD, Concept, Datatype, Literal

REAL = OWL + "real"
_KNOWN_BY_EQUALITY = (
    *(XSD + name for name in ("anyURI", "hexBinary", "base64Binary", "dateTime", "date", "time")),
    *(XSD + name for name in ("gYear", "gYearMonth", "gMonth", "gMonthDay", "gDay")),
    RDF + "langString",
    RDF + "XMLLiteral",
)

MEMBERS: dict[str, set[str]] = {
    **{name: {INTEGER} for name in INTEGER_RANGES},
    DECIMAL: {INTEGER, DECIMAL},
    RATIONAL: {INTEGER, DECIMAL, RATIONAL},
    REAL: {INTEGER, DECIMAL, RATIONAL, REAL},
    RDF + "PlainLiteral": {STRING, RDF + "langString"},
    **{name: {name} for name in (*FLOATS, STRING, BOOLEAN, *_KNOWN_BY_EQUALITY)},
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
    """All that a range can tell of a value. Without a literal, it is one that no range lists."""

    datatype: str
    measure: Number | None = None
    """What facets compare: a number, or the length of a string."""
    literal: Literal | None = None

    @classmethod
    def of(cls, literal: Literal) -> "Point":
        """The literal must be canonical."""
        measure = len(literal.text) if literal.datatype == STRING else number(literal)
        return cls(literal.datatype, measure, literal)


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
        case Datatype(name, facets) if name in MEMBERS:
            is_numeric = not MEMBERS[name].isdisjoint((INTEGER, *FLOATS))
            known = BOUNDS if is_numeric else LENGTHS if name == STRING else {}
            return all(facet in known and _limit(name, at) is not None for facet, at in facets)
        case model.And(operands) | model.Or(operands):
            return all(map(is_decidable, operands))
        case model.Not(operand):
            return is_decidable(operand)
    return isinstance(data_range, model.OneOf)


def contains(data_range: Concept, literal: Literal) -> bool:
    """The literal must be canonical."""
    return covers(data_range, Point.of(literal))


def covers(data_range: Concept, point: Point) -> bool:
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
    """The comparisons that the measure of a value must pass."""
    name, tests = datatype.name, BOUNDS | LENGTHS
    own = zip((operator.ge, operator.le), INTEGER_RANGES.get(name, ()), strict=False)
    facets = ((tests[facet], _limit(name, at)) for facet, at in datatype.facets)
    return [(test, at) for test, at in (*own, *facets) if at is not None]


def _limit(datatype: str, limit: Literal) -> Number | None:
    """A limit is read as a number of the kind that it restricts, whatever its own datatype."""
    return number(Literal(limit.text, datatype if datatype in FLOATS else RATIONAL))
