"""Families of data ranges whose members are known by definition, with values that tell them apart.

Whatever some ranges and complements of one family have in common, one of its values is in it.
"""

import math
import operator
import re
from datetime import datetime, timedelta
from fractions import Fraction
from itertools import product
from typing import NamedTuple

from dlprograms.ontology.model import OWL, RDF, XSD, Datatype, Literal, OneOf

BOUNDS = {
    "minInclusive": operator.ge,
    "minExclusive": operator.gt,
    "maxInclusive": operator.le,
    "maxExclusive": operator.lt,
}
LENGTHS = {"length": operator.eq, "minLength": operator.ge, "maxLength": operator.le}


class Family(NamedTuple):
    values: dict
    """Each literal with its value."""
    datatypes: dict
    """Each datatype with its test of a value."""
    facets: list
    """Each facet with its limit and its test of a value."""
    listed: list
    """The literals that an enumeration may hold."""

    def choose_range(self, random):
        """Return a range and the literals in it."""
        if random.random() < 0.15:
            members = random.sample(self.listed, 2)
            return OneOf(tuple(members)), set(members)
        name = random.choice(list(self.datatypes))
        chosen = random.sample(self.facets, random.randint(0, 2))
        tests = [self.datatypes[name], *(test for _, _, test in chosen)]
        members = {at for at, value in self.values.items() if all(test(value) for test in tests)}
        return Datatype(name, tuple((facet, limit) for facet, limit, _ in chosen)), members


def _facets(kinds, limits, holds=lambda compare, value, limit: compare(value, limit)):
    return [
        (XSD + kind, literal, lambda value, c=compare, at=limit: holds(c, value, at))
        for kind, compare in kinds.items()
        for literal, limit in limits.items()
    ]


def _numbers():
    values = {
        Literal(f"{n}/12", OWL + "rational"): Fraction(n, 12)
        for n in (*range(-36, 49), 9000, -9000)
    }
    limits = {literal: at for literal, at in values.items() if at in (-1, -0.5, 0, 1, 1.5, 2)}
    datatypes = {
        OWL + "rational": lambda value: True,
        XSD + "decimal": lambda value: value.denominator % 3,
        XSD + "integer": lambda value: value.denominator == 1,
        XSD + "positiveInteger": lambda value: value.denominator == 1 and value > 0,
        XSD + "nonPositiveInteger": lambda value: value.denominator == 1 and value <= 0,
        XSD + "byte": lambda value: value.denominator == 1 and abs(value) < 100,
    }
    return Family(values, datatypes, _facets(BOUNDS, limits), list(limits))


def _floats(datatype):
    texts = ["-INF", "-2", "-1", "-0.5", "-0", "0", "0.5", "1", "2", "INF", "NaN"]
    values = {Literal(text, datatype): float(text) for text in texts}
    limits = {literal: at for literal, at in values.items() if abs(at) in (0, 1, math.inf)}
    return Family(values, {datatype: lambda value: True}, _facets(BOUNDS, limits), list(limits))


def _lengths(measure):
    limits = {Literal(str(length), XSD + "integer"): length for length in range(3)}
    return _facets(LENGTHS, limits, lambda compare, value, at: compare(measure(value), at))


def _strings():
    texts = ["".join(letters) for n in range(5) for letters in product("a1\t😀", repeat=n)]
    literals = [Literal(text) for text in texts]
    literals += [Literal(text, RDF + "langString", "en") for text in texts]
    patterns = [
        (XSD + "pattern", Literal(pattern), lambda value, p=pattern: re.fullmatch(p, value.text))
        for pattern in (r"\d+", "a.*", "[^a]?")
    ]
    datatypes = {
        RDF + "PlainLiteral": lambda value: True,
        RDF + "langString": lambda value: value.language,
        XSD + "string": lambda value: not value.language,
        XSD + "normalizedString": lambda value: not value.language and "\t" not in value.text,
    }
    facets = _lengths(lambda value: len(value.text)) + 2 * patterns
    listed = [Literal(""), Literal("aaaa"), Literal("1111", RDF + "langString", "en")]
    return Family({literal: literal for literal in literals}, datatypes, facets, listed)


def _octets():
    values = {Literal(f"0{digit}" * n, XSD + "hexBinary"): n for digit in "AB" for n in range(4)}
    return Family(values, {XSD + "hexBinary": lambda n: True}, _lengths(int), list(values)[:3])


def _precedes(compare, value, limit):
    """A time without a zone may be in any zone, so it must compare so in all of them."""
    if bool(value.tzinfo) == bool(limit.tzinfo):
        return compare(value, limit)
    value, limit = (
        at.replace(tzinfo=None) - (at.utcoffset() or timedelta()) for at in (value, limit)
    )
    return all(compare(value + timedelta(hours=h), limit) for h in (-14.001, 14.001))


def _moments():
    def read(texts):
        return {Literal(text, XSD + "dateTime"): datetime.fromisoformat(text) for text in texts}

    days = [f"2020-01-{day:02}T{hour:02}:00:00" for day in range(1, 10) for hour in (0, 6, 18)]
    values = read(day + end for day in days for end in ("", "Z", "+01:00", ".5", ".25Z"))
    limits = read(["2020-01-03T00:00:00Z", "2020-01-05T00:00:00", "2020-01-07T00:00:00Z"])
    datatypes = {XSD + "dateTime": lambda at: True, XSD + "dateTimeStamp": lambda at: at.tzinfo}
    listed = list(values)[:3] + [literal for literal in limits if not literal.text.endswith("Z")]
    return Family(values, datatypes, _facets(BOUNDS, limits, _precedes), listed)


FAMILIES = {
    "numbers": _numbers(),
    "floats": _floats(XSD + "float"),
    "doubles": _floats(XSD + "double"),
    "strings": _strings(),
    "octets": _octets(),
    "moments": _moments(),
}
