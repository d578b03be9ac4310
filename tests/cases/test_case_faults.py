"""Small programs on which reasoning by cases once differed from brute force."""

import pytest

from programs import exact_answer, repairs


@pytest.mark.parametrize(
    ("tbox", "expected"),
    [
        ("A subClassOf B or C.", {"+B(a)", "+-C(a)"}),
        ("A subClassOf B or C.  C disjointWith D.", {"+B(a)", "+-C(a)", "+D(a)"}),
        ("A and (r only C) subClassOf B.  D subClassOf r only C.", {"+B(a)", "+D(a)"}),
    ],
)
def test_a_repair_can_add_what_rules_out_a_case(tbox, expected):
    text = f"#tbox {{ {tbox} }}  #abox {{ A(a). }}  :- not DL[; B](a)."
    assert set(repairs(text, max_additions=1)) == expected


def test_a_repair_can_add_what_makes_an_input_clash_by_cases():
    text = """
        #tbox { A subClassOf B or C.  D subClassOf Thing. }
        #abox { A(a). }
        p(a).
        :- not DL[B -= p; D](a).
    """
    assert set(repairs(text, max_additions=1)) == {"+B(a)", "+-C(a)", "+D(a)"}


def test_a_repair_can_add_what_makes_an_axiom_follow_by_cases():
    text = """
        #tbox { A subClassOf {a, b}. }
        #abox { B(a).  C(b). }
        :- not DL[; A subClassOf B].
    """
    assert set(repairs(text, max_additions=1)) == {"+B(b)", "+-A(b)"}


def ontology(statements):
    return {"o.ofn": f"Prefix(:=<http://example.org/#>) Ontology({statements})"}


def test_an_atom_of_a_rule_body_can_have_an_intersection():
    files = ontology("""
        DLSafeRule(
            Body(ClassAtom(ObjectIntersectionOf(:A :B) Variable(:x)))
            Head(ClassAtom(:C Variable(:x))))
        ClassAssertion(:A :a)  ClassAssertion(:B :a)  ClassAssertion(:A :b)
    """)
    assert exact_answer('#ontology "o.ofn".  q(X) :- DL[; C](X).', files) == "q(a)"


@pytest.mark.parametrize(
    ("assertion", "atom"),
    [
        ("E(a)", "DL[; (r value z) subClassOf (r some C)]"),
        ("E(a)", "DL[; (not (r value z)) or (r some C)](a)"),
        ("E(a)", "DL[; E(X), C(z)](X)"),
        ("E(a)", "DL[; not (Thing subClassOf (r value z) and (r only not C))]"),
        ("E(a)", "DL[; t](z,a)"),
        ("(r value _:z)(a)", "DL[; r some C](a)"),
    ],
)
def test_cases_apply_to_an_individual_that_is_mentioned_only_once(assertion, atom):
    text = f"""
        #tbox {{
          Thing subClassOf (s some A) or (s some B).
          s some A subClassOf C.  s some B subClassOf C.  C subClassOf t value a.  r domain E.
        }}
        #abox {{ {assertion}. }}
        q :- {atom}.
    """
    assert exact_answer(text) == "q"


def test_a_value_that_follows_by_cases_says_nothing_of_other_values():
    text = """
        #tbox { Thing subClassOf d only {1, 2}.  A subClassOf d min 2. }
        #abox { A(a).  d(b,1). }
        q(V) :- DL[; d](a,V).
    """
    assert exact_answer(text) == "q(1) q(2)"
