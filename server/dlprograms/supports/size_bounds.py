"""The number and size of support sets, unlisted (Eiter, Fink and Stepanova 2015, section 5)."""

from collections.abc import Collection, Iterable, Mapping
from typing import NamedTuple

from dlprograms.rewriting.datalog import Atom, Predicate, Rule, variables
from dlprograms.supports.ambiguity import is_unambiguous
from dlprograms.supports.hypergraph import Choices, Hypergraph, parts
from dlprograms.supports.magnitudes import Magnitude, exponent, product, total
from dlprograms.supports.recursion import leads_away
from dlprograms.supports.shared_atoms import SharedAtoms


class Extent(NamedTuple):
    """How many sets a finite family has, and how large. Upper bounds, unless `exact`."""

    sets: Magnitude
    max_size: int
    exact: bool = False


def bound(graph: Hypergraph) -> Extent | None:
    """Return a family's extent, or None if recursion can lead ever further from the answer.

    This counts derivations, as the weights of Proposition 54 do, and the leaves of the largest, as
    Proposition 45 does. They are exact if no derivation's set subsumes another's or shrinks.
    Otherwise the size is tightened as in Proposition 50.
    """
    if any(leads_away(rule, atom) for group in graph.groups for rule, atom in _cyclic(group)):
        return None
    extents: dict[Predicate, Extent] = {}
    concepts: dict[Predicate, frozenset[Predicate]] = {}
    exact = is_unambiguous(graph)
    shared = SharedAtoms(graph, lambda predicate: extents[predicate].max_size)
    for group in graph.groups:
        extent = _of_group(group, extents)
        if (names := _concepts(group, concepts)) is not None:
            concepts |= dict.fromkeys(group, names)
            extent = _among_subsets(extent, len(names))
        extents |= dict.fromkeys(group, extent)
        for predicate in () if exact else group:
            extents[predicate] = extent._replace(max_size=shared.max_size(predicate))
    return extents[graph.goal]._replace(exact=exact)


def _cyclic(group: Mapping[Predicate, Choices]) -> list[tuple[Rule, Atom]]:
    """Return the body atoms by which a group depends on itself, each with its rule."""
    edges = (rule for found in group.values() for rule in found.edges)
    return [(rule, atom) for rule in edges for atom in rule.body if atom.predicate in group]


def _of_group(group: Mapping[Predicate, Choices], known: dict[Predicate, Extent]) -> Extent:
    """Return the extent of some predicates that depend on each other.

    While recursion stays with the same individuals there are only so many atoms, and a minimal
    derivation makes one choice for each.
    """
    cyclic = _cyclic(group)
    constants = {term for _, atom in cyclic for term in atom.terms if not isinstance(term, int)}
    individuals = max(predicate.arity for predicate in group) + len(constants)
    atoms = [
        extent
        for predicate, found in group.items()
        for extent in [_one_choice(found, known)] * (individuals**predicate.arity if cyclic else 1)
    ]
    return _together(atoms)


def _one_choice(choices: Choices, known: dict[Predicate, Extent]) -> Extent:
    """Return the extent of one atom, leaving out the body atoms that are not `known` yet."""
    ways = [Extent(len(choices.leaves), 1)] if choices.leaves else []
    for rule in choices.edges:
        ways.append(_together([known[p] for p, _ in parts(rule) if p in known]))
    return Extent(total([way.sets for way in ways]), max((w.max_size for w in ways), default=0))


def _together(extents: Collection[Extent]) -> Extent:
    return Extent(product([e.sets for e in extents]), sum(e.max_size for e in extents))


def _concepts(
    group: Mapping[Predicate, Choices], known: dict[Predicate, frozenset[Predicate]]
) -> frozenset[Predicate] | None:
    """Return the concepts in a group's sets, or None unless all are about the answer alone."""
    edges = [rule for found in group.values() for rule in found.edges]
    below = {p for rule in edges for p, _ in rule.body if p not in group}
    if any(p.arity != 1 for p in group) or not below <= known.keys() or not _are_local(edges):
        return None
    leaves = frozenset(atom.predicate for found in group.values() for atom in found.leaves)
    return leaves.union(*(known[predicate] for predicate in below))


def _are_local(edges: Iterable[Rule]) -> bool:
    return all(
        variables([head]) and all(atom.terms == head.terms for atom in body) for head, body in edges
    )


def _among_subsets(extent: Extent, concepts: int) -> Extent:
    """Tighten the extent of a family without roles, whose sets are subsets of the concepts."""
    sets = product([2] * concepts) if exponent(extent.sets) > concepts else extent.sets
    return Extent(sets, min(extent.max_size, concepts))
