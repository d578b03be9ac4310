"""Inconsistency-tolerant answers, by listing every repair (Xiao 2020, section 2.3.5)."""

from itertools import product

from oracle.concepts import Name
from oracle.ontologies import assertion
from oracle.programs import RoleQuery
from oracle.subsets import subsets


def ontology_repairs(reasoner, abox):
    """The maximal consistent subsets."""
    repairs = []
    for deleted in subsets(abox):
        kept = frozenset(abox) - deleted
        if not any(kept <= repair for repair in repairs) and reasoner.is_consistent(kept):
            repairs.append(kept)
    return repairs


def closed(reasoner, abox, names, domain):
    """The assertions, and those on some names that follow from a consistent part of them."""
    repairs, found = ontology_repairs(reasoner, abox), set(abox)
    for name in names:
        query, arity = (Name(name), 1) if name[0].isupper() else (RoleQuery(name, True), 2)
        for row in product(domain, repeat=arity):
            if any(reasoner.entails(repair, query, row) for repair in repairs):
                found.add(assertion(name, row))
    return frozenset(found)


def holds(reasoner, repairs, tolerance, query, row):
    if tolerance in ("iar", "icar"):
        return reasoner.entails(frozenset.intersection(*repairs), query, row)
    verdicts = (reasoner.entails(repair, query, row) for repair in repairs)
    return any(verdicts) if tolerance == "brave" else all(verdicts)
