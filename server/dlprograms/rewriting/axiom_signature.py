"""The concepts and roles that an axiom mentions."""

from collections.abc import Iterator

from dlprograms.ontology import model
from dlprograms.ontology.concepts import parts
from dlprograms.ontology.model import Axiom, Concept, Role
from dlprograms.ontology.signature import operands_of
from dlprograms.rewriting.datalog import Predicate, named


def mentioned(axiom: Axiom) -> frozenset[Predicate]:
    """Return the predicates of all concept and role names in an axiom."""
    if isinstance(axiom, model.OtherAxiom):
        return frozenset(named(name, arity) for name in axiom.names for arity in (1, 2))
    return frozenset(found for part in operands_of(axiom) for found in _predicates(part))


def role_names(axiom: Axiom) -> set[str]:
    """Return the names of the roles in an axiom."""
    names, pending = set[str](), list(operands_of(axiom))
    for part in pending:
        if isinstance(part, model.Named):
            continue
        match part:
            case model.Some() | model.Only() | model.AtLeast() | model.AtMost():
                names.add(part.role.name)
                pending.append(part.filler)
            case model.And(operands) | model.Or(operands):
                pending += operands
            case model.Not(inner) | model.HasSelf(inner):
                pending.append(inner)
            case Role(name):
                names.add(name)
    return names


def _predicates(expression: Concept | Role) -> Iterator[Predicate]:
    for part in (expression,) if isinstance(expression, Role) else parts(expression):
        if isinstance(part, model.Named):
            yield named(part.name, 1)
        elif isinstance(role := getattr(part, "role", part), Role):
            yield named(role.name, 2)
