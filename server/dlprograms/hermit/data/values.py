"""The values of literals. Two literals are the same just if their values are equal."""

import re
from base64 import b64decode
from ctypes import c_float
from datetime import date
from fractions import Fraction
from functools import lru_cache
from math import isnan
from typing import NamedTuple

from dlprograms.hermit.clauses import InexpressibleError, short
from dlprograms.ontology.data_ranges import REAL
from dlprograms.ontology.literals import (
    BOOLEAN,
    DECIMAL,
    FLOAT,
    FLOATS,
    INTEGER_RANGES,
    RATIONAL,
    STRING,
    Number,
    canonical,
    number,
)
from dlprograms.ontology.model import RDF, XSD, Literal

PLAIN, TAGGED, URI = RDF + "PlainLiteral", RDF + "langString", XSD + "anyURI"
DATE_TIME, DATE = XSD + "dateTime", XSD + "date"
BINARY = (XSD + "hexBinary", XSD + "base64Binary")
NUMBERS = {*INTEGER_RANGES, DECIMAL, RATIONAL, REAL}
ZONED, LOCAL = "zoned", "local"
DAY, FURTHEST_ZONE = 24 * 3600, 14 * 3600

_MOMENT = re.compile(
    r"(?P<day>\d{4}-\d\d-\d\d)"
    r"(?P<time>T(([01]\d|2[0-3]):[0-5]\d:[0-5]\d(\.\d{1,99})?|24:00:00))?"
    r"(?P<zone>Z|[+-]((0\d|1[0-3]):[0-5]\d|14:00))?",
    re.ASCII,
)


class DataValue(NamedTuple):
    space: str
    """The widest datatype that has it. Different spaces have no value in common."""
    measure: Number | None = None
    """What facets compare: a number, a length, or the seconds of a moment in UTC."""
    kind: str = ""
    """What tells the datatypes of one space apart, such as whether a number is an integer."""
    text: str = ""
    """What else makes it the value that it is."""
    language: str = ""


@lru_cache(100_000)
def value_of(literal: Literal | str) -> DataValue:
    literal = canonical(literal)
    if isinstance(literal, str):
        raise InexpressibleError(f"The individual {short(literal)} stands for a data value.")
    try:
        return _read(literal)
    except ValueError:
        text, datatype = literal.text, short(literal.datatype)
        raise InexpressibleError(f'"{text}" cannot be read as a value of {datatype}.') from None


def float_value(datatype: str, amount: float) -> DataValue:
    """Return a float's value. The two zeros are different values of the same measure."""
    return DataValue(datatype, None if isnan(amount) else amount, text=repr(amount))


def moment_value(datatype: str, seconds: Number, zone: int | None) -> DataValue:
    """Return a moment's value. As in OWL 2, the same instant in another zone is another value."""
    return DataValue(datatype, seconds, LOCAL if zone is None else ZONED, str(zone))


def _read(literal: Literal) -> DataValue:
    text, datatype, language = literal
    if (amount := number(literal)) is not None:
        if datatype in FLOATS:
            return float_value(datatype, _rounded(float(amount), datatype))
        return DataValue(REAL, amount, datatype)
    if datatype == STRING or language:
        return DataValue(PLAIN, len(text), datatype, text, language)
    if datatype == URI:
        return DataValue(URI, len(text), STRING, text)
    if datatype in BINARY:
        octets = bytes.fromhex(text) if datatype == BINARY[0] else b64decode(text, validate=True)
        return DataValue(datatype, len(octets), text=f"{int.from_bytes(octets):x}")
    if datatype in (DATE_TIME, DATE):
        return _moment(text, datatype)
    is_truth_value = datatype == BOOLEAN and text in ("true", "false")
    if datatype in (*NUMBERS, *FLOATS, TAGGED, BOOLEAN) and not is_truth_value:
        raise ValueError(text)
    return DataValue(datatype, text=text)


def _moment(text: str, datatype: str) -> DataValue:
    parts = _MOMENT.fullmatch(text)
    if not parts or bool(parts["time"]) != (datatype == DATE_TIME):
        raise ValueError(text)
    seconds = date.fromisoformat(parts["day"]).toordinal() * DAY + _seconds(parts["time"] or "")
    if not parts["zone"]:
        return moment_value(datatype, seconds, None)
    zone = int(_seconds(parts["zone"])) * (-1 if parts["zone"][0] == "-" else 1)
    return moment_value(datatype, seconds - zone, zone)


def _seconds(clock: str) -> Fraction:
    """Return the seconds in hours, minutes and any seconds, which follow one leading character."""
    fields = zip(clock[1:].split(":"), (3600, 60, 1), strict=False)
    return sum((Fraction(field or 0) * unit for field, unit in fields), Fraction())


def _rounded(amount: float, datatype: str) -> float:
    return c_float(amount).value if datatype == FLOAT else amount
