"""Corners of OWL 2 DL: the identity of literals, definitions, and the kinds of conclusion."""

import pytest

from dlprograms.api import Program
from programs import analyse, check

LINK = '#ontology "o.ofn".\n'


def ontology(axioms):
    return {"o.ofn": f"Prefix(:=<urn:o#>) Ontology(Declaration(DataProperty(:d)) {axioms})"}


def report(axioms):
    return Program(analyse(LINK, ontology(axioms), unique_names=False)).check()


def is_consistent(axioms):
    found = report(axioms)
    assert found.exact
    return found.consistent


def follows(axioms, atom):
    program = Program(analyse(f"{LINK}yes :- {atom}.", ontology(axioms), unique_names=False))
    [atoms] = program.answer_sets()
    assert program.exact
    return bool(atoms)


def one_value(*literals):
    values = (f"DataPropertyAssertion(:d :a {literal})" for literal in literals)
    return " ".join(["FunctionalDataProperty(:d)", *values])


@pytest.mark.parametrize(
    ("datatype", "first", "second", "is_same"),
    [
        ("rdf:XMLLiteral", "<p b='1' a='2'/>", "<p a='2'  b='1'></p>", True),
        ("rdf:XMLLiteral", "<p/>", "<p> </p>", False),
        ("xsd:dateTime", "1999-12-31T24:00:00.0Z", "2000-01-01T00:00:00Z", True),
        ("xsd:dateTime", "1999-12-31T24:00:00Z", "1999-12-31T00:00:00Z", False),
    ],
)
def test_literals_are_compared_by_value(datatype, first, second, is_same):
    assert is_consistent(one_value(f'"{first}"^^{datatype}', f'"{second}"^^{datatype}')) == is_same


def test_a_large_integer_is_not_silently_taken_for_its_text():
    found = report(one_value('"5000000000"^^xsd:integer', '"5000000000"'))
    assert not (found.exact and found.consistent)


@pytest.mark.parametrize(
    ("axioms", "atom", "expected"),
    [
        ("DifferentIndividuals(:a :b)", "DL[; owl:differentFrom](a,b)", True),
        ("ClassAssertion(:A :a) ClassAssertion(:A :b)", "DL[; owl:differentFrom](a,b)", False),
        ("SameIndividual(:a :b)", "DL[; -owl:differentFrom](a,b)", True),
        ("SubObjectPropertyOf(ObjectPropertyChain(:r :r) :r)", "DL[; transitive r]", True),
        ("SymmetricObjectProperty(:r)", "DL[; transitive r]", False),
        ("AsymmetricObjectProperty(:r)", "DL[; irreflexive r]", True),
        ("ObjectPropertyAssertion(:r :a :a)", "DL[; not (asymmetric r)]", True),
        ("ObjectPropertyRange(:r ObjectOneOf(:a))", "DL[; functional r]", True),
        ("ObjectPropertyAssertion(:reflexive :a :b)", "DL[reflexive some Thing](a)", True),
        (one_value('"x"'), 'DL[; d some {"x", "y"}](a)', True),
        (one_value('"x"'), 'DL[; d some (not {"x"})](a)', False),
        (one_value('"1.50"^^xsd:float'), 'DL[; d value "1.5"^^xsd:float](a)', True),
        (one_value('"chat"@fr'), 'DL[; d value "chat"@fr](a)', True),
        (one_value('"chat"@fr'), 'DL[; d value "chat"@en](a)', False),
    ],
)
def test_kinds_of_conclusion(axioms, atom, expected):
    assert follows(axioms, atom) == expected


def test_a_literal_needs_a_datatype():
    check("""
        #abox { size(a, "1"^^owl:Thing). }
                        ^^^^^^^^^^^^^^ wrong-sort: not a datatype
    """)


CHILDLESS = """
    EquivalentClasses(:A ObjectAllValuesFrom(:r :B))
    ClassAssertion(ObjectAllValuesFrom(:r owl:Nothing) :a)
"""


@pytest.mark.parametrize(
    ("more", "expected"),
    [
        ("", True),
        ("ClassAssertion(ObjectComplementOf(:A) :a)", False),
        ("ClassAssertion(ObjectComplementOf(:A) :b)", True),
        ("SubClassOf(:A :C) ClassAssertion(ObjectComplementOf(:C) :a)", False),
        ("SubClassOf(:C ObjectComplementOf(:A)) ClassAssertion(:C :a)", False),
        ("EquivalentClasses(:B ObjectComplementOf(:B))", False),
        (
            "ClassAssertion(ObjectMaxCardinality(1 :s :A) :b) ObjectPropertyAssertion(:s :b :a) "
            "ObjectPropertyAssertion(:s :b :c) ClassAssertion(:A :c) DifferentIndividuals(:a :c)",
            False,
        ),
    ],
)
def test_a_definition_holds_in_both_directions(more, expected):
    assert is_consistent(CHILDLESS + more) == expected


@pytest.mark.parametrize(
    "concept",
    [
        "ObjectExactCardinality(40 :r :A)",
        "ObjectExactCardinality(40 ObjectInverseOf(:r))",
        "ObjectMinCardinality(30 :r :A) ObjectMinCardinality(30 :r :B)",
    ],
)
def test_large_cardinalities_have_models(concept):
    both = f"ObjectIntersectionOf({concept} ObjectMaxCardinality(40 :r))"
    assert is_consistent(f"ClassAssertion({both} :a)")
