"""Literals that their datatypes do not have, such as `"ten"^^xsd:integer`."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from dlprograms.loading.linked_program import LinkedProgram
from dlprograms.ontology.block_expressions import ExpressionReader
from dlprograms.ontology.display import typed_literal
from dlprograms.ontology.document import Document
from dlprograms.ontology.literal_places import places_of
from dlprograms.ontology.literals import INTEGER_RANGES, is_ill_typed
from dlprograms.ontology.literals.numbers import EXACT_NUMBERS, MAX_DIGITS, MAX_DIGITS_OF_A_RATIO
from dlprograms.ontology.literals.texts import TAGGED
from dlprograms.ontology.literals.values import DATATYPES, intended_datatype
from dlprograms.ontology.model import Assertion, Literal
from dlprograms.ontology.names import local_part
from dlprograms.syntax import tree
from dlprograms.text.diagnostics import Diagnostic, Severity
from dlprograms.text.source import Location

CODE = "ill-typed"
MAX_IN_A_FILE = 30
"""A file with more gets one warning for each datatype."""

_FORMS = {
    "integer": "digits, with no point or exponent",
    "decimal": "digits, with a point and no exponent",
    "rational": "a ratio such as 1/3",
    "real": "an xsd:decimal or an owl:rational",
    **dict.fromkeys(("float", "double"), "a number such as 1.5 or 2E-3, or INF, -INF or NaN"),
    "boolean": "true, false, 1 or 0",
    "dateTime": "a day of the calendar and a time, such as 2024-02-29T18:30:00",
    "dateTimeStamp": "a day of the calendar, a time and a zone, such as 2024-02-29T18:30:00Z",
    "date": "a day of the calendar, such as 2024-02-29",
    "time": "a time such as 18:30:00",
    "gYearMonth": "a year and a month, such as 2024-02",
    "gYear": "a year of at least four digits",
    "gMonthDay": "a month and a day, such as --02-29",
    "gMonth": "a month such as --02",
    "gDay": "a day such as ---29",
    "duration": "a duration such as P1Y2M3DT4H5M6S",
    "yearMonthDuration": "years and months, such as P1Y2M",
    "dayTimeDuration": "days and a time, such as P3DT4H5M6S",
    "hexBinary": "pairs of hexadecimal digits",
    "base64Binary": "Base64 in groups of four characters, padded with =",
    "normalizedString": "text without tabs and line breaks",
    "token": "words with single spaces between them, and none around them",
    **dict.fromkeys(("language", "langString"), "a language tag such as en or en-GB"),
    "PlainLiteral": "text, then @ and any language tag",
    "Name": "an XML name",
    "NCName": "an XML name without a colon",
    "NMTOKEN": "only characters that an XML name can have",
    "XMLLiteral": "well-formed XML that declares its prefixes",
}


def check(linked: LinkedProgram) -> Iterator[Diagnostic]:
    for document in linked.all_documents:
        yield from (_warning(*found) for found in _in_an_ontology(document))
    for occurrence in linked.program.occurrences.values():
        statement, display = occurrence.statement, occurrence.base.display
        reader = ExpressionReader(display.entities, display.individuals, lambda *_: None)
        atoms = (a for a in tree.find(tree.DlAtom, statement.node) if a.span == occurrence.span)
        for node in (node for atom in atoms for node in tree.find(tree.TypedLiteral, atom)):
            if isinstance(literal := reader.value(node), Literal) and is_ill_typed(literal):
                yield _warning(literal, statement.locate(node.span))


def assertions_behind(
    linked: LinkedProgram, warned: Location
) -> tuple[list[Assertion], list[Assertion]]:
    """Return the assertion at a warning's place, if any, and all that the warning counts."""
    start, end = warned.span
    for document in linked.documents_by_file.get(warned.source.path, ())[:1]:
        uses = document.opaque_literals
        for literal, _, more in (one for one in _in_an_ontology(document) if one[1] == warned):
            places = ((item, span) for item in uses[literal] for span in document.locate(item))
            own = next((item for item, at in places if at.start < end and start < at.end), None)
            like = (
                item for v in uses if more and v.datatype == literal.datatype for item in uses[v]
            )
            return _assertions([own]), _assertions(like)
    return [], []


def _assertions(items: Iterable[object]) -> list[Assertion]:
    return [item for item in items if isinstance(item, Assertion)]


def _in_an_ontology(document: Document) -> Iterator[tuple[Literal, Location, str]]:
    """Yield each literal to warn of, with its place and a sentence on the others like it."""
    uses, source = document.opaque_literals, document.source
    literals = list(filter(is_ill_typed, uses))
    if sum(len(uses[literal]) for literal in literals) <= MAX_IN_A_FILE:
        for literal in literals:
            yield from ((literal, Location(source, s), "") for s in places_of(document, literal))
        return
    by_datatype = defaultdict(list)
    for literal in literals:
        by_datatype[literal.datatype].append(literal)
    for first, *others in list(by_datatype.values())[:MAX_IN_A_FILE]:
        place = Location(source, places_of(document, first)[0])
        more = sum(len(uses[literal]) for literal in (first, *others)) - 1
        yield first, place, _more(more, others) if more else ""


def _warning(literal: Literal, place: Location, more: str = "") -> Diagnostic:
    message = f"{typed_literal(literal)} {_fault(literal)} Its value counts as unknown.{more}"
    return Diagnostic(place, CODE, message, Severity.WARNING)


def _more(count: int, others: Sequence[Literal]) -> str:
    example = f", such as {typed_literal(others[-1])}" if others else ""
    return f" The same goes for {count:,} more of that datatype in this file{example}."


def _fault(literal: Literal) -> str:
    """Return the rest of a sentence that starts with the literal, and one on what to write."""
    datatype = TAGGED if literal.language else literal.datatype
    if datatype not in DATATYPES:
        similar = intended_datatype(datatype)
        hint = f" Did you mean xsd:{local_part(similar)}?" if similar else ""
        return f"has a datatype that XML Schema lacks.{hint}"
    most = MAX_DIGITS_OF_A_RATIO if "/" in literal.text else MAX_DIGITS
    if datatype in EXACT_NUMBERS and re.search(f"[0-9]{{{most + 1}}}", literal.text):
        return f"has more than {most:,} digits in a row, which is the limit."
    return f"is ill-typed. Write {_form(datatype)}."


def _form(datatype: str) -> str:
    match INTEGER_RANGES.get(datatype):
        case (int(low), int(high)):
            return f"an integer from {low} to {high}"
        case (int(low), None):
            return f"an integer of at least {low}"
        case (None, int(high)):
            return f"an integer of at most {high}"
    return _FORMS[local_part(datatype)]
