"""Entailments worked out on paper, each aimed at one way in which a chase can go wrong."""

import pytest

from oracle.clauses import OutsideHornSHIQError
from oracle.concepts import NOTHING, THING, And, AtMostOne, Name, Not, Only, Or, Role, Some
from oracle.entailment import Reasoner
from oracle.ontologies import Axiom, Characteristic, Member, Related
from oracle.programs import RoleQuery

A, B, C, D = map(Name, "ABCD")
r, s, t = map(Role, "rst")


def sub(left, right):
    return Axiom(left, "subPropertyOf" if isinstance(left, Role) else "subClassOf", right)


def answers(tbox, abox, query):
    """The individuals among a, b and c, or the pairs of them, of which the query is entailed."""
    reasoner = Reasoner(tbox)
    assert reasoner.is_consistent(abox)
    names = "abc"
    candidates = [x + y for x in names for y in names] if isinstance(query, RoleQuery) else names
    return {candidate for candidate in candidates if reasoner.entails(abox, query, candidate)}


def test_a_cycle_is_followed_to_any_depth():
    deep = A
    for _ in range(12):
        deep = Some(r, deep)
    assert answers([sub(A, Some(r, A))], [Member(A, "a")], deep) == {"a"}


def test_unnamed_successors_are_not_shared():
    tbox = [sub(A, Some(r, B)), sub(And(B, Some(r.inverse, C)), D)]
    abox = [Member(A, "a"), Member(A, "b"), Member(C, "a")]
    assert answers(tbox, abox, Some(r, D)) == {"a"}


def test_an_unsatisfiable_successor_is_a_clash():
    reasoner = Reasoner([sub(A, Some(r, B)), Axiom(r, "range", C), Axiom(B, "disjointWith", C)])
    assert reasoner.is_consistent([Member(B, "a")])
    assert not reasoner.is_consistent([Member(A, "a")])


def test_a_model_is_never_empty():
    assert not Reasoner([sub(THING, NOTHING)]).is_consistent([])


def test_a_negative_query_may_use_its_assumption_twice():
    tbox = [sub(A, B), sub(A, C), sub(And(B, And(C, D)), NOTHING)]
    assert answers(tbox, [Member(D, "a")], Not(A)) == {"a"}


def test_a_role_can_loop_through_an_unnamed_individual():
    tbox = [sub(A, Some(r)), Characteristic("transitive", r), Characteristic("symmetric", r)]
    assert answers(tbox, [Member(A, "a")], RoleQuery("r")) == {"aa"}


def test_a_role_is_not_transitive_because_its_sub_role_is():
    tbox = [sub(r, s), Characteristic("transitive", r)]
    abox = [Related("r", "a", "b"), Related("r", "b", "c"), Related("s", "c", "a")]
    assert answers(tbox, abox, RoleQuery("s")) == {"ab", "bc", "ac", "ca"}


def test_a_negative_role_assertion_forbids_paths():
    abox = [Related("r", "a", "b"), Related("r", "a", "c", positive=False)]
    query = RoleQuery("r", positive=False)
    assert answers([Characteristic("transitive", r)], abox, query) == {"ac", "bc"}


def test_a_functional_role_excludes_other_names():
    tbox, abox = [Characteristic("functional", r)], [Related("r", "a", "b")]
    assert answers(tbox, abox, RoleQuery("r", positive=False)) == {"aa", "ac"}


def test_a_functional_role_merges_an_unnamed_successor_into_a_named_one():
    tbox = [Characteristic("functional", r), sub(s, r), sub(A, Some(s, B))]
    abox = [Member(A, "a"), Related("r", "a", "b")]
    assert answers(tbox, abox, B) == {"b"}
    assert answers(tbox, abox, RoleQuery("s")) == {"ab"}


def test_a_functional_role_merges_a_child_into_its_grandparent():
    tbox = [Characteristic("functional", r.inverse), sub(A, Some(r, Some(r.inverse, B)))]
    assert answers(tbox, [Member(A, "a")], B) == {"a"}


def test_a_model_may_have_to_be_infinite():
    tbox = [Characteristic("functional", r.inverse), sub(THING, Some(r, A))]
    assert answers(tbox, [Member(Not(A), "a")], Some(r.inverse)) == set()


def test_at_most_one_counts_only_instances_of_its_filler():
    tbox = [sub(A, And(AtMostOne(r, B), Some(r, And(B, C))))]
    abox = [Member(A, "a"), Related("r", "a", "b"), Related("r", "a", "c"), Member(B, "b")]
    assert answers(tbox, abox, C) == {"b"}
    assert answers(tbox, abox, Not(B)) == {"c"}


def test_disjoint_roles_clash_on_an_edge_to_an_unnamed_individual():
    tbox = [Axiom(r, "disjointPropertyWith", s), sub(t, r), sub(t, s), sub(A, Some(t.inverse))]
    assert answers(tbox, [], Not(A)) == {"a", "b", "c"}


def test_only_reaches_along_a_transitive_role():
    tbox = [sub(A, Only(r, B)), Characteristic("transitive", r)]
    abox = [Member(A, "a"), Related("r", "a", "b"), Related("r", "b", "c")]
    assert answers(tbox, abox, B) == {"b", "c"}
    assert answers(tbox, abox, Only(r, B)) == {"a", "b", "c"}


def test_axioms_as_queries():
    reasoner = Reasoner([sub(A, Some(r)), Axiom(r, "domain", B), sub(Or(B, D), Not(C))])
    assert reasoner.entails([], sub(A, B))
    assert not reasoner.entails([], sub(B, A))
    assert reasoner.entails([], Axiom(A, "disjointWith", C))
    assert not reasoner.entails([], Axiom(A, "disjointWith", D))


@pytest.mark.parametrize(
    "tbox",
    [
        [sub(A, Or(B, C))],
        [sub(Only(r, A), B)],
        [Characteristic("transitive", r), sub(r, s), Characteristic("functional", s)],
    ],
)
def test_what_cannot_be_decided_exactly_is_refused(tbox):
    with pytest.raises(OutsideHornSHIQError):
        Reasoner(tbox)
