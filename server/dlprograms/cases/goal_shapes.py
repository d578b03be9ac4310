"""Goals that differ only in the names of their individuals have the same support sets."""

from collections.abc import Hashable

from dlprograms.cases.given_facts import Fact
from dlprograms.cases.goals import Goal
from dlprograms.cases.support_search import Variation
from dlprograms.cases.theory import Theory
from dlprograms.ontology import model
from dlprograms.ontology.model import Value
from dlprograms.ontology.signature import values_in


def shape_of(theory: Theory, goal: Goal, facts: list[Fact], variation: Variation) -> Hashable:
    """Return what two goals have in common if they differ only in the individuals' names."""
    numbers: dict[Value, int] = {}
    said = (fact.assertion for fact in facts if not isinstance(fact.assertion.predicate, str))
    nominals = {value for one in said for value in values_in(one._replace(arguments=()))}
    if goal.question:
        nominals.update(theory.terminology.hypothesis(goal.question.query).individuals)

    def renamed(value: Value) -> Value | int:
        is_special = value in theory.terminology.values or value in theory.links.classes
        is_special |= value in nominals
        is_plain = isinstance(value, str) and not (is_special or model.is_unnamed(value))
        return numbers.setdefault(value, len(numbers)) if is_plain else value

    def described(fact: Fact) -> Hashable:
        own, sorts = fact.assertion, theory.terminology.sorts
        name, values, positive = own if fact.origin else sorts.sorted(own)
        return name, positive, fact.origin, variation.kind_of(fact), *map(renamed, values)

    clauses = frozenset(theory.graph.instances[at].clause for at in goal.module.places)
    bounds = (variation.max_deletions, variation.max_additions)
    return goal.question, clauses, tuple(map(described, facts)), bounds
