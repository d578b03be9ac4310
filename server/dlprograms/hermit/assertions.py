"""Assertions as facts, and as memberships of concepts that need clauses of their own."""

from typing import NamedTuple

from dlprograms.hermit.dl_clauses import Atom, Builtin, Fact, InexpressibleError, generated
from dlprograms.hermit.roles import TOP_DATA
from dlprograms.hermit.tbox_clauses import TboxClauses
from dlprograms.ontology.concepts import negated, normal
from dlprograms.ontology.literals import is_ill_typed
from dlprograms.ontology.model import (
    DIFFERENT_FROM,
    SAME_AS,
    THING,
    Assertion,
    Concept,
    Literal,
    Named,
    Not,
    OneOf,
    Role,
    Some,
    Value,
)

_SOMEBODY = "_:" + generated("somebody")


class Membership(NamedTuple):
    concept: Concept
    """A concept in negation normal form."""
    individual: str


def translate(assertion: Assertion, tbox: TboxClauses) -> Fact | Membership:
    predicate, arguments, positive = assertion
    subject = arguments[0]
    if isinstance(subject, Literal):
        # The clausifier approximates a value that stands for an individual.
        return Membership(OneOf((subject,)), _SOMEBODY)
    if isinstance(predicate, str) and len(arguments) == 2:
        if fact := _edge(Role(predicate), subject, arguments[1], positive, tbox):
            return fact
        concept = _has_value(Role(predicate), arguments[1])
        if tbox.out.is_weak and isinstance(arguments[1], Literal) and is_ill_typed(arguments[1]):
            # As "some value", it would be put in the range of its property.
            return Membership(THING, subject)
    else:
        concept = Named(predicate) if isinstance(predicate, str) else predicate
    match normal(concept) if positive else negated(concept):
        case Named() as name:
            return Fact(Atom(name, (subject,)))
        case Not(Named() as name):
            return Fact(Atom(name, (subject,)), positive=False)
        case complex_concept:
            return Membership(complex_concept, subject)


def _has_value(role: Role, value: Value) -> Concept:
    if role == TOP_DATA and isinstance(value, Literal):
        return THING
    if role.name in (SAME_AS, DIFFERENT_FROM):
        return OneOf((value,)) if role.name == SAME_AS else Not(OneOf((value,)))
    return Some(role, OneOf((value,)))


def _edge(role: Role, subject: str, value: Value, positive: bool, tbox: TboxClauses) -> Fact | None:
    """Return the fact for a role assertion, if HermiT draws every consequence from it."""
    if tbox.roles.is_data(role):
        try:
            tbox.ranges.require_value(value)
        except InexpressibleError:
            return None
        return Fact(Atom(role, (subject, value))) if positive else None
    if isinstance(value, Literal):
        return None
    if role.name in (SAME_AS, DIFFERENT_FROM):
        is_same = positive == (role.name == SAME_AS)
        return Fact(Atom(Builtin.EQUAL if is_same else Builtin.UNEQUAL, (subject, value)))
    if positive or tbox.roles.is_simple(role):
        return Fact(Atom(role, (subject, value)), positive)
    return None
