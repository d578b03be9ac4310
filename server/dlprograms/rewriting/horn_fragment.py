"""Which concepts a rule body can test, and the gap for a disjunction that is not Horn."""

from dlprograms.ontology import model
from dlprograms.ontology.concepts import parts
from dlprograms.ontology.data_ranges import is_data_range, is_testable
from dlprograms.ontology.model import Axiom, Concept
from dlprograms.rewriting.datalog import (
    Predicate,
    named,
)
from dlprograms.rewriting.normal_form import (
    Gap,
    Reason,
)

MAX_CARDINALITY = 1000


def fits_a_body(concept: Concept) -> bool:
    """Return whether datalog can test for a concept that is in negation normal form."""
    match concept:
        case model.And(operands) | model.Or(operands):
            return all(map(fits_a_body, operands))
        case model.Some(_, filler):
            return fits_a_filler(filler)
        case model.AtLeast(number, _, filler):
            return number <= MAX_CARDINALITY and fits_a_filler(filler)
    return isinstance(concept, model.Named | model.OneOf | model.HasSelf)


def fits_a_filler(filler: Concept) -> bool:
    return is_testable(filler) if is_data_range(filler) else fits_a_body(filler)


def disjunction_gap(axiom: Axiom, premises: tuple[Predicate, ...], disjuncts: list[Concept]) -> Gap:
    """Return the gap for leaving out that some premises imply one of some disjuncts."""
    reason = Reason.NOT_HORN
    if any(isinstance(part, model.Datatype) for d in disjuncts for part in parts(d)):
        reason = Reason.DATA_RANGE
    elif all(isinstance(disjunct, model.OneOf) for disjunct in disjuncts):
        reason = Reason.ENUMERATION
    affects = tuple(wanted for d in disjuncts if (wanted := _satisfying_predicates(d)) is not None)
    conclusions = frozenset(p for d in disjuncts for p in map(_predicate, parts(d)) if p)
    return Gap(axiom, reason, affects, premises, conclusions)


def _predicate(concept: Concept) -> Predicate | None:
    """Return the predicate at the top of a concept, if the concept can make it true."""
    match concept:
        case model.Named(name) if concept not in (model.THING, model.NOTHING):
            return named(name, 1)
        case model.Some(role) | model.AtLeast(_, role) | model.HasSelf(role):
            return named(role.name, 2)
    return None


def _satisfying_predicates(disjunct: Concept) -> frozenset[Predicate] | None:
    """Return the predicates that could satisfy a disjunct by holding of everything, or None."""
    found = set()
    for part in parts(disjunct):
        if predicate := _predicate(part):
            found.add(predicate)
        elif part != model.THING and not isinstance(part, model.And | model.Or | model.Only):
            return None
    return frozenset(found)
