"""What an axiom says of the paths of a role, or of its single edges."""

from typing import NamedTuple

from dlprograms.ontology.model import Role
from dlprograms.rewriting.datalog import THING, Predicate, Rule, X, Y, edge


class Walk(NamedTuple):
    """Whatever a path of `role` leads to from `start` is in `end`: `start ⊑ ∀role.end`."""

    start: Predicate
    role: Role
    end: Predicate


def step_rule(head: Predicate, role: Role, filler: Predicate) -> Rule:
    """Return the rule for `∃role.filler ⊑ head`, for a single edge."""
    return Rule(head(X), (edge(role, X, Y),) + (() if filler == THING else (filler(Y),)))
