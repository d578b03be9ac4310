"""The top properties, which link everything to everything, and the bottom ones, which are empty."""

from collections.abc import Collection, Container

from dlprograms.ontology import model
from dlprograms.ontology.model import BOTTOM_ROLES, TOP_ROLES, Axiom
from dlprograms.rewriting.axiom_signature import role_names


def emptiness(names: Container[object]) -> list[Axiom]:
    """Return the axioms that keep empty the bottom properties among some names."""
    used = (model.Role(name) for name in BOTTOM_ROLES if name in names)
    return [model.SubClassOf(model.Some(role, model.THING), model.NOTHING) for role in used]


def with_built_in_roles(axioms: Collection[Axiom]) -> tuple[list[Axiom], list[Axiom]]:
    """Return the axioms to reason with, and those of them that use a top property.

    Axioms that only repeat what a top property means are left out.
    """
    kept, universal, used = list[Axiom](), list[Axiom](), set[str]()
    for axiom in axioms:
        used |= (names := role_names(axiom))
        if not names.isdisjoint(TOP_ROLES):
            if _is_trivial(axiom):
                continue
            universal.append(axiom)
        kept.append(axiom)
    return kept + emptiness(used), universal


def _is_trivial(axiom: Axiom) -> bool:
    match axiom:
        case model.SubPropertyOf(_, sup):
            return sup.name in TOP_ROLES
        case model.SubClassOf(_, model.THING | model.Only(_, model.THING)):
            return True
    return False
