"""Literals by value: `"01"^^xsd:int` and `"1.0"^^xsd:decimal` are one number."""

import re
from decimal import Decimal

from dlprograms.ontology.model import RDF, XSD, Literal, Value

STRING, INTEGER, DECIMAL, BOOLEAN = (XSD + n for n in ("string", "integer", "decimal", "boolean"))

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
_TRUTH = {"true": "true", "1": "true", "false": "false", "0": "false"}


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
    if (datatype in INTEGER_RANGES or datatype == DECIMAL) and _NUMERAL.fullmatch(text.strip()):
        number = Decimal(text)
        if number == int(number):
            return Literal(str(int(number)), INTEGER)
        return Literal(f"{number:f}".rstrip("0"), DECIMAL)
    if datatype == BOOLEAN and text.strip() in _TRUTH:
        return Literal(_TRUTH[text.strip()], BOOLEAN)
    if datatype in (XSD + "double", XSD + "float"):
        try:
            return Literal(repr(float(text)), datatype)
        except ValueError:
            return value
    if datatype in (XSD + "dateTime", XSD + "dateTimeStamp"):
        text = re.sub(
            r"[+-]00:00$", "Z", re.sub(r"(\.\d*[1-9])0+\b|\.0+(?!\d)", r"\1", text.strip())
        )
        return Literal(text, XSD + "dateTime")
    return Literal(text, STRING if datatype in _STRINGS else datatype)


def as_text(literal: Literal) -> str:
    """What rules see of a literal that is no integer: its text, with any language tag."""
    return f"{literal.text}@{literal.language}" if literal.language else literal.text
