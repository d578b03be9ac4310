"""Lexical forms, canonical forms and values of the built-in datatypes."""

from fractions import Fraction
from random import Random

import pytest

from dlprograms.ontology.literals import (
    as_text,
    canonical,
    duration_seconds,
    instant,
    is_ill_typed,
    is_opaque,
    number,
)
from dlprograms.ontology.literals.values import DATATYPES
from dlprograms.ontology.model import OWL, RDF, XSD, Literal

DAY = 86_400


def xsd(text, name):
    return Literal(text, XSD + name)


@pytest.mark.parametrize(
    ("text", "name", "seconds"),
    [
        ("1970-01-01T00:00:00.25", "dateTime", Fraction(1, 4)),
        ("2001-09-09T03:46:40+02:00", "dateTimeStamp", 10**9),
        ("1969-12-31T24:00:00Z", "dateTime", 0),
        ("1970-01-02-01:00", "date", DAY + 3600),
        ("1970-02", "gYearMonth", 31 * DAY),
        ("10000", "gYear", 253_402_300_800),
        ("0000", "gYear", -62_167_219_200),
        ("-0001", "gYear", -62_167_219_200 - 365 * DAY),
        ("01:00:00+02:00", "time", -3600),
        ("24:00:00", "time", 0),
        ("2001-09-09T03:46:40", "dateTimeStamp", None),
        ("1900-02-29", "date", None),
        ("--02-29", "gMonthDay", None),
        ("1970", "integer", None),
    ],
)
def test_the_place_of_a_moment_on_the_time_line(text, name, seconds):
    assert instant(xsd(text, name)) == seconds


@pytest.mark.parametrize(
    ("text", "name", "seconds"),
    [
        ("P1DT1H1M1.5S", "duration", DAY + Fraction("3661.5")),
        ("-P1Y", "yearMonthDuration", Fraction("-365.2425") * DAY),
        ("PT0S", "dayTimeDuration", 0),
        ("P1M", "dayTimeDuration", None),
        ("P0D", "yearMonthDuration", None),
        ("P1DT", "duration", None),
        ("P", "duration", None),
    ],
)
def test_the_length_of_a_duration(text, name, seconds):
    assert duration_seconds(xsd(text, name)) == seconds


CANONICAL = {
    "integer": {"+007": "7", " -0\n": "0", "9" * 30: "9" * 30},
    "byte": {"-128": "-128", "127": "127"},
    "unsignedLong": {"18446744073709551615": "18446744073709551615", "-0": "0"},
    "decimal": {"1.": "1", "+.50": "0.5", "-0.0": "0", "-00.001250": "-0.00125"},
    "double": {"1E3": "1000.0", "+INF": "INF", "-1e999": "-INF", "NaN": "NaN", "-0": "-0.0"},
    "float": {
        "0.100000001": "0.1",
        "1e39": "INF",
        "1e-46": "0.0",
        "16777217": "16777216.0",
        "16777217.0000000001": "16777218.0",
        "16777218.9999999999": "16777218.0",
        "16777219": "16777220.0",
    },
    "boolean": {"1": "true", " false ": "false"},
    "dateTime": {
        "2020-01-01T12:00:00.500-00:00": "2020-01-01T12:00:00.5Z",
        "2020-02-28T24:00:00.00+14:00": "2020-02-29T00:00:00+14:00",
        "9999-12-31T24:00:00": "10000-01-01T00:00:00",
        "-0001-12-31T24:00:00": "0000-01-01T00:00:00",
        "2020-01-01T00:00:10.0": "2020-01-01T00:00:10",
    },
    "dateTimeStamp": {"2020-01-01T00:00:00-03:30": "2020-01-01T00:00:00-03:30"},
    "date": {"2000-02-29+00:00": "2000-02-29Z", "-0044-03-15": "-0044-03-15"},
    "time": {"24:00:00": "00:00:00", "10:00:00.10Z": "10:00:00.1Z"},
    "gYear": {"2020+00:00": "2020Z", "-0000": "0000", "2020-05:00": "2020-05:00"},
    "gYearMonth": {" 2020-02 ": "2020-02"},
    "gMonthDay": {"--02-29": "--02-29"},
    "gMonth": {"--12-00:00": "--12Z"},
    "gDay": {"---31": "---31"},
    "duration": {"P13M": "P1Y1M", "PT36H": "P1DT12H", "-PT0S": "PT0S", "-PT60.50S": "-PT1M0.5S"},
    "yearMonthDuration": {"P0Y": "PT0S", "P12M": "P1Y"},
    "dayTimeDuration": {"PT3600S": "PT1H"},
    "hexBinary": {"0aFf": "0AFF", "": ""},
    "base64Binary": {"QUJD\n QQ= =": "QUJDQQ==", "": ""},
    "anyURI": {"a b": "a b"},
    "token": {"a b": "a b", "": "", "\xa0a": "\xa0a"},
    "language": {"en-GB": "en-GB"},
    "Name": {":é-1": ":é-1"},
    "NMTOKEN": {"1.a": "1.a"},
    "rational": {"2/6": "1/3", "-1/008": "-0.125", "+4/2": "2"},
    "PlainLiteral": {"a@b@EN": "a@b@en", "a@": "a", "a": "a"},
    "XMLLiteral": {
        "<a  c='\"' b='1'/>": '<a b="1" c="&quot;"></a>',
        "<![CDATA[<]]>&#65;<!-- < --><?p  d?>": "&lt;A<!-- < --><?p d?>",
        "<a xmlns:p='u' xmlns:q='u'><q:b/></a>": '<a><q:b xmlns:q="u"></q:b></a>',
        "<a xmlns='u'><b xmlns='u'/><c xmlns=''/></a>": '<a xmlns="u"><b></b><c xmlns=""></c></a>',
    },
}
ILL_TYPED = {
    "integer": ["", "ten", "1.0", "1e3", "1_000", "٣", "²", "1 2", "\xa01", "9" * 5000],
    "byte": ["128", "-129"],
    "int": ["1.5", "2147483648"],
    "positiveInteger": ["0"],
    "negativeInteger": ["-0"],
    "decimal": [".", "1e3", "1,5", "1/2", "NaN"],
    "double": ["inf", "Infinity", "nan", "-NaN", "1_0", "1e", "1f", "0x10", "１"],
    "boolean": ["True", "yes", "01"],
    "dateTime": [
        "2020-01-01",
        "2020-01-01 00:00:00",
        "2020-01-01T00:00",
        "2020-01-01T23:59:60",
        "2020-01-01T24:00:00.1",
        "2020-01-01T00:00:00+14:01",
        "2020-01-01T00:00:00+0100",
    ],
    "dateTimeStamp": ["2020-01-01T00:00:00"],
    "date": ["2020-13-01", "2021-02-29", "2020-04-31", "2020-1-1", "02020-01-01", "20200101"],
    "time": ["25:00:00", "10:00"],
    "gYear": ["999", "+2020"],
    "gMonthDay": ["--02-30"],
    "gMonth": ["--01--", "01"],
    "duration": ["P", "PT", "P1S", "P1W", "P-1D", "P1.5D", "P1M1Y"],
    "hexBinary": ["0", "0g", "00 00"],
    "base64Binary": ["QQ", "QR==", "QQ==QQ==", "a-b_"],
    "normalizedString": ["a\tb"],
    "token": [" a", "a  b"],
    "language": ["", "en_GB", "abcdefghi"],
    "Name": ["1a"],
    "NCName": ["a:b"],
    "NMTOKEN": ["", "a b"],
    "rational": ["1/0", "1/00", "0.5", "1", "1/-2"],
    "real": ["1"],
    "PlainLiteral": ["ann@example.org"],
    "langString": ["a"],
    "XMLLiteral": ["<a>", "a & b", "<p:a/>", "&nbsp;", "</all><all>"],
    "datetime": ["2020-01-01T00:00:00"],
}


def typed(text, name):
    namespace = OWL if name in ("rational", "real") else XSD
    return Literal(text, (RDF if name.endswith(("Literal", "gString")) else namespace) + name)


@pytest.mark.parametrize("name", CANONICAL)
def test_canonical_forms(name):
    for text, expected in CANONICAL[name].items():
        found = canonical(typed(text, name))
        assert as_text(found) == expected
        assert not is_opaque(typed(text, name)) and not is_opaque(found)
        assert canonical(found) == found


@pytest.mark.parametrize("name", ILL_TYPED)
def test_an_ill_typed_literal_has_no_value(name):
    for literal in (typed(text, name) for text in ILL_TYPED[name]):
        assert is_ill_typed(literal), literal
        assert (canonical(literal), number(literal), instant(literal)) == (literal, None, None)


def test_a_literal_of_an_unknown_datatype_is_opaque_and_not_ill_typed():
    for datatype in ("urn:metres", XSD + "QName", RDF + "HTML"):
        assert is_opaque(Literal("5", datatype))
        assert not is_ill_typed(Literal("5", datatype))


def test_a_changed_literal_is_ill_typed_or_has_a_stable_canonical_form():
    random = Random(0)
    seeds = [typed(text, name) for name, texts in CANONICAL.items() for text in texts]
    for _ in range(5000):
        text, datatype, _ = random.choice(seeds)
        at = random.randint(0, len(text))
        text = (
            text[:at] + random.choice(["", *"0129+-.:eETZ <&\0"]) + text[at + random.randrange(2) :]
        )
        found = canonical(Literal(text, datatype))
        has_no_value = DATATYPES[datatype](Literal(text, datatype)) is None
        assert is_opaque(found) == is_opaque(Literal(text, datatype)) == has_no_value
        assert canonical(found) == found
