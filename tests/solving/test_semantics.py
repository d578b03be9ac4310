"""Weak and FLP answer sets, the operator `~=`, and negated inclusions."""

from dlprograms.api import Program
from programs import analyse, answer_sets, changes, check, exact_answer

A = "#tbox { A subClassOf Thing. }"


def test_only_a_weak_answer_set_may_support_itself_through_the_ontology():
    text = f"{A} p(a) :- DL[A += p; A](a)."
    assert answer_sets(text) == {""}
    assert answer_sets(text, semantics="weak") == {"", "p(a)"}


def test_the_third_operator_denies_what_a_predicate_lacks():
    text = f"{A} up(a). node(b). down(X) :- DL[A ~= up; -A](X). #show down/1."
    assert exact_answer(text) == "down(b)"


def test_an_atom_that_is_true_either_way_founds_its_own_input():
    assert answer_sets(f"{A} p(a) :- DL[A -= p, A ~= p; -A](a).") == {"p(a)"}


def test_a_candidate_that_only_the_minimality_check_rejects():
    text = f"{A} p(a) :- DL[A += p, A ~= p; A](a)."
    assert answer_sets(text) == {""}
    assert answer_sets(text, semantics="weak") == {"", "p(a)"}


def test_the_minimality_check_leaves_the_deletions_of_a_repair_alone():
    program = Program(
        analyse("""
            #tbox { B subClassOf A. } #abox { -A(b). A(b). B(a). }
            p(X) :- DL[A -= p, A ~= p; B](X).
        """)
    )
    for strategy in ("slices", "supports"):
        assert sorted(changes(program.repairs(strategy=strategy))) == ["-A(b)", "A(b)"]


def test_a_deletion_that_only_the_minimality_check_needs():
    program = Program(analyse("#abox { A(a). } p(a) :- not DL[A ~= p; B](a). :- not p(a)."))
    for strategy in ("slices", "supports"):
        assert changes(program.repairs(strategy=strategy)) == ["A(a)"]


def test_an_inclusion_is_denied_by_a_counterexample():
    text = """
        #tbox { Bird subClassOf Thing. Penguin disjointWith Flier. } #abox { Bird(tweety). }
        denied :- DL[Penguin += odd; not (Bird subClassOf Flier)]. #show denied/0.
    """
    assert exact_answer(text) == ""
    assert exact_answer(f"{text} odd(tweety).") == "denied"


def test_a_denied_inclusion_gets_no_false_advice():
    check(
        """
        #tbox { Penguin disjointWith Flier. } #abox { Bird(tweety). }
        odd(tweety). denied :- DL[Penguin += odd; not (Bird subClassOf Flier)].
        """,
        advice=True,
    )


def test_the_search_ends_when_its_assumptions_alone_fail_the_minimality_check():
    program = Program(
        analyse("""
            #tbox { A disjointWith B. } #abox { B(a). r(a,b). }
            dom(a). dom(b). link(a,b) :- p(a).
            p(X) v q(X) :- dom(X), DL[A += q; -A](X), not DL[A ~= p, A -= p, B ~= p; A](a).
            q(X) :- DL[A += p, r ~= link, B += q; -r](X,X), not DL[A += p, A ~= p, B ~= p; A](b).
        """)
    )
    slices, supports = (
        {found.answer_set for found in program.repair_answer_sets(strategy=strategy)}
        for strategy in ("slices", "supports")
    )
    assert supports == slices
    assert len(slices) == 2
