"""Explanations, by trying every small set of assertions (Xiao 2020, sections 2.3.4 and 4.1).

An explanation is a frozenset of `(name, terms)`. Its unknowns are the terms that start with `_`.
"""

from itertools import combinations, product

from oracle.ontologies import assertion


def asserted(explanation):
    return frozenset(assertion(name, terms) for name, terms in explanation)


def explanations(reasoner, abox, query, row, atoms, most):
    """The consistent sets of at most so many of the atoms, with no such set inside them."""
    found = []
    for size in range(1, most + 1):
        for chosen in map(frozenset, combinations(atoms, size)):
            extended = frozenset(abox) | asserted(chosen)
            if any(known <= chosen for known in found) or not reasoner.is_consistent(extended):
                continue
            if reasoner.entails(extended, query, row):
                found.append(chosen)
    return found


def instances(explanation, terms):
    """Under every substitution of some terms for its unknowns."""
    unknowns = sorted({term for _, own in explanation for term in own if term.startswith("_")})
    for values in product(terms, repeat=len(unknowns)):
        image = dict(zip(unknowns, values, strict=True))
        yield {(name, tuple(image.get(term, term) for term in own)) for name, own in explanation}


def subsumes(general, other):
    return any(found <= other for found in instances(general, _terms(other)))


def is_as_good(first, second, case, pattern, facts):
    """Definition 4.1. `facts` is the ABox, as pairs."""
    cases = {atom for atom in first if atom[0] in case}
    targets = second | {fact for fact in facts if fact[0] in pattern}
    return any(cases <= found for found in instances(second, _terms(first))) and any(
        found <= targets for found in instances(first - cases, _terms(targets))
    )


def _terms(atoms):
    return sorted({term for _, terms in atoms for term in terms})
