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
