"""owl:sameAs as datalog: what holds of one name holds of every name that is linked to it.

A repair can delete a link, so linked names are never merged. Congruence rules copy the facts
instead. They are added only for data that has links, after the saturation.
"""

from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import NamedTuple

from dlprograms.algorithms.union_find import UnionFind
from dlprograms.ontology.literals import INTEGER
from dlprograms.ontology.model import SAME_AS, Assertion, Literal, Value
from dlprograms.rewriting.datalog import (
    BEFORE,
    CLASH,
    DIFFERENT,
    THING,
    Atom,
    Kind,
    Predicate,
    Rule,
    X,
    Y,
    Z,
    derived,
    named,
    whole,
)
from dlprograms.rewriting.normal_form import NormalForm

SAME = named(SAME_AS, 2)
"""The links as they are asserted. No axiom derives one."""
Sources = tuple[Predicate, ...]
"""The predicates whose facts are links."""


class Comparison(NamedTuple):
    """The name of a test like `DIFFERENT` or `BEFORE`, for the links of other sources than `SAME`.

    With no sources, it compares values as they are written.
    """

    relation: str
    sources: Sources


def compared(atom: Atom, sources: Sources) -> Atom:
    """Return a test on individuals as it is for some links. Other atoms stay as they are."""
    if atom.predicate not in (DIFFERENT, BEFORE):
        return atom
    return Predicate(Kind.TEST, Comparison(str(atom.predicate.name), sources), 2)(*atom.terms)


def step(sources: Sources = (SAME,)) -> Predicate:
    """Return the predicate of the links, in both directions."""
    return derived(2, "link", sources)


def linked(sources: Sources = (SAME,)) -> Predicate:
    """Return the predicate of the names that one or more links connect."""
    return derived(2, "linked", sources)


def link_rules(sources: Sources = (SAME,)) -> list[Rule]:
    """Return the rules for `step` and `linked`."""
    one, many = step(sources), linked(sources)
    return [
        *(Rule(one(*ends), (source(X, Y),)) for source in sources for ends in ((X, Y), (Y, X))),
        Rule(many(X, Y), (one(X, Y),)),
        Rule(many(X, Z), (many(X, Y), one(Y, Z))),
    ]


def add_identity(form: NormalForm) -> None:
    """Add the rules that answer a query for owl:sameAs itself."""
    identity = form.wholes[SAME] = whole(SAME)
    form.rules += [Rule(identity(X, X), (THING(X),)), Rule(identity(X, Y), (linked()(X, Y),))]
    form.rules += link_rules()


def classes(links: Iterable[Assertion]) -> Iterable[Sequence[Value]]:
    """Return the sets of names that some links connect."""
    return UnionFind(link.arguments for link in links).sets()


def with_congruence(
    rules: Collection[Rule], goals: Collection[Predicate], form: NormalForm
) -> frozenset[Rule]:
    """Return the rules, with those that make them treat linked names alike."""
    of_values = form.about_values
    places = {(p, at) for p, at in _places_to_copy(rules, goals) if not (at and p in of_values)}
    own = (_as_written(rule, of_values) for rule in rules)
    apart = _kept_apart(form.distinct) if CLASH in goals else ()
    return frozenset([*own, *(_copying(*place) for place in places), *link_rules(), *apart])


def _places_to_copy(
    rules: Collection[Rule], goals: Iterable[Predicate]
) -> Iterator[tuple[Predicate, int]]:
    """Yield the places at which a fact can have one name and lack a linked one.

    Only assertions, constants and repeated variables tell linked names apart.
    """
    for predicate in {*goals, *(atom.predicate for rule in rules for atom in rule.body)} - {SAME}:
        if predicate.kind is Kind.ASSERTED:
            yield from ((predicate, at) for at in range(predicate.arity))
    for predicate, terms in (rule.head for rule in rules):
        for at, term in enumerate(terms):
            if isinstance(term, str) or (isinstance(term, int) and term in terms[:at]):
                yield predicate, at


def _copying(predicate: Predicate, place: int) -> Rule:
    other, terms = predicate.arity, range(predicate.arity)
    copy = predicate(*(other if term == place else term for term in terms))
    return Rule(copy, (predicate(*terms), step()(place, other)))


def _as_written(rule: Rule, of_values: Collection[Predicate]) -> Rule:
    """Compare data values without regard to links. A literal may be spelled like a name."""
    values = {terms[1] for predicate, terms in rule.body if predicate in of_values}
    body = (
        compared(atom, ())
        if any(t in values or isinstance(t, Literal) for t in atom.terms)
        else atom
        for atom in rule.body
    )
    return Rule(rule.head, tuple(body))


def _kept_apart(groups: Iterable[tuple[str, ...]]) -> Iterator[Rule]:
    """Yield the rules that make it a clash to link two members of a `DifferentIndividuals`."""
    for group in groups:
        member, (first, second) = derived(2, "member", group), (Z, Z + 1)
        yield from (Rule(member(name, Literal(str(at), INTEGER))) for at, name in enumerate(group))
        both = (member(X, first), member(Y, second), compared(DIFFERENT(first, second), ()))
        yield Rule(CLASH(), (linked()(X, Y), *both))
