"""The Horn part of OWL 2, a construct at a time. Each asks something that is easy to miss."""

import pytest

from programs import analyse, exact_answer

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
    "a range that makes a role functional": (
        "r range f max 1. A subClassOf f some Q.",
        "r(a,b). A(b). f(b,c).",
        "q(c)",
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
    "two ranges narrow an unnamed data value": (
        "age range xsd:nonNegativeInteger. age some xsd:unsignedByte subClassOf Q.",
        "(age some xsd:byte)(a). (age some xsd:int)(b).",
        "q(a)",
    ),
    "at least n on both sides": (
        "Q equivalentTo r min 2 B. A subClassOf r min 3 C. C subClassOf B. D subClassOf r min 2.",
        "A(a). D(d). r(b,x). r(b,y). B(x). B(y).",
        "q(a) q(b)",
    ),
    "exactly n, and a larger number of the same": (
        "A subClassOf r exactly 2 B. Q equivalentTo r min 3 B. C subClassOf r some B.",
        "A(a). r(a,x). C(b). r(b,x). r(b,y). C(c). r(c,x). r(c,y). r(c,z). B(x). B(y). B(z).",
        "q(c)",
    ),
    "counting against the direction of an existential": (
        "A subClassOf r some B. inverse r min 2 subClassOf Q.",
        "A(a). r(a,c). r(b,c).",
        "q(c)",
    ),
    "a functional role from an unnamed individual": (
        "functional age. age some xsd:int subClassOf B. r some B subClassOf Q.",
        "r(a,_:x). age(_:x,3).",
        "q(a)",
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
        ("functional r. A subClassOf r min 2.", "A(a)."),
        ("A subClassOf r min 3 B. A subClassOf r max 2.", "A(a)."),
        ("r disjointPropertyWith s. B subClassOf s value a.", "(inverse r some B)(a)."),
        ("age range xsd:negativeInteger. age range xsd:unsignedInt.", "(age some Thing)(a)."),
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


def functional_syntax(axioms):
    prefixes = "Prefix(:=<http://e.org/#>) Prefix(xsd:=<http://www.w3.org/2001/XMLSchema#>)"
    owl = "Prefix(owl:=<http://www.w3.org/2002/07/owl#>)"
    return {"o.ofn": f"{prefixes} {owl} Ontology({axioms})"}


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ('"0.1"^^xsd:float', '"0.100000001"^^xsd:float'),
        ('"1/2"^^owl:rational', '"0.50"^^xsd:decimal'),
        ('"2/6"^^owl:rational', '"1/3"^^owl:rational'),
        ('"0a"^^xsd:hexBinary', '"0A"^^xsd:hexBinary'),
        ('"2020-01-01T00:00:00.50Z"^^xsd:dateTime', '"2020-01-01T00:00:00.5+00:00"^^xsd:dateTime'),
    ],
)
def test_two_spellings_are_one_value(first, second):
    values = (f"DataPropertyAssertion(:d :a {value})" for value in (first, second))
    files = functional_syntax(f"FunctionalDataProperty(:d) {' '.join(values)}")
    assert analyse('#ontology "o.ofn".', files).consistent


@pytest.mark.parametrize(
    ("data_range", "value", "is_inside"),
    [
        ('xsd:double xsd:minInclusive "0"^^xsd:double', '"INF"^^xsd:double', True),
        ('xsd:double xsd:minInclusive "0"^^xsd:double', '"NaN"^^xsd:double', False),
        ('xsd:float xsd:maxInclusive "0.1"^^xsd:float', '"0.100000001"^^xsd:float', True),
        ('owl:real xsd:maxExclusive "1"^^xsd:integer', '"1/3"^^owl:rational', True),
    ],
)
def test_a_value_at_the_edge_of_a_range(data_range, value, is_inside):
    files = functional_syntax(
        f"DataPropertyRange(:d DatatypeRestriction({data_range})) DataPropertyAssertion(:d :a {value})"
    )
    analysis = analyse('#ontology "o.ofn".', files)
    assert (analysis.consistent, analysis.is_exact) == (is_inside, True)


@pytest.mark.parametrize(
    ("datatype", "low", "high", "is_empty"),
    [
        ("decimal", "5", "3", True),
        ("decimal", "3", "4", False),
        ("integer", "3", "4", True),
        ("float", "1", "1.0000001", True),
        ("double", "1", "1.0000001", False),
    ],
)
def test_no_value_lies_in_an_empty_interval(datatype, low, high, is_empty):
    facets = f'xsd:minExclusive "{low}"^^xsd:{datatype} xsd:maxExclusive "{high}"^^xsd:{datatype}'
    some = f"DataSomeValuesFrom(:d DatatypeRestriction(xsd:{datatype} {facets}))"
    analysis = analyse('#ontology "o.ofn".', functional_syntax(f"ClassAssertion({some} :a)"))
    assert (analysis.consistent, analysis.is_exact) == (not is_empty, True)


def test_classes_defined_by_overlapping_intervals():
    def aged(low, high):
        facets = f'xsd:minInclusive "{low}"^^xsd:integer xsd:maxInclusive "{high}"^^xsd:integer'
        return f"DataSomeValuesFrom(:age DatatypeRestriction(xsd:integer {facets}))"

    files = functional_syntax(f"""
        EquivalentClasses(:Adult {aged(18, 150)}) EquivalentClasses(:Teen {aged(13, 19)})
        SubClassOf({aged(16, 30)} :Young)
        FunctionalDataProperty(:age) ClassAssertion(:Adult :a) ClassAssertion(:Teen :a)
        ClassAssertion(:Adult :b) DataPropertyAssertion(:age :c "20"^^xsd:integer)
    """)
    assert exact_answer('#ontology "o.ofn". q(X) :- DL[; Young](X).', files) == "q(a) q(c)"
