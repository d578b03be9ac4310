"""Nonground support sets, read from their listed form (the report, Definitions 16 and 18)."""

import re
from dataclasses import dataclass
from itertools import product
from operator import eq, lt, ne

from oracle.ontologies import assertion
from oracle.programs import Atom, is_variable

_OPERATORS = {"=": eq, "!=": ne, "<": lt}


@dataclass(frozen=True)
class SupportSet:
    """Assertions and inputs are both atoms here, and a comparison is an atom of its operator."""

    atoms: tuple
    comparisons: tuple

    @classmethod
    def parse(cls, elements):
        atoms, comparisons = [], []
        for element in elements:
            if found := re.fullmatch(r"(\S+) (=|!=|<) (\S+)", element):
                comparisons.append(Atom(found[2], (found[1], found[3])))
            else:
                predicate, terms = re.fullmatch(r"(-?\w+)\((.+)\)", element).groups()
                atoms.append(Atom(predicate, tuple(terms.split(","))))
        return cls(tuple(atoms), tuple(comparisons))

    @property
    def terms(self):
        return {term for atom in self.atoms + self.comparisons for term in atom.terms}

    def matches(self, facts, binding, domain):
        """Whether the binding extends to one that puts the whole set among the ground facts."""
        return any(map(self._compares, self._embeddings(facts, binding, domain)))

    def groundings(self, dl_atom):
        """The bindings that keep all terms apart, and those that equate one pair needlessly.

        Equating terms can lose an entailment that rested on their having distinct names.
        """
        terms = self.terms | set(dl_atom.terms)
        variables = sorted(filter(is_variable, terms))
        constants = sorted(terms.difference(variables))
        merges = 1 + sum(comparison.predicate == "=" for comparison in self.comparisons)
        for binding in _namings(variables, constants, merges):
            # Entailment is blind to the order of names, so `<` says no more than `!=`.
            if self._compares(binding, _OPERATORS | {"<": ne}):
                yield binding

    def subsumes(self, other, dl_atom):
        """θ-subsumption: whether this set maps into the other, the atom's arguments staying put."""
        names = other._equated()
        facts = {atom.bind(names) for atom in other.atoms}
        known = {comparison.bind(names) for comparison in other.comparisons}
        binding = {term: names.get(term, term) for term in dl_atom.terms}
        domain = {names.get(term, term) for term in other.terms | self._constants()}
        return any(
            all(_follows(comparison.bind(mapping), known) for comparison in self.comparisons)
            for mapping in self._embeddings(facts, binding, domain)
        )

    def _constants(self):
        return {term for term in self.terms if not is_variable(term)}

    def _compares(self, binding, operators=_OPERATORS):
        ground = (comparison.bind(binding) for comparison in self.comparisons)
        return all(operators[operator](*terms) for operator, terms in ground)

    def _embeddings(self, facts, binding, domain):
        """The extensions of a binding to all variables that put the atoms among the facts."""
        binding = binding | {constant: constant for constant in self._constants()}
        for partial in _joins(self.atoms, facts, binding):
            free = sorted(self.terms - partial.keys())
            for values in product(domain, repeat=len(free)):
                yield partial | dict(zip(free, values, strict=True))

    def _equated(self):
        """One name for each group of terms that `=` joins: a constant, if it has one."""
        names = {term: term for term in self.terms}
        for operator, terms in self.comparisons:
            if operator == "=":
                kept, dropped = sorted((names[term] for term in terms), key=is_variable)
                names = {term: kept if name == dropped else name for term, name in names.items()}
        return names


def abox_among(facts, dl_atom):
    """The facts that are not inputs of the DL-atom, as assertions."""
    inputs = {entry.predicate for entry in dl_atom.inputs}
    return {
        assertion(predicate.lstrip("-"), terms, positive=not predicate.startswith("-"))
        for predicate, terms in facts
        if predicate not in inputs
    }


def _joins(atoms, facts, binding):
    if not atoms:
        yield binding
        return
    first, *rest = sorted(atoms, key=lambda atom: len(set(atom.terms) - binding.keys()))
    for fact in facts:
        if fact.predicate == first.predicate:
            extended = dict(zip(first.terms, fact.terms, strict=True)) | binding
            if first.bind(extended) == fact:
                yield from _joins(rest, facts, extended)


def _namings(variables, taken, merges):
    """Give each variable a new constant or, at most `merges` times, one that is taken."""
    if not variables:
        yield {}
        return
    first, *rest = variables
    new = f"new{len(taken)}"
    yield from ({first: new} | others for others in _namings(rest, [*taken, new], merges))
    if merges:
        for name in taken:
            yield from ({first: name} | others for others in _namings(rest, taken, merges - 1))


def _follows(comparison, known):
    """Whether a comparison is sure to hold, given those that are known."""
    operator, (left, right) = comparison
    if operator == "=" or not (is_variable(left) or is_variable(right)):
        return _OPERATORS[operator](left, right)
    if operator == "<":
        return comparison in known
    return any(sign != "=" and set(terms) == {left, right} for sign, terms in known)
