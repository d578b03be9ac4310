"""Literals by value: `"01"^^xsd:int` and `"1.0"^^xsd:decimal` are one number."""

import re
from ctypes import c_float
from datetime import date, timedelta
from decimal import Decimal, Inexact, localcontext
from fractions import Fraction
from typing import overload

from dlprograms.ontology.literals.durations import duration_seconds as duration_seconds
from dlprograms.ontology.literals.moments import instant as instant
from dlprograms.ontology.model import OWL, RDF, XSD, Literal, Value
from dlprograms.ontology.xml_literals import canonical_xml

STRING, INTEGER, DECIMAL, BOOLEAN = (XSD + n for n in ("string", "integer", "decimal", "boolean"))
RATIONAL, FLOAT = OWL + "rational", XSD + "float"
FLOATS = (FLOAT, XSD + "double")

Number = Fraction | float

INTEGER_RANGES: dict[str, tuple[int | None, int | None]] = {
    XSD + "integer": (None, None),
    XSD + "nonNegativeInteger": (0, None),
    XSD + "positiveInteger": (1, None),
    XSD + "nonPositiveInteger": (None, 0),
    XSD + "negativeInteger": (None, -1),
    **{
        XSD + name: limits
        for signed, bits in (("long", 64), ("int", 32), ("short", 16), ("byte", 8))
        for name, limits in (
            (signed, (-(2 ** (bits - 1)), 2 ** (bits - 1) - 1)),
            ("unsigned" + signed.capitalize(), (0, 2**bits - 1)),
        )
    },
}
_STRINGS = {XSD + n for n in ("normalizedString", "token", "language", "Name", "NCName", "NMTOKEN")}
_NUMERAL = re.compile(r"[+-]?([0-9]{1,1000}(\.[0-9]{0,1000})?|\.[0-9]{1,1000})")
_RATIO = re.compile(r"[+-]?[0-9]{1,3000}/0{0,100}[1-9][0-9]{0,1000}")
_MAX_DIGITS = 3000
_MOMENTS = {XSD + n for n in ("dateTime", "dateTimeStamp", "date", "time")}
_END_OF_DAY = re.compile(r"^(?:([0-9]{4}-[0-9]{2}-[0-9]{2})T)?24:00:00(?![.0-9])")
_TRUTH = {"true": "true", "1": "true", "false": "false", "0": "false"}


@overload
def canonical(value: Literal) -> Literal: ...
@overload
def canonical(value: Value) -> Value: ...
def canonical(value: Value) -> Value:
    """The one spelling of a literal's value. Anything else is returned as it is."""
    if isinstance(value, str):
        return value
    text, datatype, language = value
    if datatype == RDF + "PlainLiteral" and not language:
        text, _, language = text.rpartition("@") if "@" in text else (text, "", "")
        datatype = STRING
    if language:
        return Literal(text, RDF + "langString", language.lower())
    if (amount := number(value)) is not None:
        return Literal(repr(amount), datatype) if datatype in FLOATS else _exact(Fraction(amount))
    if datatype == BOOLEAN and text.strip() in _TRUTH:
        return Literal(_TRUTH[text.strip()], BOOLEAN)
    if datatype == XSD + "hexBinary":
        return Literal(text.strip().upper(), datatype)
    if datatype == XSD + "base64Binary":
        return Literal("".join(text.split()), datatype)
    if datatype == RDF + "XMLLiteral":
        return Literal(canonical_xml(text), datatype)
    if datatype in _MOMENTS:
        text = re.sub(r"(\.\d*[1-9])0+(?!\d)|\.0+(?!\d)", r"\1", text.strip())
        text = _END_OF_DAY.sub(_start_of_next_day, text)
        return Literal(re.sub(r"[+-]00:00$", "Z", text), datatype.removesuffix("Stamp"))
    return Literal(text, STRING if datatype in _STRINGS else datatype)


def number(literal: Literal) -> Number | None:
    """The value of a literal, if it is a well-formed number."""
    text, datatype = literal.text.strip(), literal.datatype
    if datatype in FLOATS:
        try:
            return _single(float(text)) if datatype == FLOAT else float(text)
        except ValueError:
            return None
    if datatype in INTEGER_RANGES or datatype in (DECIMAL, RATIONAL):
        is_ratio = datatype == RATIONAL and _RATIO.fullmatch(text)
        if is_ratio or _NUMERAL.fullmatch(text):
            return int(text) if text.isdigit() else Fraction(text)
    return None


def _start_of_next_day(end: re.Match[str]) -> str:
    try:
        return f"{date.fromisoformat(end[1]) + timedelta(1)}T00:00:00" if end[1] else "00:00:00"
    except (ValueError, OverflowError):
        return end[0]


def _single(value: float) -> float:
    """The shortest decimal that rounds to the same 32 bits."""
    rounded = c_float(value).value
    shortened = (float(f"{rounded:.{digits}g}") for digits in range(1, 10))
    return next((short for short in shortened if c_float(short).value == rounded), rounded)


def _exact(amount: Fraction) -> Literal:
    """A number in the narrowest of integer, decimal and rational that has it."""
    if amount.denominator == 1:
        return Literal(str(amount), INTEGER)
    with localcontext(prec=_MAX_DIGITS) as context:
        context.clear_flags()
        digits = Decimal(amount.numerator) / amount.denominator
    if context.flags[Inexact]:
        return Literal(str(amount), RATIONAL)
    return Literal(f"{digits:f}", DECIMAL)


def as_text(literal: Literal) -> str:
    """What rules see of a literal that is no integer: its text, with any language tag."""
    return f"{literal.text}@{literal.language}" if literal.language else literal.text
