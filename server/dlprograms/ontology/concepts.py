"""Class expressions, taken apart and negated."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from dlprograms.ontology.model import (
    NOTHING,
    THING,
    And,
    AtLeast,
    AtMost,
    Concept,
    Named,
    Not,
    OneOf,
    Only,
    Or,
    Some,
)


def parts(concept: Concept) -> Iterator[Concept]:
    """Yield a concept and all of its subconcepts."""
    yield concept
    match concept:
        case And(operands) | Or(operands):
            for operand in operands:
                yield from parts(operand)
        case Not(inner) | Some(_, inner) | Only(_, inner):
            yield from parts(inner)
        case AtLeast(filler=inner) | AtMost(filler=inner):
            yield from parts(inner)


def conjuncts_of(concept: Concept) -> tuple[Concept, ...]:
    """Return the operands of an intersection, or any other concept alone."""
    return concept.operands if isinstance(concept, And) else (concept,)


def disjuncts_of(concept: Concept) -> tuple[Concept, ...]:
    """Return the operands of a union, or any other concept alone."""
    return concept.operands if isinstance(concept, Or) else (concept,)


def map_operands(function: Callable[[Concept], Concept], concept: Concept) -> Concept:
    """Return a concept with a function applied to each of its operands, or to its filler."""
    match concept:
        case And(operands) | Or(operands):
            return type(concept)(tuple(map(function, operands)))
        case Not(operand):
            return Not(function(operand))
        case Some() | Only() | AtLeast() | AtMost():
            return replace(concept, filler=function(concept.filler))
    return concept


def normal(concept: Concept) -> Concept:
    """Return the negation normal form, in which counting starts at `min 2` and `max 1`."""
    match concept:
        case Not(operand):
            return negated(operand)
        case And(operands) | Or(operands):
            return _junction(type(concept), [normal(operand) for operand in operands])
        case AtLeast(0):
            return THING
        case Some(role, filler) | AtLeast(1, role, filler):
            return Some(role, normal(filler))
        case Only(role, filler):
            return THING if (filler := normal(filler)) == THING else Only(role, filler)
        case AtMost(0, role, filler):
            return Only(role, negated(filler))
        case AtLeast(number, role, filler) | AtMost(number, role, filler):
            return type(concept)(number, role, normal(filler))
        case OneOf(()):
            return NOTHING
    return concept


def negated(concept: Concept) -> Concept:
    """Return the negation normal form of `not concept`."""
    match concept:
        case Named() if concept in (THING, NOTHING):
            return NOTHING if concept == THING else THING
        case Not(operand):
            return normal(operand)
        case And(operands):
            return _junction(Or, [negated(operand) for operand in operands])
        case Or(operands):
            return _junction(And, [negated(operand) for operand in operands])
        case Some(role, filler):
            return normal(Only(role, Not(filler)))
        case Only(role, filler):
            return Some(role, negated(filler))
        case AtLeast(number, role, filler):
            return normal(AtMost(number - 1, role, filler)) if number else NOTHING
        case AtMost(number, role, filler):
            return normal(AtLeast(number + 1, role, filler))
    return Not(concept)


def _junction(kind: type[And] | type[Or], operands: list[Concept]) -> Concept:
    neutral, absorbing = (THING, NOTHING) if kind is And else (NOTHING, THING)
    nested = [part.operands if isinstance(part, kind) else (part,) for part in operands]
    flat = tuple(dict.fromkeys(part for group in nested for part in group if part != neutral))
    if absorbing in flat:
        return absorbing
    return kind(flat) if len(flat) > 1 else next(iter(flat), neutral)
