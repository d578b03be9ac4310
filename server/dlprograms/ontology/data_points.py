"""A finite partition of all data values, as fine as some data ranges need it.

The limits and listed values of the ranges cut each datatype into pieces, and every range is a
union of pieces. With one point for each piece, reasoning about ranges is reasoning about sets.
"""

import math
import struct
from collections.abc import Iterable, Iterator
from fractions import Fraction
from itertools import pairwise

from dlprograms.ontology.concepts import parts
from dlprograms.ontology.data_ranges import IN_NO_DATATYPE, MEMBERS, NO_TIME, Point, covers, limits
from dlprograms.ontology.literals import (
    BOOLEAN,
    DECIMAL,
    FLOAT,
    FLOATS,
    INTEGER,
    RATIONAL,
    REAL,
    STRING,
    Number,
    canonical,
)
from dlprograms.ontology.literals.durations import DURATION
from dlprograms.ontology.literals.numbers import exact_literal, float_literal
from dlprograms.ontology.model import Concept, Datatype, Literal, OneOf

_NUMBERS = MEMBERS[REAL]
_UNORDERED = set[str]().union(*MEMBERS.values()) - {*_NUMBERS, *FLOATS, STRING, BOOLEAN, NO_TIME}
_ALWAYS_LISTED = (
    Literal(""),
    Literal("PT0S", DURATION),
    *(Literal(text, BOOLEAN) for text in ("true", "false")),
    *(Literal(text, name) for text in ("NaN", "-0") for name in FLOATS),
)

Piece = tuple[Point, float]
"""A point, and how many values it stands for."""


def pieces(data_ranges: Iterable[Concept]) -> dict[Point, float]:
    """Return one point for each piece into which some ranges cut the values, with its size.

    The ranges must pass `is_testable`.
    """
    inner = [part for data_range in data_ranges for part in parts(data_range)]
    values = (value for part in inner if isinstance(part, OneOf) for value in part.values)
    listed = [_point(v) for v in (*_ALWAYS_LISTED, *values) if isinstance(v, Literal)]
    marks = [(p.datatype, p.measure) for p in listed if p.measure is not None]
    marks += [(p.name, at) for p in inner if isinstance(p, Datatype) for _, at in limits(p)]

    def cuts(datatypes: set[str]) -> list[Number]:
        own = (at for name, at in marks if not datatypes.isdisjoint(MEMBERS.get(name, ())))
        return sorted({0, *(at for at in own if -math.inf < at < math.inf)})

    found = [
        *((point, 1.0) for point in listed),
        *((Point(name), math.inf) for name in (*_UNORDERED, IN_NO_DATATYPE)),
        *_numbers(cuts(_NUMBERS)),
        *_strings(cuts({STRING})),
        *(piece for name in FLOATS for piece in _floats(name, cuts({name}))),
    ]
    return {point: size for point, size in found if size}


def points_in(data_range: Concept, points: Iterable[Point]) -> frozenset[Point]:
    """Return the points that are in a range. They must come from `pieces`, given that range."""
    if isinstance(data_range, OneOf):
        return frozenset(_point(v) for v in data_range.values if isinstance(v, Literal))
    return frozenset(point for point in points if covers(data_range, point))


def _point(literal: Literal) -> Point:
    value = canonical(literal)
    assert isinstance(value, Literal)
    return Point.of(value)


def _intervals(cuts: list[Number]) -> Iterator[tuple[Number, Number, Fraction]]:
    """Yield the open intervals around the cuts, each with a number inside it."""
    yield -math.inf, cuts[0], Fraction(cuts[0]) - 1
    for low, high in pairwise(cuts):
        yield low, high, (Fraction(low) + Fraction(high)) / 2
    yield cuts[-1], math.inf, Fraction(cuts[-1]) + 1


def _integers_between(low: Number, high: Number) -> float:
    if high == math.inf or low == -math.inf:
        return math.inf
    count = math.ceil(high) - math.floor(low) - 1
    return count if count < 2**64 else math.inf


def _numbers(cuts: list[Number]) -> Iterator[Piece]:
    for cut in cuts:
        yield Point.of(exact_literal(cut)), 1
    for low, high, inside in _intervals(cuts):
        yield Point(INTEGER, inside), _integers_between(low, high)
        yield from ((Point(name, inside), math.inf) for name in (DECIMAL, RATIONAL, REAL))


def _strings(cuts: list[Number]) -> Iterator[Piece]:
    """Yield a piece for each class of string lengths.

    Of any length but 0, there are more strings than an ontology could list.
    """
    lengths = [cut for cut in cuts if cut == int(cut)]
    lengths += [inside for low, high, inside in _intervals(cuts) if _integers_between(low, high)]
    return ((Point(STRING, length), math.inf) for length in lengths if length > 0)


def _floats(datatype: str, cuts: list[Number]) -> Iterator[Piece]:
    def rank(value: Number) -> int:
        """Return the position of a float among all floats.

        Those of one sign are in the order of their bits.
        """
        bits = struct.pack(">f" if datatype == FLOAT else ">d", abs(value))
        return int.from_bytes(bits) * (1 if value > 0 else -1)

    for cut in (-math.inf, *cuts, math.inf):
        yield _point(float_literal(cut, datatype)), 1
    for low, high, inside in _intervals(cuts):
        yield Point(datatype, inside), rank(high) - rank(low) - 1
