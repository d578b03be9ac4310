"""A partial support family in DL-Lite (Eiter, Fink and Stepanova 2015, Algorithm 1).

The algorithm drops the axioms outside DL-Lite, and takes back those witnesses of the logical
difference over Σ (Definition 25) that are inside it. The result entails, over Σ, just the DL-Lite
inclusions that the whole TBox does. Those that bear on a DL-atom are the support sets over Σ that
have the form of DL-Lite. So they are read off the slice, and no second TBox is built.

The family is complete for ABoxes over Σ if no difference remains (Proposition 30): that is, if
the atom has no other support set over Σ.
"""

from collections.abc import Iterable

from dlprograms.rewriting.datalog import Kind, Predicate, denied, named
from dlprograms.rewriting.queries import Question, plan
from dlprograms.supports.families import Family, list_small_sets
from dlprograms.supports.hypergraph import Hypergraph
from dlprograms.supports.support_sets import SupportSet


def signature(question: Question, asserted: Iterable[Predicate]) -> frozenset[Predicate]:
    """Return Σ, which is what the ABox and the query mention. A hypergraph adds the inputs."""
    steps = plan(question.query)
    refuted = (condition.atom.predicate for condition in steps.conditions if condition.refuted)
    return frozenset(asserted).union(
        (named(name, arity) for name in steps.names for arity in (1, 2)),
        (denied(predicate.name, predicate.arity) for predicate in refuted),
    )


def approximate(graph: Hypergraph, wanted: int, size: int | None = None) -> Family:
    """Return the DL-Lite sets of a hypergraph over Σ. Their `extent` is of the family over Σ."""
    has_inputs = any(p.kind is Kind.INPUT for rule in graph.edges for p, _ in rule.body)
    largest = 2 if has_inputs else 1
    return list_small_sets(graph, wanted, largest if size is None else min(size, largest), _is_lite)


def _is_lite(found: SupportSet) -> bool:
    """Return whether a set has one atom, or is an input and a second atom that clash."""
    if found.size < 2:
        return True
    is_apart = all(set(found.answer).isdisjoint(atom.terms) for atom in found.atoms)
    return is_apart and any(predicate.kind is Kind.INPUT for predicate in found.predicates)
