"""Warnings about what is valid, and probably not meant."""

from functools import partial

import programs

check = partial(programs.check, advice=True)


def test_an_input_that_cannot_affect_its_query():
    check("""
        #tbox { A subClassOf B. C subClassOf A and D. B and C subClassOf Q. } #abox { C(a). }
        p(a).
        q(X) :- DL[A += p; B](X).
        q(X) :- DL[D += p, C += p; B](X).
                   ^^^^^^ idle-input: cannot affect
        q(X) :- DL[A += p; Q](X).
                   ^^^^^^ idle-input
    """)


def test_an_input_that_can_only_clash_is_not_idle():
    check("#tbox { A disjointWith B. } #abox { C(a). } p(a). q(X) :- DL[A += p; C](X).")


def test_an_atom_that_nothing_can_make_true():
    check("""
        #tbox { A and B subClassOf C. } #abox { A(a). }
        p(a).
        q(X) :- DL[B += p; C](X).
        q(X) :- DL[; C](X).
                ^^^^^^^^^^ never-true: there is no assertion of B or C,
        q(X) :- DL[; Unheard](X).
                     ^^^^^^^ unknown-name
    """)


def test_an_atom_that_no_assertion_could_make_true():
    check("""
        #abox { A(a). }
        q(X) :- DL[; Nothing](X).
                ^^^^^^^^^^^^^^^^ never-true: no assertion leads to its query
    """)


def test_no_atom_is_called_never_true_in_an_inconsistent_ontology():
    check("""
        #tbox { C subClassOf D. } #abox { A(a). -A(a). }
                                                ^^^^^^ inconsistent
        q(X) :- DL[; D](X).
    """)


def test_a_check_of_consistency_that_always_succeeds_is_not_called_never_true():
    ontology = "<http://e.org/#a> a <http://e.org/#A> ."
    check('ok :- &dlConsistent["main.ttl",a,b,c,d]().', {"main.ttl": ontology})


def test_an_input_that_contradicts_the_ontology():
    check("""
        #tbox { A disjointWith B. } #abox { B(a). C(b). }
        p(a). r(b).
        q(X) :- DL[A += r; C](X).
        q(X) :- DL[A += p; C](X).
                ^^^^^^^^^^^^^^^^ clashing-input: The input of p(a) contradicts the ontology, given B(a).
        x v y.
    """)


def test_a_predicate_that_is_never_defined():
    check("""
        owner(a). #defined later/0.
        p(X) :- ownr(X), not later, not ownr(b).
                ^^^^ undefined-predicate: Did you mean owner?
    """)
