"""What triples mean, after "OWL 2 Mapping to RDF Graphs"."""

import pytest

from dlprograms.ontology.model import (
    NOTHING,
    OWL,
    RDF,
    RDFS,
    THING,
    XSD,
    And,
    Assertion,
    AtLeast,
    AtMost,
    Datatype,
    DisjointProperties,
    HasSelf,
    Literal,
    Not,
    OneOf,
    Only,
    Or,
    OtherAxiom,
    Some,
    SubClassOf,
    SubPropertyOf,
)
from dlprograms.text.errors import LimitError
from ontology.rdfxml_texts import (
    BASE,
    NS,
    A,
    B,
    C,
    R,
    S,
    T,
    about,
    collection,
    element,
    fact,
    link,
    read,
    restriction,
)

INVERSE_R = element("rdf:Description", link("owl:inverseOf", "r"))
ADULT = element(
    "rdfs:Datatype",
    link("owl:onDatatype", XSD + "integer"),
    '<owl:withRestrictions rdf:parseType="Collection"><rdf:Description>',
    f'<xsd:minInclusive rdf:datatype="{XSD}integer">18</xsd:minInclusive>',
    "</rdf:Description></owl:withRestrictions>",
)


def superclass(expression):
    return about("A", element("rdfs:subClassOf", expression))


def names(words):
    return {NS + word for word in words.split()}


@pytest.mark.parametrize(
    ("expression", "concept"),
    [
        (element("owl:Class", collection("owl:intersectionOf", "BC")), And((B, C))),
        (element("owl:Class", collection("owl:unionOf", "BC")), Or((B, C))),
        (element("owl:Class", collection("owl:unionOf", "B")), B),
        (element("owl:Class", collection("owl:unionOf", "")), NOTHING),
        (element("owl:Class", collection("owl:intersectionOf", "")), THING),
        (element("owl:Class", link("owl:complementOf", "B")), Not(B)),
        (element("owl:Class", collection("owl:oneOf", "ab")), OneOf((NS + "a", NS + "b"))),
        (restriction(link("owl:someValuesFrom", "B")), Some(R, B)),
        (restriction(link("owl:allValuesFrom", OWL + "Nothing")), Only(R, NOTHING)),
        (restriction(link("owl:hasValue", "a")), Some(R, OneOf((NS + "a",)))),
        (restriction(element("owl:hasValue", "x")), Some(R, OneOf((Literal("x"),)))),
        (restriction(element("owl:hasSelf", "true")), HasSelf(R)),
        (restriction(element("owl:minCardinality", " 2 ")), AtLeast(2, R, THING)),
        (restriction(element("owl:maxCardinality", "0")), AtMost(0, R, THING)),
        (
            restriction(element("owl:qualifiedCardinality", "1"), link("owl:onClass", "B")),
            And((AtLeast(1, R, B), AtMost(1, R, B))),
        ),
        (restriction(link("owl:someValuesFrom", RDFS + "Literal")), Some(R, THING)),
        (restriction(link("owl:someValuesFrom", XSD + "int")), Some(R, Datatype(XSD + "int"))),
        (
            restriction(element("owl:someValuesFrom", ADULT)),
            Some(
                R,
                Datatype(
                    XSD + "integer", ((XSD + "minInclusive", Literal("18", XSD + "integer")),)
                ),
            ),
        ),
        (
            element(
                "owl:Restriction",
                element("owl:onProperty", INVERSE_R),
                link("owl:someValuesFrom", "B"),
            ),
            Some(R.inverse, B),
        ),
    ],
)
def test_class_expressions(expression, concept):
    assert read(superclass(expression)).content.axioms == (SubClassOf(A, concept),)


def disjoint(first, second):
    return SubClassOf(And((first, second)), NOTHING)


@pytest.mark.parametrize(
    ("body", "axioms"),
    [
        (about("A", link("owl:equivalentClass", "B")), [SubClassOf(A, B), SubClassOf(B, A)]),
        (about("A", link("owl:disjointWith", "B")), [disjoint(A, B)]),
        (
            element("owl:AllDisjointClasses", collection("owl:members", "ABC")),
            [disjoint(A, B), disjoint(A, C), disjoint(B, C)],
        ),
        (
            about("A", collection("owl:disjointUnionOf", "BC")),
            [SubClassOf(A, Or((B, C))), SubClassOf(Or((B, C)), A), disjoint(B, C)],
        ),
        (
            f'<owl:Class rdf:ID="A">{collection("owl:intersectionOf", "BC")}</owl:Class>',
            [SubClassOf(A, And((B, C))), SubClassOf(And((B, C)), A)],
        ),
        (
            about("A", link("owl:onProperty", "r"), link("owl:someValuesFrom", "B")),
            [SubClassOf(A, Some(R, B)), SubClassOf(Some(R, B), A)],
        ),
        (
            restriction(link("owl:someValuesFrom", "B"), link("rdfs:subClassOf", "A")),
            [SubClassOf(Some(R, B), A)],
        ),
        (about("r", link("rdfs:domain", "A")), [SubClassOf(Some(R, THING), A)]),
        (about("r", link("rdfs:range", "A")), [SubClassOf(THING, Only(R, A))]),
        (about("r", link("rdfs:subPropertyOf", "s")), [SubPropertyOf((R,), S)]),
        (about("r", link("rdfs:subPropertyOf", OWL + "topObjectProperty")), []),
        (about("s", element("rdfs:subPropertyOf", INVERSE_R)), [SubPropertyOf((S,), R.inverse)]),
        (
            about("r", link("owl:equivalentProperty", "s")),
            [SubPropertyOf((R,), S), SubPropertyOf((S,), R)],
        ),
        (
            about("r", link("owl:inverseOf", "s")),
            [SubPropertyOf((R,), S.inverse), SubPropertyOf((S.inverse,), R)],
        ),
        (about("t", collection("owl:propertyChainAxiom", "rs")), [SubPropertyOf((R, S), T)]),
        (about("r", link("owl:propertyDisjointWith", "s")), [DisjointProperties(R, S)]),
        (
            element("owl:AllDisjointProperties", collection("owl:members", "rs")),
            [DisjointProperties(R, S)],
        ),
        (about("r", kind="owl:FunctionalProperty"), [SubClassOf(THING, AtMost(1, R, THING))]),
        (
            about("r", kind="owl:InverseFunctionalProperty"),
            [SubClassOf(THING, AtMost(1, R.inverse, THING))],
        ),
        (about("r", kind="owl:TransitiveProperty"), [SubPropertyOf((R, R), R)]),
        (about("r", kind="owl:SymmetricProperty"), [SubPropertyOf((R,), R.inverse)]),
        (about("r", kind="owl:AsymmetricProperty"), [DisjointProperties(R, R.inverse)]),
        (about("r", kind="owl:ReflexiveProperty"), [SubClassOf(THING, HasSelf(R))]),
        (about("r", kind="owl:IrreflexiveProperty"), [SubClassOf(HasSelf(R), NOTHING)]),
    ],
)
def test_axioms(body, axioms):
    document = read(body)
    assert document.content.axioms == tuple(axioms)
    assert document.content.assertions == ()
    assert all(map(document.locate, axioms))


def negative(*parts):
    return element("owl:NegativePropertyAssertion", link("owl:sourceIndividual", "a"), *parts)


@pytest.mark.parametrize(
    ("body", "assertion"),
    [
        (about("a", kind="A"), fact("A a")),
        (about("a", link("r", "b")), fact("r a b")),
        (about("a", element("r", "x")), fact("r a 'x'")),
        (about("a", '<r rdf:nodeID="x"/>'), fact("r a _:x")),
        (about("a", kind="owl:Nothing"), Assertion(NOTHING.name, (NS + "a",))),
        (
            about("a", element("rdf:type", element("owl:Class", link("owl:complementOf", "A")))),
            fact("-A a"),
        ),
        (
            about("a", element("rdf:type", restriction(link("owl:someValuesFrom", "B")))),
            Assertion(Some(R, B), (NS + "a",)),
        ),
        (
            negative(link("owl:assertionProperty", "r"), link("owl:targetIndividual", "b")),
            fact("-r a b"),
        ),
        (
            negative(link("owl:assertionProperty", "r"), element("owl:targetValue", "x")),
            fact("-r a 'x'"),
        ),
        (
            negative(
                element("owl:assertionProperty", INVERSE_R), link("owl:targetIndividual", "b")
            ),
            fact("-r b a"),
        ),
        (about("A", link("rdf:type", "B"), kind="owl:Class"), fact("B A")),
        (about("A", link("r", "b"), kind="owl:Class"), fact("r A b")),
    ],
)
def test_assertions(body, assertion):
    content = read(body).content
    assert (content.assertions, content.axioms) == ((assertion,), ())


SWRL = 'xmlns:swrl="http://www.w3.org/2003/11/swrl#"'


@pytest.mark.parametrize(
    ("body", "kind", "mentioned"),
    [
        (about("a", element("owl:sameAs", "b")), "literal in place of an individual", "a"),
        (about("A", element("owl:equivalentClass", ADULT), kind="owl:Class"), "datatype", "A"),
        (about("A", link("owl:subClassOf", "B")), "owl:subClassOf", "A B"),
        (about("A", kind="owl:Klass"), "owl:Klass", "A"),
        (about("r", link("rdfs:subPropertyOf", RDF + "type")), "rdf:type", "r"),
        (superclass(restriction()), "incomplete", "A r"),
        (superclass(restriction(element("owl:minCardinality", "-1"))), "invalid", "A r"),
        (superclass(restriction(element("owl:qualifiedCardinality", "1"))), "owl:onClass", "A r"),
        (about("A", element("rdfs:subClassOf", "B")), "literal", "A"),
        (about("A", link("owl:unionOf", "B")), "broken list", "A B"),
        (negative(link("owl:assertionProperty", "r")), "no owl:targetIndividual", "a r"),
        (
            superclass('<owl:Class rdf:nodeID="x"><owl:complementOf rdf:nodeID="x"/></owl:Class>'),
            "contains itself",
            "A",
        ),
        (
            about("A", '<owl:unionOf rdf:nodeID="x"/>')
            + f'<rdf:List rdf:nodeID="x">{link("rdf:first", "B")}'
            + '<rdf:rest rdf:nodeID="x"/></rdf:List>',
            "never ends",
            "A B",
        ),
        (
            f'<swrl:Imp {SWRL}><swrl:head rdf:parseType="Collection"><swrl:ClassAtom>'
            f"{link('swrl:classPredicate', 'A')}"
            "</swrl:ClassAtom></swrl:head></swrl:Imp>",
            "a malformed SWRL rule",
            "A",
        ),
        (
            element(
                "owl:Axiom",
                link("owl:annotatedSource", "a"),
                link("owl:annotatedProperty", RDF + "type"),
                link("owl:annotatedTarget", "A"),
            ),
            "does not make",
            "a A",
        ),
    ],
)
def test_what_has_no_form_is_kept(body, kind, mentioned):
    document = read(body)
    [axiom] = document.content.axioms
    assert isinstance(axiom, OtherAxiom)
    assert kind in axiom.kind
    assert set(axiom.names) == names(mentioned)
    assert document.locate(axiom)
    assert document.content.assertions == ()


def test_annotations_say_nothing():
    content = read(
        about("note", link("rdfs:domain", "A"), kind="owl:AnnotationProperty")
        + about("a", element("rdfs:label", "x"), link("note", "b"))
        + about("A", element("undeclared", "x"), kind="owl:Class")
        + about("o", link("undeclared", "c"), kind="owl:Ontology")
    ).content
    assert (content.axioms, content.assertions) == ((), ())
    assert (content.roles, content.individuals) == (set(), set())


def test_the_signature_holds_declared_and_used_names():
    content = read(
        about("A", kind="owl:Class")
        + about("r", kind="owl:ObjectProperty")
        + about("d", kind="owl:DatatypeProperty")
        + about("e", link("rdfs:range", XSD + "int"))
        + about("a", link("s", "b"), element("f", "x"), '<s rdf:nodeID="x"/>', kind="B")
        + about("g", kind="owl:NamedIndividual")
        + about("h", link("owl:differentFrom", "i"), kind="owl:Thing")
        + element("owl:AllDifferent", collection("owl:distinctMembers", "jk"))
    ).content
    assert content.concepts == names("A B")
    assert content.roles == names("r s d e f")
    assert content.data_properties == names("d e f")
    assert content.individuals == names("a b g h i j k")
    assert len(content.axioms) == 3


def test_the_header_gives_the_iri_and_the_imports():
    content = read(
        '<owl:Ontology rdf:about="urn:other"/>'
        f'<owl:Ontology rdf:about="">{link("owl:imports", "urn:other")}</owl:Ontology>'
    ).content
    assert (content.iri, content.imports) == (BASE, ("urn:other",))


def nested(depth):
    opening, closing = "<owl:Class><owl:complementOf>", "</owl:complementOf></owl:Class>"
    return superclass(opening * depth + about("B") + closing * depth)


def test_expressions_may_be_nested_a_hundred_deep():
    assert len(read(nested(100)).content.axioms) == 1
    with pytest.raises(LimitError, match="100 deep"):
        read(nested(101))


def test_an_expression_of_exponential_size_is_refused():
    levels = "".join(
        f'<owl:Class rdf:nodeID="n{level}"><owl:unionOf rdf:parseType="Collection">'
        + f'<owl:Class rdf:nodeID="n{level + 1}"/>' * 2
        + "</owl:unionOf></owl:Class>"
        for level in range(60)
    )
    last = f'<owl:Class rdf:nodeID="n60">{link("owl:complementOf", "B")}</owl:Class>'
    with pytest.raises(LimitError, match="in full"):
        read(about("A", '<rdfs:subClassOf rdf:nodeID="n0"/>') + levels + last)
