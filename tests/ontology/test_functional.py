"""Reading, locating and editing OWL functional syntax."""

import pytest

from dlprograms.ontology.model import (
    BOTTOM_ROLES,
    NOTHING,
    RDF,
    THING,
    XSD,
    And,
    Assertion,
    AtLeast,
    Literal,
    SubClassOf,
    SubPropertyOf,
)
from ontology.rdfxml_texts import BASE, NS, A, B, C, R, S, fact, read_text
from ontology.structural_texts import changed, check_refused, functional, places, said


@pytest.mark.parametrize(
    ("body", "items"),
    [
        ("ClassAssertion(:B :b) ClassAssertion(:A :a) ClassAssertion(:B :b)", ["B b", "A a"]),
        ("ClassAssertion( # ) :B\r\n :A :1.x)", ["A 1.x"]),
        ("ClassAssertion(ObjectComplementOf(:A) _:x)", ["-A _:x"]),
        ("ClassAssertion(owl:Thing :a)", []),
        ("ObjectPropertyAssertion(ObjectInverseOf(:r) :a :b)", ["r b a"]),
        ("NegativeObjectPropertyAssertion(ObjectInverseOf(:r) :a :b)", ["-r b a"]),
        (r'DataPropertyAssertion(:d :a "\"#)\\🙂")', ["d a '\"#)\\🙂'"]),
        ('Declaration(Class(:A)) DataPropertyAssertion(:d :A "x")', ["d A 'x'"]),
        ('AnnotationAssertion(:d :a "x")', []),
    ],
)
def test_assertions(body, items):
    assert said(functional(body)) == [*map(fact, items)]


@pytest.mark.parametrize(
    ("body", "axioms"),
    [
        ("SubClassOf(:A ObjectIntersectionOf(:B))", [SubClassOf(A, B)]),
        ("DisjointClasses(:A) DifferentIndividuals(:a)", []),
        ("DisjointClasses(:A :A)", [SubClassOf(And((A, A)), NOTHING)]),
        (
            "EquivalentClasses(:A :B :C)",
            [SubClassOf(A, B), SubClassOf(B, A), SubClassOf(B, C), SubClassOf(C, B)],
        ),
        (
            "InverseObjectProperties(:r ObjectInverseOf(:s))",
            [SubPropertyOf((R,), S), SubPropertyOf((S,), R)],
        ),
        (
            "SubClassOf(:A ObjectMinCardinality(99999999999 :r))",
            [SubClassOf(A, AtLeast(99_999_999_999, R, THING))],
        ),
        (
            "ObjectPropertyAssertion(owl:bottomObjectProperty :a :b)",
            [Assertion(BOTTOM_ROLES[0], (NS + "a", NS + "b"))],
        ),
    ],
)
def test_axioms(body, axioms):
    assert said(functional(body)) == axioms


def test_the_header():
    content = read_text("# 🙂\nPrefix(p: = <urn:p#>) Ontology(p:o p:v Import(<b.ofn>))").content
    assert (content.iri, content.imports) == ("urn:p#o", ("file:///ontologies/b.ofn",))
    assert (content.default_namespace, content.prefixes) == ("urn:p#", {"p": "urn:p#"})


def test_every_place_is_found():
    twice = ['ClassAssertion(Annotation(:note "🙂") :A :a)', f"ClassAssertion(:A <{NS}a>)"]
    text = functional("\n".join([*twice, "EquivalentClasses(:A :B)"]))
    assert places(text, fact("A a")) == twice
    assert places(text, SubClassOf(B, A)) == ["EquivalentClasses(:A :B)"]
    assert places(text, fact("B a")) == []


def test_a_change_keeps_comments_indentation_and_line_ends():
    before = "\tClassAssertion(:A :a)\n\tClassAssertion(:B :a) # why\n\tClassAssertion(:C :a)"
    after = (
        "\t # why\n\tClassAssertion(:C :a)\n\tClassAssertion(ObjectComplementOf(:A) _:x1)\n"
        f"\tNegativeObjectPropertyAssertion(:r :a <{NS}b.c>)"
    )
    text, expected = (functional(body).replace("\n", "\r\n") for body in (before, after))
    assert changed(text, ["A a", "B a"], ["-A _:x1", "-r a b.c"]) == expected


def test_adding_literals_to_an_empty_ontology():
    literals = [Literal('"', RDF + "langString", "en"), Literal("1", XSD + "int")]
    added = [Assertion("urn:d", ("urn:a", literal)) for literal in literals]
    assert read_text("Ontology()").change([], added).new_text == (
        'Ontology(\nDataPropertyAssertion(<urn:d> <urn:a> "\\""@en)\n'
        f'DataPropertyAssertion(<urn:d> <urn:a> "1"^^<{XSD}int>)\n)'
    )


@pytest.mark.parametrize(
    ("text", "message", "underlined"),
    [
        (functional("ClassAssertion(:A)"), "number and order", "ClassAssertion"),
        (functional("SubclassOf(:A :B)"), "nothing called SubclassOf", "SubclassOf"),
        (functional("InverseObjectProperties(:r :s :t)"), "not valid", "InverseObjectProperties"),
        (functional("ClassAssertion(p:A :a)"), "prefix p:, which is not declared", "p:A"),
        (functional("ClassAssertion(:A, :a)"), "should be a name", ","),
        (functional('DataPropertyAssertion(:d :a "x)'), "no closing quote", '"'),
        (functional("ClassAssertion(:A :a))"), "goes on after it", ")"),
        ("Ontology(ClassAssertion(owl:Thing", "no closing", "ClassAssertion"),
        (f"Ontology(<{BASE}>", "The file ends where", f"<{BASE}>"),
        ("Prefix(p=<urn:p>)", "prefix and a colon", "p"),
    ],
)
def test_malformed_text_is_refused_at_its_place(text, message, underlined):
    check_refused(text, message, underlined)
