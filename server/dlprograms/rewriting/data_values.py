"""What is known of a data value that the TBox says exists, and does not name.

Such a value is known only by the ranges that it is in. That settles everything as long as those
are nested or apart, and no reasoning by cases is called for. Anything else is a gap.
"""

from collections.abc import Iterator, Mapping
from itertools import combinations, product

from dlprograms.ontology.data_ranges import Relation, is_ample, relation
from dlprograms.ontology.model import Concept, Datatype, OneOf, Role
from dlprograms.rewriting.datalog import CLASH, Kind, Predicate, RangeTest, Rule, X, derived
from dlprograms.rewriting.normal_form import Gap, NormalForm, Reason


def known_within(data_range: Concept) -> Predicate:
    """The values that an axiom puts in a range."""
    return derived(1, "within", data_range)


def membership(data_range: Concept, inside: bool) -> Predicate:
    """The test of a literal, for being in a range or for being outside it."""
    return Predicate(Kind.TEST, RangeTest(data_range, inside), 1)


def add_unnamed_values(form: NormalForm, edges: Mapping[Role, set[Role]]) -> None:
    given = list({use.data_range: None for use in form.given_ranges})
    tested = {use.data_range: None for use in form.tested_ranges}
    for first, second in product(given, [*given, *tested]):
        here, there = known_within(first)(X), known_within(second)(X)
        match relation(first, second):
            case Relation.INSIDE if first != second:
                form.rules.append(Rule(there, (here,)))
            case Relation.APART if second in given:
                form.rules.append(Rule(CLASH(), (here, there)))
    for data_range in given:
        if relation(data_range, _with_no_facets(data_range)) is Relation.APART:
            form.rules.append(Rule(CLASH(), (known_within(data_range)(X),)))
    form.gaps += _gaps(form, edges)


def _with_no_facets(data_range: Concept) -> Concept:
    return Datatype(data_range.name) if isinstance(data_range, Datatype) else data_range


def _gaps(form: NormalForm, edges: Mapping[Role, set[Role]]) -> Iterator[Gap]:
    counted = {role for _, role, _ in form.several}
    kept_apart = {role for predicate, role, _ in form.simple_uses if predicate == CLASH}
    for (owner, role, filler), axiom in form.existentials.items():
        given = {use.data_range for use in form.given_ranges if use.role in edges[role]}
        own = [data_range for data_range in given if known_within(data_range) == filler]
        is_scarce = not all(map(is_ample, given)) and (role in counted or edges[role] & kept_apart)
        are_nested = all(_are_nested_or_apart(*pair) for pair in combinations(given, 2))
        if is_scarce or not are_nested or not all(isinstance(r, Datatype | OneOf) for r in given):
            yield Gap(axiom, Reason.DATA_RANGE, (frozenset({CLASH}),), (owner,))
        tested = [use for use in form.tested_ranges if use.role in edges[role]]
        unsettled = [u for u in tested if not any(_settles(r, u.data_range) for r in own)]
        by_cases = len({use.data_range for use in unsettled}) > 1
        for use in unsettled:
            is_unknown = any(relation(r, use.data_range) is Relation.UNKNOWN for r in given)
            if by_cases or is_unknown or not are_nested:
                affected = frozenset({known_within(use.data_range)})
                yield Gap(use.axiom, Reason.DATA_RANGE, (affected,), (owner,))


def _settles(given: Concept, tested: Concept) -> bool:
    return relation(given, tested) in (Relation.INSIDE, Relation.APART)


def _are_nested_or_apart(first: Concept, second: Concept) -> bool:
    return _settles(first, second) or _settles(second, first)
