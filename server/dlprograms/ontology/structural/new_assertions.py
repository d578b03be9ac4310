"""New assertions in the structure of OWL 2, and new lines in a text."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from dlprograms.ontology.model import SAME_AS, Assertion, Literal, Value, is_unnamed
from dlprograms.text.edits import Edit
from dlprograms.text.source import Source, Span

_REST_OF_LINE = re.compile(r"[ \t]*+(?:#[^\r\n]*+)?(?:\r\n|\r|\n)")


class Leaf(NamedTuple):
    """A name or a literal. `kind` is its element in OWL/XML."""

    kind: str
    value: Value


class Branch(NamedTuple):
    keyword: str
    operands: Sequence["Branch | Leaf"]


def structure(assertion: Assertion) -> Branch:
    """An assertion on a concept or role name, as functional syntax and OWL/XML nest it."""
    arguments = [Leaf(_kind(value), value) for value in assertion.arguments]
    if assertion.predicate == SAME_AS and assertion.positive:
        return Branch("SameIndividual", arguments)
    predicate = predicate_of(assertion)
    if predicate.kind == "Class":
        concept = predicate if assertion.positive else Branch("ObjectComplementOf", [predicate])
        return Branch("ClassAssertion", [concept, *arguments])
    keyword = f"{'' if assertion.positive else 'Negative'}{predicate.kind}Assertion"
    return Branch(keyword, [predicate, *arguments])


def predicate_of(assertion: Assertion) -> Leaf:
    match assertion.arguments:
        case [_]:
            kind = "Class"
        case [_, Literal()]:
            kind = "DataProperty"
        case _:
            kind = "ObjectProperty"
    return Leaf(kind, str(assertion.predicate))


def _kind(value: Value) -> str:
    if isinstance(value, Literal):
        return "Literal"
    return "AnonymousIndividual" if is_unnamed(value) else "NamedIndividual"


def lines_after(source: Source, offset: int, lines: Iterable[str]) -> Edit:
    """Insert whole lines after the word that ends at `offset`, and any comment on its line."""
    inserted = "".join(line + source.line_end for line in lines)
    if rest := _REST_OF_LINE.match(source.text, offset):
        return Edit(Span(rest.end(), rest.end()), inserted)
    return Edit(Span(offset, offset), source.line_end + inserted)


def lines_before(source: Source, offset: int, lines: Iterable[str]) -> Edit:
    """Insert whole lines after all that is written before `offset`."""
    return lines_after(source, len(source.text[:offset].rstrip()), lines)
