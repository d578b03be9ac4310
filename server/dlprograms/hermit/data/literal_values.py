"""The values of literals. Two literals are the same just if their values are equal."""

from base64 import b64decode
from ctypes import c_float
from functools import lru_cache
from math import isnan
from typing import NamedTuple

from dlprograms.hermit.dl_clauses import InexpressibleError, short
from dlprograms.ontology.data_ranges import narrowest_datatype
from dlprograms.ontology.literals import (
    FLOAT,
    FLOATS,
    REAL,
    STRING,
    Number,
    canonical,
    is_ill_typed,
    number,
)
from dlprograms.ontology.literals.dates import DATE, DATE_TIME, date_time
from dlprograms.ontology.literals.durations import DURATION
from dlprograms.ontology.literals.texts import BINARY, HEX, PLAIN, URI
from dlprograms.ontology.model import Literal

ZONED, LOCAL = "zoned", "local"
FURTHEST_ZONE = 14 * 3600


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
    if is_ill_typed(literal):
        text, datatype = literal.text, short(literal.datatype)
        raise InexpressibleError(f'"{text}" cannot be read as a value of {datatype}.')
    return _read(literal)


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
        octets = bytes.fromhex(text) if datatype == HEX else b64decode(text)
        return DataValue(datatype, len(octets), text=f"{int.from_bytes(octets):x}")
    if datatype in (DATE_TIME, DATE) and (time := date_time(literal)):
        return moment_value(datatype, time.seconds, time.zone)
    if datatype == DURATION:
        return DataValue(DURATION, kind=narrowest_datatype(literal), text=text)
    return DataValue(datatype, text=text)


def _rounded(amount: float, datatype: str) -> float:
    return c_float(amount).value if datatype == FLOAT else amount
