"""Axioms and assertions at the edges of OWL 2 DL."""

import pytest

from dlprograms.hermit.reasoner import Cause, UndecidedError
from dlprograms.ontology.model import (
    BOTTOM_ROLES,
    NOTHING,
    SAME_AS,
    THING,
    TOP_ROLES,
    And,
    AtLeast,
    AtMost,
    DifferentIndividuals,
    DisjointProperties,
    HasSelf,
    Not,
    OneOf,
    Only,
    Or,
    Role,
    Some,
    SubClassOf,
    SubPropertyOf,
)
from hermit.asking import A, B, C, clash, consistent, d, fails, holds, p, q, r, s, t, typed

TOP, TOP_DATA = map(Role, TOP_ROLES)
BOTTOM, BOTTOM_DATA = map(Role, BOTTOM_ROLES)
TRANSITIVE = SubPropertyOf((r, r), r)
FUNCTIONAL = SubClassOf(THING, AtMost(1, p, THING))

CLASHES = {
    "cases": [SubClassOf(A, Or((B, C))), holds(A, "a"), fails(B, "a"), fails(C, "a")],
    "an empty domain": [SubClassOf(THING, NOTHING)],
    "an empty union": [holds(And(()), "a"), holds(Or(()), "a")],
    "an empty enumeration": [fails(OneOf(()), "a"), holds(OneOf(()), "a")],
    "one operand": [holds(And((A,)), "a"), fails(Or((A,)), "a")],
    "no thing": [holds(THING, "a"), fails(THING, "a")],
    "successors in nothing": [holds(AtLeast(0, p, NOTHING), "a"), holds(Some(p, NOTHING), "a")],
    "a role disjoint with itself": [DisjointProperties(p, p), holds(p, "a", "b")],
    "asymmetry": [DisjointProperties(p, p.inverse), holds(p, "a", "b"), holds(p, "b", "a")],
    "one that differs from itself": [DifferentIndividuals(("a", "b", "a"))],
    "sameness": [holds(A, "a"), fails(A, "_:x"), holds(SAME_AS, "a", "_:x")],
    "difference": [FUNCTIONAL, holds(p, "a", "b"), holds(p, "a", "c"), fails(SAME_AS, "b", "c")],
    "a denied path": [TRANSITIVE, holds(r, "a", "_:x"), holds(r, "_:x", "b"), fails(r, "a", "b")],
    "a reflexive, transitive role": [TRANSITIVE, SubClassOf(THING, HasSelf(r)), fails(r, "a", "a")],
    "a chain under an inverted inclusion": [
        SubPropertyOf((s, q), s),
        SubPropertyOf((s,), t.inverse),
        holds(s, "a", "b"),
        holds(q, "b", "c"),
        fails(t, "c", "a"),
    ],
    "the top role": [holds(Only(TOP, A), "a"), holds(Some(p, Not(A)), "b")],
    "a denied top role": [holds(TOP, "a", "b"), fails(TOP, "b", "c")],
    "a role above the top role": [SubPropertyOf((TOP,), r), fails(r, "a", "b")],
    "the bottom role": [SubPropertyOf((p, p), BOTTOM), holds(p, "a", "b"), holds(p, "b", "c")],
    "the top data property": [SubPropertyOf((d,), TOP_DATA), fails(TOP_DATA, "a", typed(1))],
    "the bottom data property": [SubPropertyOf((d,), BOTTOM_DATA), holds(d, "a", typed(1))],
    "any name": [holds('?asked "é" <😀>', "x y"), fails('?asked "é" <😀>', "x y")],
    "one name for everything": [holds("p", "p", "p"), holds("p", "p"), fails(Some(p, THING), "p")],
}


@pytest.mark.smoke
@pytest.mark.parametrize("name", CLASHES)
def test_the_last_statement_makes_a_clash(name):
    assert clash(*CLASHES[name])


@pytest.mark.parametrize("others", [0, 3000])
def test_only_individuals_of_different_groups_differ(others):
    rest = [f"other {number}" for number in range(others)]
    distinct = [["a", "b"], ["c"], *([name] for name in rest)]
    known = [FUNCTIONAL, *(holds(A, name) for name in rest), holds(p, "x", "a"), holds(p, "x", "b")]
    assert clash(*known, holds(p, "x", "unlisted"), holds(p, "x", "c"), distinct=distinct)


def test_an_individual_that_is_only_listed_as_distinct_exists():
    assert clash(SubClassOf(THING, OneOf(("a",))), distinct=[["a"], ["b"]])


REFUSALS = {
    "not allow r in a cardinality": [
        TRANSITIVE,
        holds(AtMost(1, r, THING), "a"),
        holds(r, "a", "b"),
    ],
    "not allow r in a disjointness": [
        TRANSITIVE,
        DisjointProperties(r, r.inverse),
        SubClassOf(THING, Some(r, THING)),
    ],
    "in a cycle": [SubPropertyOf((p, r, p), r), holds(Only(r, A), "a")],
    "stands for an individual": [holds(p, "a", typed(1))],
    "stands for a data value": [holds(d, "a", "b")],
    "mixes individuals and data values": [SubPropertyOf((p,), d)],
    "cannot be read as a value of integer": [holds(d, "a", typed("one"))],
}


@pytest.mark.parametrize("reason", REFUSALS)
def test_what_is_outside_owl_2_dl_is_refused_unless_the_rest_is_inconsistent(reason):
    with pytest.raises(UndecidedError, match=reason) as refusal:
        consistent(*REFUSALS[reason])
    assert refusal.value.cause is Cause.REFUSED
    assert not consistent(*REFUSALS[reason], holds(B, "a"), fails(B, "a"))


def test_what_is_outside_owl_2_dl_does_no_harm_where_it_does_not_apply():
    assert consistent(TRANSITIVE, SubClassOf(A, AtMost(1, r, THING)), holds(B, "a"))


@pytest.mark.parametrize(
    "strict", [DisjointProperties(r, r.inverse), SubClassOf(HasSelf(r), NOTHING)]
)
def test_a_strict_order_is_decided_on_short_paths_and_on_loops(strict):
    path = [holds(r, *pair) for pair in ("ab", "bc", "cd")]
    assert clash(TRANSITIVE, strict, *path, holds(r, "d", "d"))
