"""OBO files say what the functional syntax of their standard mapping says."""

from pathlib import Path

import pytest

from dlprograms.ontology.annotations import Annotation
from dlprograms.ontology.formats import read_document
from dlprograms.ontology.labels import Labels
from dlprograms.ontology.model import Assertion, Named, SubClassOf
from dlprograms.ontology.obo.identifiers import OBO
from dlprograms.text.errors import EditError
from dlprograms.text.source import Source
from ontology.rdfxml_texts import read_text
from ontology.structural_texts import SAMPLES, check_refused, places, said

WHOLE = (SAMPLES / "whole.obo").read_text(encoding="utf-8")
SOME = "ObjectSomeValuesFrom(:r :B)"


def check(stanzas, axioms):
    text = f"ontology: o\n{stanzas}"
    expected = f"Prefix(:=<{OBO}o#>) Prefix(obo:=<{OBO}>) Ontology({axioms})"
    assert set(said(text)) == set(said(expected))
    assert all(places(text, item) for item in said(text))


@pytest.mark.parametrize(
    ("clauses", "axioms"),
    [
        ("is_a: B", "SubClassOf(:A :B)"),
        ("is_a:T:1!c", "SubClassOf(:A obo:T_1)"),
        ("is_a: T:a_b", f"SubClassOf(:A <{OBO}T_#a_b>)"),
        (r"is_a: a\Wb\!", f"SubClassOf(:A <{OBO}o#a%20b!>)"),
        ("is_a: owl:Nothing", "SubClassOf(:A owl:Nothing)"),
        ("is_a: \\\n  B", "SubClassOf(:A :B)"),
        ("comment: two \\\nlines\ncomment: C:\\\nis_a: B", "SubClassOf(:A :B)"),
        ('def: "unclosed [\nmy_tag: x\nis_obsolete: true\nproperty_value: r B', ""),
        ("equivalent_to: B", "EquivalentClasses(:A :B)"),
        ("disjoint_from: B", "DisjointClasses(:A :B)"),
        ("union_of: B\nunion_of: C", "EquivalentClasses(:A ObjectUnionOf(:B :C))"),
        (
            "intersection_of: C\n[Term]\nid: A\nintersection_of: r B",
            f"EquivalentClasses(:A ObjectIntersectionOf(:C {SOME}))",
        ),
        (
            'is_a: C {gci_relation="r", gci_filler="B"}',
            f"SubClassOf(ObjectIntersectionOf(:A {SOME}) :C)",
        ),
    ],
)
def test_terms(clauses, axioms):
    check(f"[Term]\nid: A\n{clauses}", axioms)


@pytest.mark.parametrize(
    ("rest", "expression"),
    [
        ("", SOME),
        ('{comment="cardinality=2"}', SOME),
        ("{cardinality=2}", "ObjectExactCardinality(2 :r :B)"),
        ('{maxCardinality="0"}', "ObjectAllValuesFrom(:r ObjectComplementOf(:B))"),
        ('{minCardinality="2"}', "ObjectMinCardinality(2 :r :B)"),
        (
            '{maxCardinality="3", minCardinality="2"}',
            "ObjectIntersectionOf(ObjectMinCardinality(2 :r :B) ObjectMaxCardinality(3 :r :B))",
        ),
        ('{all_only="true"}', "ObjectAllValuesFrom(:r :B)"),
        (
            '{all_only="true", all_some="true"}',
            f"ObjectIntersectionOf({SOME} ObjectAllValuesFrom(:r :B))",
        ),
        ("\n[Typedef]\nid: r\nis_class_level: true", "ObjectHasValue(:r :B)"),
        ("\n[Typedef]\nid: r\nxref: X:1\nxref: RO:2", "ObjectSomeValuesFrom(obo:RO_2 :B)"),
    ],
)
def test_relationships(rest, expression):
    check(f"[Term]\nid: A\nrelationship: r B {rest}", f"SubClassOf(:A {expression})")


@pytest.mark.parametrize(
    ("clauses", "axioms"),
    [
        ("is_a: s", "SubObjectPropertyOf(:r :s)"),
        ("intersection_of: s", "SubObjectPropertyOf(:r :s)"),
        ("union_of: s", "SubObjectPropertyOf(:s :r)"),
        ("equivalent_to: s", "EquivalentObjectProperties(:r :s)"),
        ("disjoint_from: s", "DisjointObjectProperties(:r :s)"),
        ("inverse_of: s", "InverseObjectProperties(:r :s)"),
        ("domain: A\nrange: B", "ObjectPropertyDomain(:r :A) ObjectPropertyRange(:r :B)"),
        ("range: xsd:int", "DataPropertyRange(:r xsd:int)"),
        ("transitive_over: s", "SubObjectPropertyOf(ObjectPropertyChain(:r :s) :r)"),
        ("holds_over_chain: s t", "SubObjectPropertyOf(ObjectPropertyChain(:s :t) :r)"),
        ("equivalent_to_chain: s t", "SubObjectPropertyOf(ObjectPropertyChain(:s :t) :r)"),
        ("is_transitive: true\nis_symmetric: false", "TransitiveObjectProperty(:r)"),
        ("is_symmetric: true", "SymmetricObjectProperty(:r)"),
        ("is_asymmetric: true", "AsymmetricObjectProperty(:r)"),
        ("is_reflexive: true", "ReflexiveObjectProperty(:r)"),
        ("is_functional: true", "FunctionalObjectProperty(:r)"),
        ("is_inverse_functional: true", "InverseFunctionalObjectProperty(:r)"),
        ("is_anti_symmetric: true\nis_cyclic: true\nrelationship: s t", ""),
        ("is_metadata_tag: true\ndomain: A\n[Term]\nid: A\nrelationship: r B", ""),
    ],
)
def test_typedefs(clauses, axioms):
    check(f"[Typedef]\nid: r\n{clauses}", axioms)


@pytest.mark.parametrize(
    ("clauses", "axioms"),
    [
        ("instance_of: A\ninstance_of: B", "ClassAssertion(:A :a) ClassAssertion(:B :a)"),
        ("relationship: r b", "ObjectPropertyAssertion(:r :a :b)"),
        ("property_value: r b", "ObjectPropertyAssertion(:r :a :b)"),
        ('property_value: d "8" xsd:int', 'DataPropertyAssertion(:d :a "8"^^xsd:int)'),
        (r'property_value: d "! {\"" ! c', r'DataPropertyAssertion(:d :a "! {\"")'),
        ('property_value: IAO:0000117 "me" xsd:string', ""),
        ("relationship: r b\n[Typedef]\nid: r\nis_metadata_tag: true", ""),
    ],
)
def test_instances(clauses, axioms):
    check(f"[Instance]\nid: a\n{clauses}", axioms)


@pytest.mark.parametrize(
    ("lines", "axioms"),
    [
        ("owl-axioms: SubClassOf(:T_1\nowl-axioms: :T_2)", "SubClassOf(obo:T_1 obo:T_2)"),
        (r"owl-axioms: Ontology(\nClassAssertion(:A :a)\n)", "ClassAssertion(obo:A obo:a)"),
        ("idspace: E urn:e#\n[Term]\nid: A\nis_a: E:a_b", "SubClassOf(:A <urn:e#a_b>)"),
        ("id-mapping: r R:1\n[Typedef]\nid: r\nis_a: s", "SubObjectPropertyOf(obo:R_1 :s)"),
        (
            "default-relationship-id-prefix: R\n[Typedef]\nid: r\nis_a: S:1",
            "SubObjectPropertyOf(obo:R_r obo:S_1)",
        ),
    ],
)
def test_headers(lines, axioms):
    check(lines, axioms)


def test_the_ontology_and_its_imports():
    text = "ontology: o\nimport: ro\nimport: sub/my terms.obo ! c\nimport: http://example.org/x"
    content = read_document(Source(path := Path("/a/o.obo").absolute(), text)).content
    assert content.iri == OBO + "o.owl"
    beside = (path.parent / "sub/my terms.obo").as_uri()
    assert content.imports == (OBO + "ro.owl", beside, "http://example.org/x")


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_places_labels_and_mentions(line_end):
    text = WHOLE.replace("\n", line_end)
    document, boat = read_text(text), OBO + "S_1"
    assert places(text, Assertion(OBO + "S_4", (OBO + "sea#argo",))) == ["instance_of: S:4"]
    axiom = SubClassOf(Named(boat), Named(OBO + "S_0"))
    assert places(text, axiom) == ['is_a: S:0 {source="a, b} ! c"}']
    assert places(text, document.content.axioms[0]) == [
        "SubClassOf(e:Raft ObjectComplementOf(:S_1))"
    ]
    assert Labels([document]).of(boat) == "boat"
    assert Labels([document]).of(boat, Annotation.COMMENT) == 'Floats! On "water".'
    mentions = [(text[slice(*one.span)], one.declares) for one in document.mentions[boat]]
    assert mentions == [("S:1", True), ("S:1", False), ("S:1", False)]
    with pytest.raises(EditError, match="read-only, because files in OBO format"):
        document.delete(document.content.assertions)


@pytest.mark.parametrize(
    ("text", "message", "underlined"),
    [
        ("[Term]\nname: a", "has no line `id", "[Term]"),
        ("[Term]\nid: A\n\nid: B", "second id", "id: B"),
        ("ontology: o\nid: A", "belongs to no stanza", "id: A"),
        ("[Term]\nid: A\nis_a B", "should be `tag: value`", "is_a B"),
        ("[Term]\nid: A\nis_a: B C", "one identifier", "is_a: B C"),
        ("[Term]\nid: A\nis_a: B {x=1", "one identifier", "is_a: B {x=1"),
        ("[Term]\nid: A\nrelationship: B", "a relation and a term", "relationship: B"),
        ("[Term]\nid: A\nrelationship: r B {cardinality=x}", "whole number", "x"),
        ("[Term]\nid: A\nis_a: B {gci_filler=C}", "together", "is_a: B {gci_filler=C}"),
        ("[Term]\nid: A\nimport: x", "belongs in the header", "import: x"),
        ("[Typedef]\nid: r\nis_transitive: yes", "true or false", "is_transitive: yes"),
        ("ontology: o\n[Trem]\nid: A\nis_a: B", "no meaning in OWL", "[Trem]"),
        ("ontology: o\nowl-axioms: \\n\\nSubClass(:A :B)", "nothing called SubClass", "SubClass"),
    ],
)
def test_malformed_text_is_refused_at_its_place(text, message, underlined):
    check_refused(text, message, underlined)
