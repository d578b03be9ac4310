"""Turn the walks from an origin into the pairs of individuals that a role's paths connect."""

from collections.abc import Collection

from dlprograms.algorithms.graphs import reachable
from dlprograms.rewriting.datalog import Atom, Predicate, Rule, Z, dependents

ORIGIN = Z
"""The variable for where a path has started."""


def with_origins(rules: list[Rule], origins: Collection[Predicate]) -> list[Rule]:
    """Give the states on the way to a whole role one more argument: where the path has started.

    Saturation sees them as concepts. That loses nothing, since no rule's body has two of them.
    """
    if not origins:
        return rules
    states = reachable(origins, dependents(r for r in rules if r.head.predicate.arity < 2))

    def paired(rule: Rule) -> Rule:
        start = next((a.terms[0] for a in rule.body if a.predicate in origins), ORIGIN)

        def widened(atom: Atom) -> Atom:
            if atom.predicate not in states:
                return atom
            return atom.predicate._replace(arity=len(atom.terms) + 1)(start, *atom.terms)

        body = (widened(atom) for atom in rule.body if atom.predicate not in origins)
        return Rule(widened(rule.head), tuple(body))

    return [paired(r) if any(a.predicate in states for a in r.body) else r for r in rules]
