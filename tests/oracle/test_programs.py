"""Answer sets and repairs worked out on paper."""

from oracle.answer_sets import answer_sets
from oracle.concepts import THING, Name, Not
from oracle.ontologies import Axiom, Member
from oracle.programs import Atom, DLAtom, Input, Program, Rule
from oracle.repairs import minimal_repairs

A, B, C = map(Name, "ABC")
p, q, not_p = (Atom(predicate, ("a",)) for predicate in ("p", "q", "-p"))
DISJOINT = (Axiom(A, "disjointWith", B),)


def dl(query, term, *inputs):
    return DLAtom(tuple(Input(*entry.split()) for entry in inputs), query, (term,))


def of_a(*concepts):
    return tuple(Member(concept, "a") for concept in concepts)


def solve(*rules, tbox=(), abox=()):
    return sorted(map(sorted, answer_sets(Program(tbox, abox, rules))))


def repair(*rules, tbox=(), abox=()):
    return [sorted(map(str, found)) for found in minimal_repairs(Program(tbox, abox, rules))]


def test_a_disjunction_is_minimal():
    assert solve(Rule((p, q))) == [["p(a)"], ["q(a)"]]


def test_a_disjunction_may_close_a_cycle_through_a_dl_atom():
    rules = Rule((p, q)), Rule((p,), (q,)), Rule((q,), (dl(A, "a", "A += p"),))
    assert solve(*rules) == [["p(a)", "q(a)"]]


def test_an_atom_cannot_support_itself_through_a_dl_atom():
    rules = Rule((p,), (dl(A, "a", "A += p"),)), Rule((p, q))
    assert solve(*rules) == [["p(a)"], ["q(a)"]]


def test_an_atom_excludes_its_strong_negation():
    assert solve(Rule((p, q)), Rule((not_p,))) == [["-p(a)", "q(a)"]]


def test_a_negative_input_is_contraposed():
    rules = Rule((p,)), Rule((q,), (dl(Not(A), "a", "B -= p"),))
    assert solve(*rules, tbox=(Axiom(A, "subClassOf", B),)) == [["p(a)", "q(a)"]]


def test_a_contradicting_input_makes_only_its_own_atom_true_of_everything():
    rules = (
        Rule((p,)),
        Rule((Atom("q", ("X",)),), (dl(C, "X", "A += p"),)),
        Rule((Atom("t", ("X",)),), (dl(C, "X"),)),
    )
    abox = (Member(B, "a"), Member(C, "b"))
    assert solve(*rules, tbox=DISJOINT, abox=abox) == [["p(a)", "q(a)", "q(b)", "t(b)"]]


def test_an_inconsistent_ontology_has_no_answer_set_until_it_is_repaired():
    assert solve(tbox=DISJOINT, abox=of_a(A, B)) == []
    assert repair(tbox=DISJOINT, abox=of_a(A, B)) == [["A(a)"], ["B(a)"]]


def test_a_consistent_program_has_the_empty_repair():
    assert repair(Rule((p,)), abox=of_a(A)) == [[]]


def test_an_odd_loop_is_repaired_by_deleting_every_support():
    loop = Rule((p,), (dl(B, "a"),), (p,))
    tbox = (Axiom(A, "subClassOf", B),)
    assert repair(loop, tbox=tbox, abox=of_a(A, B, C)) == [["A(a)", "B(a)"]]


def test_one_deletion_can_force_another():
    rules = Rule((), (dl(A, "a"),)), Rule((), (dl(B, "a"),), (dl(A, "a"),))
    assert repair(*rules, abox=of_a(A, B, C)) == [["A(a)", "B(a)"]]


def test_an_individual_stays_in_the_domain_when_its_assertions_go():
    assert repair(Rule((), (dl(THING, "X"),)), abox=of_a(A)) == []


def test_a_program_prints_as_dlp_text():
    rule = Rule((p, q), (dl(Not(A), "X", "B -= p", "C += q"),), (not_p,))
    assert str(Program(DISJOINT, of_a(Not(A)), (rule,))).splitlines() == [
        "#tbox {",
        "  A disjointWith B.",
        "}",
        "#abox {",
        "  -A(a).",
        "}",
        "p(a) v q(a) :- DL[B -= p, C += q; -A](X), not -p(a).",
    ]
