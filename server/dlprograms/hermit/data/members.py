"""The values that are in some restrictions and outside others.

The limits of the restrictions cut a value space into cells, whose values no facet tells apart. So
one value of each cell is tested. An infinite cell repeats one stand-in, since it is only counted.
"""

import struct
from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import chain, islice, pairwise, repeat
from math import ceil, floor, inf, nan

from dlprograms.hermit.data.literal_values import (
    FURTHEST_ZONE,
    DataValue,
    float_value,
    moment_value,
)
from dlprograms.hermit.data.matching_strings import words
from dlprograms.hermit.data.restrictions import Restriction
from dlprograms.ontology.data_ranges import MEMBERS, NO_TIME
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
)
from dlprograms.ontology.literals.dates import DATE, DATE_TIME, DAY
from dlprograms.ontology.literals.durations import DURATION
from dlprograms.ontology.literals.numbers import exact_literal
from dlprograms.ontology.literals.texts import BINARY, PLAIN, TAGGED, URI

_Cells = Iterator[Iterable[DataValue]]
_FAR = 2**60
"""No count that HermiT asks about tells this distance from an infinite one."""
_ZONES = range(-FURTHEST_ZONE, FURTHEST_ZONE + 1, 60)


def members(inside: Sequence[Restriction], outside: Sequence[Restriction]) -> Iterator[DataValue]:
    """Yield the values in all of `inside`, which is not empty, and in none of `outside`."""
    space = inside[0].space
    if any(restriction.space != space for restriction in inside):
        return
    outside = [restriction for restriction in outside if restriction.space == space]
    limits = {bound.limit for restriction in (*inside, *outside) for bound in restriction.bounds}
    if space in (PLAIN, URI):
        yield from _texts(inside, outside, limits)
        return
    for cell in map(iter, _cells(space, limits)):
        for first in islice(cell, 1):
            if all(r.admits(first) for r in inside) and not any(r.admits(first) for r in outside):
                yield from chain([first], cell)


def _cells(space: str, limits: set[Number]) -> _Cells:
    if space == REAL:
        return _numbers(limits)
    if space in FLOATS:
        return _floats(space, limits)
    if space in (DATE_TIME, DATE):
        shifts = (-FURTHEST_ZONE, 0, FURTHEST_ZONE)
        return _moments(space, {limit + shift for limit in limits for shift in shifts})
    if space in BINARY:
        return (_octets(space, lengths) for lengths in _lengths(limits))
    if space == BOOLEAN:
        return iter([[DataValue(BOOLEAN, text=truth) for truth in ("true", "false")]])
    if space == DURATION:
        endless = (repeat(DataValue(space, kind=kind)) for kind in MEMBERS[space] - {NO_TIME})
        return iter([[DataValue(space, kind=NO_TIME, text="PT0S")], *endless])
    return iter([repeat(DataValue(space))])


def _gaps(limits: set[Number]) -> Iterator[tuple[Fraction, Fraction]]:
    """Yield the open intervals that the limits leave."""
    cuts = sorted(Fraction(limit) for limit in limits) or [Fraction()]
    return pairwise([cuts[0] - _FAR, *cuts, cuts[-1] + _FAR])


def _between(low: Number, high: Number) -> range:
    return range(floor(low) + 1, ceil(high))


def _numbers(limits: set[Number]) -> _Cells:
    for low, high in _gaps(limits):
        yield [DataValue(REAL, low, exact_literal(low).datatype)]
        yield (DataValue(REAL, integer, INTEGER) for integer in _between(low, high))
        for kind in (DECIMAL, RATIONAL, REAL):
            yield repeat(DataValue(REAL, (low + high) / 2, kind))


def _floats(space: str, limits: set[Number]) -> _Cells:
    rank, unrank = _ranking(*("fi" if space == FLOAT else "dq"))
    cuts = sorted({rank(limit) for limit in (*limits, -inf, -0.0, 0.0, inf)})
    yield [float_value(space, nan)]
    for ranks in (*([cut] for cut in cuts), *(_between(*pair) for pair in pairwise(cuts))):
        yield (float_value(space, unrank(at)) for at in ranks)


def _ranking(real: str, whole: str) -> tuple[Callable[[Number], int], Callable[[int], float]]:
    """Return the functions to and from the place of a float among all floats of its size."""
    magnitude = 2 ** (8 * struct.calcsize(whole) - 1) - 1

    def flipped(bits: int) -> int:
        return bits ^ magnitude if bits < 0 else bits

    return (
        lambda amount: flipped(struct.unpack(whole, struct.pack(real, amount))[0]),
        lambda rank: struct.unpack(real, struct.pack(whole, flipped(rank)))[0],
    )


def _moments(space: str, limits: set[Number]) -> _Cells:
    for low, high in _gaps(limits):
        for zones in ([None], _ZONES):
            yield (
                moment_value(space, low, zone)
                for zone in zones
                if space == DATE_TIME or (low + (zone or 0)) % DAY == 0
            )
            if space == DATE_TIME:
                yield repeat(moment_value(space, (low + high) / 2, zones[0]))
            else:
                yield (
                    moment_value(space, day * DAY - (zone or 0), zone)
                    for zone in zones
                    for day in _between((low + (zone or 0)) / DAY, (high + (zone or 0)) / DAY)
                )


def _lengths(limits: set[Number]) -> Iterator[range]:
    """Yield ranges of lengths that the limits do not tell apart. The first is of just 0."""
    cuts = {max(0, floor(limit) + step) for limit in (0, *limits) for step in (0, 1)}
    return (range(*pair) for pair in pairwise(sorted({*cuts, max(cuts) + _FAR})))


def _octets(space: str, lengths: range) -> Iterator[DataValue]:
    for length in lengths:
        for content in range(256 ** min(length, 8)):
            yield DataValue(space, length, text=f"{content:x}")


def _texts(
    inside: Sequence[Restriction], outside: Sequence[Restriction], limits: set[Number]
) -> Iterator[DataValue]:
    space = inside[0].space
    wanted = {language for restriction in (*inside, *outside) for language in restriction.languages}
    tags = [f"{language}-?" for language in sorted({*wanted, "?"})] if space == PLAIN else []
    for tag in ("", *tags):
        for lengths in _lengths(limits):
            shape = DataValue(space, lengths[0], TAGGED if tag else STRING, language=tag)
            if all(restriction.admits(shape) for restriction in inside):
                required = [pattern for restriction in inside for pattern in restriction.patterns]
                excluded = [r.patterns for r in outside if r.admits(shape)]
                for word in words(required, excluded, lengths):
                    if tag or word is None:
                        yield from repeat(shape)
                    else:
                        yield shape._replace(measure=len(word), text=word)
