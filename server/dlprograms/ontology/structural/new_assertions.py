"""New assertions in the structure of OWL 2, which functional syntax and OWL/XML both spell."""

from collections.abc import Sequence
from typing import NamedTuple

from dlprograms.ontology.model import SAME_AS, Assertion, Literal, Value, is_unnamed


class Leaf(NamedTuple):
    """A name or a literal. `kind` is its element in OWL/XML."""

    kind: str
    value: Value


class Branch(NamedTuple):
    keyword: str
    operands: Sequence["Branch | Leaf"]


def structure(assertion: Assertion) -> Branch:
    """Return an assertion on a concept or role name, as functional syntax and OWL/XML nest it."""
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
