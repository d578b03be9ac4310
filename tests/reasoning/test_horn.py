"""The Horn part of OWL 2, a construct at a time. Each asks something that is easy to miss."""

import pytest

from programs import analyse, check, exact_answer

ENTAILMENTS = {
    "inverse and qualified existential": (
        "A subClassOf r some B. inverse r some C subClassOf D. r some (B and D) subClassOf Q.",
        "A(a). C(a). A(b).",
        "q(a)",
    ),
    "chain through an unnamed individual": (
        "A subClassOf r some (s some B). r o s subPropertyOf t. t some B subClassOf Q.",
        "A(a). r(b,a).",
        "q(a)",
    ),
    "there and back again": (
        "A subClassOf r some Thing. symmetric r. transitive r. r o t subPropertyOf e.",
        "A(a). t(a,b). t(c,b).",
        "e(a,b)",
    ),
    "a value reached through an unnamed individual": (
        "A subClassOf r some (s value c). r o s subPropertyOf e. inverse s some Thing subClassOf Q.",
        "A(a).",
        "e(a,c) q(c)",
    ),
    "self and reflexive": (
        "A subClassOf r some B. reflexive s. B and (s Self) subClassOf C. r some C subClassOf e Self.",
        "A(a). B(b).",
        "e(a,a)",
    ),
    "a functional role merges a successor with a named individual": (
        "functional f. e subPropertyOf f. A subClassOf e some Q.",
        "A(a). f(a,b).",
        "e(a,b) q(b)",
    ),
    "a functional role merges a grandchild with its grandparent": (
        "functional inverse r. A subClassOf r some (inverse r some Q).",
        "A(a).",
        "q(a)",
    ),
    "union and counting on the left": (
        "A or (r min 2 B) subClassOf Q.",
        "A(a). r(b,x). r(b,y). r(c,x). r(c,z). B(x). B(y).",
        "q(a) q(b)",
    ),
    "a complex assertion": ("", "(r only Q)(a). r(a,b). r(c,d).", "q(b)"),
    "a number as a value": ("age value 7 subClassOf Q.", "age(a,7.0). age(b,8).", "q(a)"),
    "an unnamed data value": (
        "A subClassOf age some xsd:byte. age some xsd:decimal subClassOf Q.",
        "A(a). age(b,1.5). age(c,many).",
        "q(a) q(b)",
    ),
}
RULES = "q(X) :- DL[; Q](X). e(X,Y) :- DL[; e](X,Y)."


@pytest.mark.parametrize(("tbox", "abox", "expected"), ENTAILMENTS.values(), ids=ENTAILMENTS)
def test_entailment(tbox, abox, expected):
    assert exact_answer(f"#tbox {{ {tbox} }} #abox {{ {abox} }} {RULES}") == expected


@pytest.mark.parametrize(
    ("tbox", "abox"),
    [
        ("r disjointPropertyWith s. t subPropertyOf r. t subPropertyOf s.", "(t some Thing)(a)."),
        ("irreflexive r. A subClassOf r Self.", "A(a)."),
        ("A subClassOf r max 2.", "A(a). r(a,b). r(a,c). r(a,d)."),
        ("age range xsd:nonNegativeInteger.", "age(a,-1)."),
        ("age range xsd:string.", "(age some xsd:int)(a)."),
        ("functional age.", "age(a,1). age(a,2)."),
    ],
)
def test_clash(tbox, abox):
    analysis = analyse(f"#tbox {{ {tbox} }} #abox {{ {abox} }}")
    assert (analysis.consistent, analysis.is_exact) == (False, True)


def test_inputs_to_a_data_property_are_tested_against_its_range():
    program = """
        #tbox { age range xsd:byte. } #abox { A(a). }
        n(100). fine(a,N) :- n(N). big(a,2*N) :- n(N).
        ok :- not DL[age += fine; Nothing](a). bad :- DL[age += big; Nothing](a).
        #show ok/0. #show bad/0.
    """
    assert exact_answer(program) == "bad ok"


def test_an_axiom_beyond_horn_is_flagged_where_it_can_matter():
    analysis = check("""
        #tbox { A subClassOf B or C. B subClassOf Q. C subClassOf Q. }
                ^^^^^^^^^^^^^^^^^^^^ ignored-axiom: `A subClassOf B or C` leaves a choice
        q(X) :- DL[; Q](X).
    """)
    assert not analysis.is_exact
    assert not analysis.family(analysis.occurrences()[0]).complete


@pytest.mark.parametrize(
    "ontology",
    [
        "#tbox { A subClassOf B or C. B subClassOf Q. } #abox { A(a). }",
        "#tbox { A subClassOf B or C. B disjointWith C. } #abox { Q(a). }",
        "#tbox { A subClassOf {b, c}. } #abox { Q(a). }",
    ],
)
def test_an_axiom_beyond_horn_is_otherwise_left_in_peace(ontology):
    assert check(ontology + "q(X) :- DL[; Q](X).").is_exact


@pytest.mark.parametrize(
    "ontology",
    [
        "#tbox { A subClassOf {b, c}. } #abox { A(a). }",
        "#tbox { A subClassOf r some B. r min 2 subClassOf Q. }",
        "#tbox { functional r. } #abox { r(a,b). r(a,_:x). Q(_:x). }",
        "#tbox { A subClassOf s some (Q and (r value c)). functional inverse r. } #abox { A(a). }",
        "#tbox { A subClassOf s some B. r o t o r subPropertyOf t. t some B subClassOf Q. }",
        "#abox { (B or C)(a). -B(a). -C(a). }",
    ],
)
def test_what_may_be_missed_is_never_called_exact(ontology):
    analysis = analyse(ontology + "q(X) :- DL[; Q](X).")
    assert not analysis.is_exact
    assert "ignored-axiom" in {problem.code for problem in analysis.problems}


TURTLE = """
    @prefix : <http://e.org/#> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
    @prefix owl: <http://www.w3.org/2002/07/owl#> .
    :age a owl:DatatypeProperty . :name a owl:DatatypeProperty .
    :Adult owl:equivalentClass [ a owl:Restriction ; owl:onProperty :age ; owl:someValuesFrom
      [ owl:onDatatype xsd:integer ; owl:withRestrictions ( [ xsd:minInclusive 18 ] ) ] ] .
    :ann :age "018"^^xsd:int ; :name "Ann Lee", "Anne"@fr .
    :bob :age 17 ; :name "bob" .
"""


def test_data_properties_and_facets():
    program = """
        #ontology "o.ttl".
        adult(X) :- DL[; Adult](X). young(X) :- DL[; age](X,N), N < 18.
        called(N) :- DL[; name](ann,N). lee(X) :- DL[; name](X,"Ann Lee").
    """
    expected = 'adult(ann) called("Ann Lee") called("Anne@fr") lee(ann) young(bob)'
    assert exact_answer(program, {"o.ttl": TURTLE}) == expected


def test_literals_that_rules_cannot_tell_apart_are_flagged():
    files = {"o.ttl": TURTLE + ':cat :name "true", true .'}
    analysis = analyse('#ontology "o.ttl". n(N) :- DL[; name](cat,N).', files)
    assert [problem.code for problem in analysis.problems] == ["inexact"]
    assert not analysis.is_exact
