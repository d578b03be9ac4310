"""Lexical forms, canonical forms and values of the built-in datatypes."""

from fractions import Fraction

import pytest

from dlprograms.ontology.literals import duration_seconds, instant
from dlprograms.ontology.model import XSD, Literal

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
