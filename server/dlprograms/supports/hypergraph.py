"""The support hypergraph of a DL-atom (Eiter, Fink and Stepanova 2015, Definition 39).

Its nodes are the predicates of a slice, and each rule is a hyperedge from its body to its head.
Saturation has already replaced the report's edges for `A ⊑ ∃r.B` by the edges that they imply.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Sequence
from functools import cached_property
from typing import NamedTuple

from dlprograms.algorithms.graphs import components
from dlprograms.algorithms.union_find import UnionFind
from dlprograms.rewriting.datalog import Atom, Kind, Predicate, Rule, Term, live, needed, variables


class Choices(NamedTuple):
    """The ways to make a predicate true of the variables 0, 1, …"""

    leaves: tuple[Atom, ...]
    edges: tuple[Rule, ...]


class Hypergraph:
    """What leads to `goal(arguments)`. `signature` is Σ, or None for every concept and role."""

    def __init__(
        self,
        rules: Iterable[Rule],
        goal: Predicate,
        arguments: tuple[Term, ...],
        signature: Collection[Predicate] | None = None,
    ) -> None:
        self.goal, self._signature = goal, signature
        self.top = Predicate(Kind.DERIVED, "top", len(arguments))
        self.query = Rule(self.top(*arguments), (goal(*arguments),))
        # The order of the rules decides which sets a shortened listing has.
        ordered = dict.fromkeys(map(_without_ranges, sorted(rules, key=repr)))
        useful = set(needed(live(ordered, self.is_leaf), [goal]))
        self.edges = [rule for rule in ordered if rule in useful]

    def is_leaf(self, predicate: Predicate) -> bool:
        """Return whether a predicate can stand in a support set."""
        if predicate.kind in (Kind.ASSERTED, Kind.DENIED):
            return self._signature is None or predicate in self._signature
        return predicate.kind is Kind.INPUT

    @cached_property
    def is_tree_acyclic(self) -> bool:
        """Whether there is no cycle, and at most one path between two nodes (Definition 41).

        Every node leads to the goal, so that is to say that none is left by two edges.
        """
        uses = Counter(atom.predicate for rule in (self.query, *self.edges) for atom in parts(rule))
        return max(uses.values()) == 1

    @cached_property
    def has_only_forests(self) -> bool:
        """Whether it is certain that no support set has a cycle of roles, in any direction."""
        atoms = [atom for rule in self.edges for atom in (rule.head, *parts(rule))]
        if not all(isinstance(term, int) for atom in atoms for term in atom.terms):
            return False
        return all(_is_forest(parts(rule)) for rule in (self.query, *self.edges))

    @cached_property
    def choices(self) -> dict[Predicate, Choices]:
        """The graph with its plain inclusions followed to their ends.

        A hierarchy thus counts each of its members once, whatever diamonds and cycles it has.
        """
        inclusions: dict[Predicate, list[Rule]] = defaultdict(list)
        others: dict[Predicate, list[Rule]] = defaultdict(list)
        for rule in self.edges:
            (inclusions if _is_inclusion(rule) else others)[rule.head.predicate].append(rule)
        found: dict[Predicate, Choices] = {}
        pending = [self.goal]
        for predicate in pending:
            if predicate not in found:
                below = _included(predicate, inclusions)
                edges = (
                    _raised(predicate, atom, rule)
                    for atom in below
                    for rule in others.get(atom.predicate, ())
                )
                found[predicate] = Choices(
                    tuple(atom for atom in below if self.is_leaf(atom.predicate)),
                    tuple({rule: None for rule in edges if not _is_redundant(rule, below)}),
                )
                pending += (a.predicate for rule in found[predicate].edges for a in parts(rule))
        return found

    @cached_property
    def groups(self) -> list[dict[Predicate, Choices]]:
        """The `choices` of predicates that depend on each other, from the leaves up."""
        uses = {
            predicate: [atom.predicate for rule in found.edges for atom in parts(rule)]
            for predicate, found in self.choices.items()
        }
        return [{p: self.choices[p] for p in members} for members in components(uses)]


def parts(rule: Rule) -> list[Atom]:
    """Return the body atoms that have support sets of their own. They stand before the tests."""
    return [atom for atom in rule.body if atom.predicate.kind is not Kind.TEST]


def is_general(atom: Atom) -> bool:
    """Return whether an atom's terms are distinct variables, so that it matches any tuple."""
    return len(variables([atom])) == len(atom.terms)


def _without_ranges(rule: Rule) -> Rule:
    atoms = (atom for atom in rule.body if atom.predicate.kind is not Kind.GIVEN)
    return Rule(rule.head, tuple(sorted(atoms, key=lambda a: a.predicate.kind is Kind.TEST)))


def _is_forest(atoms: Sequence[Atom]) -> bool:
    trees = UnionFind[Term]()
    for atom in atoms:
        if len(set(map(trees.find, atom.terms))) < len(atom.terms):
            return False
        trees.union(atom.terms)
    return True


def _is_inclusion(rule: Rule) -> bool:
    """Return whether a rule says `A ⊑ B`, `r ⊑ s` or `r⁻ ⊑ s`."""
    head, body = rule
    if len(body) != 1 or not parts(rule):
        return False
    return is_general(head) and is_general(body[0]) and set(head.terms) == set(body[0].terms)


def _included(predicate: Predicate, inclusions: dict[Predicate, list[Rule]]) -> dict[Atom, None]:
    pending = [predicate(*range(predicate.arity))]
    found = dict.fromkeys(pending)
    for atom in pending:
        for head, (body,) in inclusions.get(atom.predicate, ()):
            lower = body.predicate(*(atom.terms[head.terms.index(term)] for term in body.terms))
            if lower not in found:
                found[lower] = None
                pending.append(lower)
    return found


def _raised(predicate: Predicate, included: Atom, rule: Rule) -> Rule:
    """Return a rule for an included atom, as a rule for the predicate that includes it."""
    terms = dict(zip(included.terms, rule.head.terms, strict=True))
    return Rule(predicate(*(terms[at] for at in range(predicate.arity))), rule.body)


def _is_redundant(rule: Rule, included: Collection[Atom]) -> bool:
    """Return whether a body atom gives the head by inclusions alone, so the rule adds nothing."""
    position = {term: at for at, term in enumerate(rule.head.terms)}
    return any(
        atom.predicate(*(position.get(term, -1) for term in atom.terms)) in included
        for atom in rule.body
    )
