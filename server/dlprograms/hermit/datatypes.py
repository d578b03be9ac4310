"""Literals and datatypes in the forms that HermiT reads correctly."""

import re

from dlprograms.hermit.clauses import InexpressibleError, short
from dlprograms.ontology.data_ranges import REAL
from dlprograms.ontology.literals import (
    BOOLEAN,
    DECIMAL,
    FLOATS,
    INTEGER_RANGES,
    RATIONAL,
    STRING,
    canonical,
    number,
)
from dlprograms.ontology.model import RDF, XSD, Datatype, Literal, Value

PLAIN, TAGGED = RDF + "PlainLiteral", RDF + "langString"
DATE_TIME, URI = XSD + "dateTime", XSD + "anyURI"
BINARY = (XSD + "hexBinary", XSD + "base64Binary")
PRIMITIVES = (REAL, *FLOATS, PLAIN, BOOLEAN, DATE_TIME, URI, *BINARY)
"""Every value that HermiT knows is in exactly one of them."""

_NUMBERS = {*INTEGER_RANGES, DECIMAL, RATIONAL, REAL}
_TOKENS = ("normalizedString", "token", "language", "Name", "NCName", "NMTOKEN")
_STRINGS = {STRING, PLAIN, *(XSD + name for name in _TOKENS)}
_MOMENTS = {DATE_TIME, DATE_TIME + "Stamp"}
NATIVE = {*PRIMITIVES, *_NUMBERS, *_STRINGS, *_MOMENTS}
"""The datatypes that are left to HermiT."""

_BOUNDS = {XSD + end + kind for end in ("min", "max") for kind in ("Inclusive", "Exclusive")}
_LENGTHS = {XSD + name for name in ("length", "minLength", "maxLength")}
_SPECIAL_FLOATS = {"inf": "INF", "-inf": "-INF", "nan": "NaN"}
_SPELLINGS = {
    BOOLEAN: r"true|false",
    BINARY[0]: r"([0-9A-F]{2})*",
    BINARY[1]: r"([A-Za-z0-9+/]{4})*([A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?",
    DATE_TIME: r"-?[0-9]{4}-[0-9]{2}-[0-9]{2}T([0-9]{2}:){2}[0-9]{2}(\.[0-9]{1,3})?"
    r"(Z|[+-][0-9]{2}:[0-9]{2})?",
}


def constant(value: Value) -> Literal:
    """Return the one spelling of a literal's value. HermiT reads it if its datatype is native."""
    literal = canonical(value)
    if isinstance(literal, str):
        raise InexpressibleError(f"The individual {short(literal)} stands for a data value.")
    text, datatype, language = literal
    if language:
        return Literal(f"{text}@{language}", PLAIN)
    if datatype in _NUMBERS or datatype in FLOATS:
        if number(literal) is not None:
            return Literal(_SPECIAL_FLOATS.get(text, text), datatype)
    elif datatype != TAGGED and re.fullmatch(_SPELLINGS.get(datatype, "(?s).*"), text):
        return literal
    raise InexpressibleError(f'HermiT cannot read "{text}" as a value of {short(datatype)}.')


def restriction(datatype: Datatype) -> Datatype:
    """Return a native datatype with its facets as HermiT reads them."""
    name = datatype.name
    return Datatype(name, tuple((facet, _limit(name, facet, at)) for facet, at in datatype.facets))


def _limit(datatype: str, facet: str, limit: Literal) -> Literal:
    """Return a facet's value. As in `data_ranges`, it is of the kind that it restricts."""
    if facet in _BOUNDS and (datatype in _NUMBERS or datatype in FLOATS):
        return constant(Literal(limit.text, datatype if datatype in FLOATS else RATIONAL))
    if facet in _BOUNDS and datatype in _MOMENTS:
        return constant(Literal(limit.text, DATE_TIME))
    has_length = datatype in _STRINGS or datatype in (URI, *BINARY)
    if facet in _LENGTHS and has_length and re.fullmatch(r"\+?[0-9]{1,9}", limit.text.strip()):
        return constant(Literal(limit.text, RATIONAL))
    raise unknown_facet(datatype, facet)


def unknown_facet(datatype: str, facet: str) -> InexpressibleError:
    return InexpressibleError(f"HermiT cannot use the facet {short(facet)} on {short(datatype)}.")
