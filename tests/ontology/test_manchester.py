"""Reading, locating and editing Manchester syntax."""

import pytest

from dlprograms.ontology.model import SubClassOf
from dlprograms.text.errors import LimitError
from ontology.rdfxml_texts import BASE, NS, A, C, fact
from ontology.structural_texts import changed, check_refused, functional, manchester, places, said


@pytest.mark.parametrize(
    ("frames", "axioms"),
    [
        ("Individual: a Types:A,not B", "ClassAssertion(:A :a) ClassAssertion(NOT(:B) :a)"),
        ("Individual: 'a b' Types: Thing, :A", f"ClassAssertion(:A <{NS}a b>)"),
        ("Class: A Individuals: _:x", "ClassAssertion(:A _:x)"),
        ("Class: A SuperClassOf: B", "SubClassOf(:B :A)"),
        ("Class: r some A SubClassOf: B", "SubClassOf(SOME(:r :A) :B)"),
        ("Class: A DisjointUnionOf: B, C", "DisjointUnion(:A :B :C)"),
        ("Class: A HasKey: r inverse s", "HasKey(:A (:r ObjectInverseOf(:s)) ())"),
        (
            "Class: A DisjointClasses: B, C SubClassOf: B",
            "DisjointClasses(:B :C) SubClassOf(:A :B)",
        ),
        ("Class: A SubClassOf: B that r some not C", "SubClassOf(:A AND(:B SOME(:r NOT(:C))))"),
        ("Class: A SubClassOf: r min 2 and B", "SubClassOf(:A AND(ObjectMinCardinality(2 :r) :B))"),
        (
            "Class: A SubClassOf: d some {1} and B",
            'SubClassOf(:A AND(DataSomeValuesFrom(:d DataOneOf("1"^^xsd:integer)) :B))',
        ),
        (
            "DataProperty: d Range: (string or integer[<5, > 1])",
            """DataPropertyRange(:d DataUnionOf(xsd:string DatatypeRestriction(xsd:integer
            xsd:maxExclusive "5"^^xsd:integer xsd:minExclusive "1"^^xsd:integer)))""",
        ),
        ("ObjectProperty: r InverseOf: inverse (s)", "EquivalentObjectProperties(:r :s)"),
        (
            "ObjectProperty: o SubPropertyChain: o o o",
            "SubObjectPropertyOf(ObjectPropertyChain(:o :o) :o)",
        ),
        (
            "Individual: 1 Facts: r 2, not inverse r 1, value 2 ObjectProperty: r",
            """ObjectPropertyAssertion(:r :1 :2) NegativeObjectPropertyAssertion(:r :1 :1)
            DataPropertyAssertion(:value :1 "2"^^xsd:integer)""",
        ),
        (
            "Individual: a Facts: d -1.5, d 1e3f, d false",
            """DataPropertyAssertion(:d :a "-1.5"^^xsd:decimal)
            DataPropertyAssertion(:d :a "1e3"^^xsd:float)
            DataPropertyAssertion(:d :a "false"^^xsd:boolean)""",
        ),
        (
            """Individual: Annotations: p 1 a Types: Annotations: Annotations: p 1, p 2 q "Types:",
            q b A, B Annotations: p c, p d Facts:""",
            "ClassAssertion(:A :a) ClassAssertion(:B :a)",
        ),
        (
            "Rule: d(?x, ?y), f(?y, 1), SameAs(?x, a) -> A(?x)",
            """DLSafeRule(Body(DataPropertyAtom(:d Variable(:x) Variable(:y))
            DataPropertyAtom(:f Variable(:y) "1"^^xsd:integer) SameIndividualAtom(Variable(:x) :a))
            Head(ClassAtom(:A Variable(:x))))""",
        ),
    ],
)
def test_frames_say_what_functional_syntax_does(frames, axioms):
    full = {
        "AND": "ObjectIntersectionOf",
        "NOT": "ObjectComplementOf",
        "SOME": "ObjectSomeValuesFrom",
    }
    for short, keyword in full.items():
        axioms = axioms.replace(short, keyword)
    assert said(manchester(frames)) == said(functional(axioms)) != []


def test_without_an_empty_prefix_bare_names_are_the_ontologys():
    assert said(f"Ontology: <{BASE}> Individual: a Types: A") == [fact("A a")]


def test_each_item_has_its_own_place():
    text = manchester('Class: A SubClassOf: B, C\nIndividual: a Facts: Annotations: p "🙂" not r b')
    assert places(text, SubClassOf(A, C)) == ["C"]
    assert places(text, fact("-r a b")) == ["not r b"]


@pytest.mark.parametrize(
    ("before", "deleted", "after"),
    [
        (" Types: A, B, C", "A", " Types: B, C"),
        (" Types: A, B, C", "B", " Types: A, C"),
        (" Types: A, B, C", "BC", " Types: A"),
        ("\n  Types:\n    A,\n    B\n  Facts: r b", "B", "\n  Types:\n    A\n  Facts: r b"),
        ("\n  Types:\n    A,\n    B\n  Facts: r b", "AB", "\n  Facts: r b"),
        (" Types: A, # one\n B # two", "B", " Types: A # one\n  # two"),
        (" Types: Annotations: p 1, p 2 A, B", "A", " Types: B"),
    ],
)
def test_deleting_from_a_list(before, deleted, after):
    text = changed(manchester("Individual: a" + before), [f"{name} a" for name in deleted])
    assert text == manchester("Individual: a" + after)


def test_additions_join_their_frame_and_new_names_get_one():
    before = "Class: A\nIndividual: a\n\tTypes: A # why\n\n# Next\nIndividual: b"
    after = (
        "Class: A\nIndividual: a\n\tTypes: A # why\n\tFacts: not r b\n\n# Next\nIndividual: b\n"
        f"\nObjectProperty: r\n\nIndividual: <{NS}1>\n\tTypes: not A"
    )
    assert changed(manchester(before), add=["-r a b", "-A 1"]) == manchester(after)


@pytest.mark.parametrize(
    ("frames", "message", "underlined"),
    [
        ("Individual: a Types: A B", "comma", "A B"),
        ("Individual: a Types: A, Facts: r b", "an entry of the Types: list", "Facts:"),
        ("Individual: a Type: A", "neither a keyword nor a declared prefix", "Type:"),
        ("Individual: Types: A", "one name", "Individual:"),
        ("Class: A Facts: r b", "not valid after Facts:", "r b"),
        ("Class: r some A HasKey: s", "not valid after HasKey:", "s"),
        ("Types: A", "belongs in the frame", "Types:"),
        ("Class: A Annotations: p", "the value of the annotation", "p"),
        ("Class: A SubClassOf: d only string or {1}", "parentheses", "d only string or {1}"),
        ("Rule: A(?x)", "no ->", "A(?x)"),
    ],
)
def test_malformed_text_is_refused_at_its_place(frames, message, underlined):
    check_refused(manchester(frames), message, underlined)


def test_a_large_subject_of_many_axioms_is_refused():
    with pytest.raises(LimitError, match="each axiom of its frame"):
        said(manchester(f"Class: {'A and ' * 500} B SubClassOf: {'C, ' * 500} D"))
