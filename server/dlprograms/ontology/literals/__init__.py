"""Literals by value, as OWL 2 and XML Schema 1.1 define them."""

from dlprograms.ontology.literals.dates import instant
from dlprograms.ontology.literals.durations import duration_seconds
from dlprograms.ontology.literals.numbers import (
    DECIMAL,
    FLOAT,
    FLOATS,
    INTEGER,
    INTEGER_RANGES,
    RATIONAL,
    REAL,
    Number,
    number,
)
from dlprograms.ontology.literals.texts import BOOLEAN, STRING, as_text
from dlprograms.ontology.literals.values import canonical, is_ill_typed, is_opaque

__all__ = [
    "BOOLEAN",
    "DECIMAL",
    "FLOAT",
    "FLOATS",
    "INTEGER",
    "INTEGER_RANGES",
    "RATIONAL",
    "REAL",
    "STRING",
    "Number",
    "as_text",
    "canonical",
    "duration_seconds",
    "instant",
    "is_ill_typed",
    "is_opaque",
    "number",
]
