"""The OWL axioms that the model expresses by others, for every reader that meets them."""

from dlprograms.ontology import model
from dlprograms.ontology.model import THING, Axiom, Concept, Role, SubClassOf, SubPropertyOf


def equivalent_classes(first: Concept, second: Concept) -> list[Axiom]:
    return [SubClassOf(first, second), SubClassOf(second, first)]


def disjoint_classes(first: Concept, second: Concept) -> Axiom:
    return SubClassOf(model.And((first, second)), model.NOTHING)


def equivalent_properties(first: Role, second: Role) -> list[Axiom]:
    return [SubPropertyOf((first,), second), SubPropertyOf((second,), first)]


def property_domain(role: Role, concept: Concept) -> Axiom:
    return SubClassOf(model.Some(role, THING), concept)


def property_range(role: Role, concept: Concept) -> Axiom:
    return SubClassOf(THING, model.Only(role, concept))


def characteristic(name: str, role: Role) -> Axiom:
    """Return the axiom that a role is `transitive`, `inversefunctional` or the like."""
    axioms: dict[str, Axiom] = {
        "functional": SubClassOf(THING, model.AtMost(1, role, THING)),
        "inversefunctional": SubClassOf(THING, model.AtMost(1, role.inverse, THING)),
        "transitive": SubPropertyOf((role, role), role),
        "symmetric": SubPropertyOf((role,), role.inverse),
        "asymmetric": model.DisjointProperties(role, role.inverse),
        "reflexive": SubClassOf(THING, model.HasSelf(role)),
        "irreflexive": SubClassOf(model.HasSelf(role), model.NOTHING),
    }
    return axioms[name]
