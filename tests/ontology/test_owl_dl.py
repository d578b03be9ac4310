"""All of OWL 2 DL has a form in the model, and so have the harmless habits of RDFS."""

import pytest

from dlprograms.ontology.locality import Locality
from dlprograms.ontology.model import (
    BOTTOM_ROLES,
    RDF,
    RDFS,
    THING,
    TOP_ROLES,
    XSD,
    Assertion,
    Datatype,
    DatatypeDefinition,
    HasKey,
    Literal,
    Named,
    OneOf,
    Only,
    Or,
    OtherAxiom,
    Role,
    Some,
    SubClassOf,
    SubPropertyOf,
)
from ontology.rdfxml_texts import NS, A, R, file_text, read_text
from ontology.structural_texts import functional, manchester, owl_xml, places, said
from ontology.turtle_texts import HEADING

D = Role(NS + "d")
NUMBER = DatatypeDefinition(NS + "N", Or((Datatype(XSD + "int"), Datatype(XSD + "float"))))


def turtle(body):
    return f"{HEADING}@prefix rdf: <{RDF}> .\n{body}"


@pytest.mark.parametrize(
    ("text", "item"),
    [
        (turtle(":A owl:hasKey (:r :d) ."), HasKey(A, (R, D))),
        (functional("HasKey(:A (:r) (:d))"), HasKey(A, (R, D))),
        (functional("HasKey(owl:Thing () (:d))"), HasKey(THING, (D,))),
        (functional("HasKey(:A (ObjectInverseOf(:r)) ())"), HasKey(A, (R.inverse,))),
        (manchester("Class: A HasKey: r, d"), HasKey(A, (R, D))),
        (
            owl_xml('<HasKey><Class IRI="#A"/><DataProperty IRI="#d"/></HasKey>'),
            HasKey(A, (D,)),
        ),
        (
            turtle(":N owl:equivalentClass [ a rdfs:Datatype; owl:unionOf (xsd:int xsd:float) ] ."),
            NUMBER,
        ),
        (
            turtle(
                ":N a rdfs:Datatype. [ owl:unionOf (xsd:int xsd:float); owl:equivalentClass :N]."
            ),
            NUMBER,
        ),
        (functional("DatatypeDefinition(:N DataUnionOf(xsd:int xsd:float))"), NUMBER),
        (manchester("Datatype: N EquivalentTo: xsd:int or xsd:float"), NUMBER),
        (
            owl_xml(
                f'<DatatypeDefinition><Datatype IRI="#N"/><Datatype IRI="{XSD}int"/>'
                "</DatatypeDefinition>"
            ),
            DatatypeDefinition(NS + "N", Datatype(XSD + "int")),
        ),
        (
            turtle(':N a owl:DataRange ; owl:oneOf ("x") .'),
            DatatypeDefinition(NS + "N", OneOf((Literal("x"),))),
        ),
        (
            turtle(":r rdfs:subPropertyOf owl:bottomObjectProperty ."),
            SubPropertyOf((R,), Role(BOTTOM_ROLES[0])),
        ),
        (
            manchester("Class: A SubClassOf: owl:topObjectProperty some A"),
            SubClassOf(A, Some(Role(TOP_ROLES[0]), A)),
        ),
        (
            functional('NegativeDataPropertyAssertion(owl:topDataProperty :a "x")'),
            Assertion(TOP_ROLES[1], (NS + "a", Literal("x")), False),
        ),
        (turtle(":A rdfs:subClassOf rdfs:Class ."), SubClassOf(A, Named(RDFS + "Class"))),
        (turtle(":r rdfs:range rdf:List ."), SubClassOf(THING, Only(R, Named(RDF + "List")))),
    ],
)
def test_forms(text, item):
    assert said(text) == [item]
    assert places(text, item)
    content = read_text(text).content
    assert all(name.startswith(NS) for name in content.concepts | content.roles)
    assert NS + "N" not in content.concepts


def test_the_built_in_data_properties_are_data_properties():
    content = read_text(turtle("owl:bottomDataProperty rdfs:domain :A .")).content
    assert (content.data_properties, content.roles) == ({BOTTOM_ROLES[1]}, set())


@pytest.mark.parametrize(
    "body",
    [
        "rdfs:subClassOf rdfs:domain rdfs:Class ; a rdf:Property .",
        ":name owl:equivalentProperty rdfs:label .",
        ":N a rdfs:Datatype ; rdfs:subClassOf xsd:string .",
        ":d rdfs:subPropertyOf owl:topDataProperty .",
        "[] a owl:Ontology ; owl:backwardCompatibleWith [ a owl:Ontology ] .",
        ":o a owl:OntologyProperty, rdf:Property . xsd:int a rdfs:Datatype, rdfs:Class .",
        ":A a owl:Class, rdfs:Class, owl:DeprecatedClass . owl:Thing a owl:Class .",
        "[ a owl:Class ; owl:complementOf :A ] . [ a owl:Class ; owl:unionOf (:A) ] .",
        "[ a owl:Restriction, owl:Class ; owl:onProperty :r ; owl:minCardinality 0 ] .",
        "[ a rdf:List ; rdf:first :A ; rdf:rest rdf:nil ] . rdf:nil a rdf:List .",
        "[ a owl:AllDifferent ; owl:distinctMembers () ] . [ a owl:Thing ] .",
        ':p a owl:AnnotationProperty ; rdfs:range xsd:string . :a :p [ a owl:Thing ; :p "x" ] .',
        """<> a owl:Ontology ; rdfs:label "x" . [ a owl:Annotation ; owl:annotatedSource <> ;
        owl:annotatedProperty rdfs:label ; owl:annotatedTarget "x" ; rdfs:comment "y" ] .""",
    ],
)
def test_what_says_nothing(body):
    assert said(turtle(body)) == []


@pytest.mark.parametrize(
    "text",
    [
        turtle(""":d rdfs:range [ a owl:DataRange ; owl:oneOf
            [ a rdf:List ; rdf:first 1 ; rdf:rest rdf:nil ] ], [ a owl:DataRange ; owl:oneOf () ].
        """),
        turtle(":d rdfs:range [ a rdfs:Datatype ; owl:oneOf [ rdf:first 1 ; rdf:rest rdf: ] ] ."),
        turtle(":A owl:intersectionOf (:B) ; owl:complementOf :C ; owl:oneOf () ."),
        turtle("owl:Thing owl:oneOf (:a) ; owl:equivalentClass owl:Nothing . [] a owl:Nothing ."),
        turtle("""_:c a owl:Class ; owl:unionOf (:A :B) ; owl:disjointWith :C, _:e .
            _:e owl:complementOf _:c . [] a _:c, owl:Thing ; owl:differentFrom [] ."""),
        turtle("[ owl:inverseOf :r ; a owl:FunctionalProperty ; rdfs:subPropertyOf :s ] ."),
        turtle("""[] a [ owl:onProperty :r ; owl:hasValue [ a :A ] ],
            [ owl:onProperty :r ; owl:cardinality "01"^^xsd:int ] ; owl:sameAs [] ."""),
        turtle(""":A owl:hasKey _:l . _:l rdf:first :r ; rdf:rest () . [ a owl:Axiom ;
            owl:annotatedSource :A ; owl:annotatedProperty owl:hasKey ; owl:annotatedTarget _:l ].
            :a owl:sameAs :b . [ a owl:Axiom ; owl:annotatedSource :a ;
            owl:annotatedProperty owl:sameAs ; owl:annotatedTarget :b ; rdfs:label "x" ] ."""),
        turtle('[ a owl:AllDisjointClasses ; owl:members (:A :B :C) ; rdfs:comment "x" ] .'),
        file_text("""<owl:Ontology/><owl:Thing><rdf:type><owl:Restriction><owl:onProperty>
            <owl:ObjectProperty rdf:ID="r"/></owl:onProperty><owl:allValuesFrom><owl:Class
            rdf:ID="A"/></owl:allValuesFrom></owl:Restriction></rdf:type>
            <r rdf:parseType="Resource"/><d rdf:parseType="Literal"><br/></d></owl:Thing>"""),
        f"""Prefix( : = <{NS}> ) Ontology( Annotation( Annotation( :p "x" ) :p _:x )
            DataPropertyRange( :d DataComplementOf( rdfs:Literal ) )
            ClassAssertion( DataAllValuesFrom( :d DataOneOf( "1/2"^^owl:rational ) ) _:x )
            ClassAssertion( DataExactCardinality( 2 :d owl:real ) :a )
            DataPropertyRange( :d DatatypeRestriction( rdf:PlainLiteral rdf:langRange "en" ) )
            DataPropertyRange( owl:topDataProperty xsd:integer ) SameIndividual( _:x :a )
            SubObjectPropertyOf( ObjectPropertyChain( :r owl:topObjectProperty ) :s )
            EquivalentObjectProperties( :r owl:topObjectProperty ) DisjointUnion( :A :B :C )
            InverseObjectProperties( owl:bottomObjectProperty :r ) HasKey( :A () () )
            SubAnnotationPropertyOf( :p rdfs:label ) AnnotationPropertyRange( :p xsd:int )
            Declaration( ObjectProperty( owl:topObjectProperty ) ) EquivalentClasses( :A )
            DisjointDataProperties( :d :e :f ) ClassAssertion( ObjectOneOf( _:y ) :a ) )""",
    ],
)
def test_the_forms_of_owl_1_and_the_corners_of_owl_2(text):
    items = said(text)
    assert items
    assert [item for item in items if isinstance(item, OtherAxiom)] == []


@pytest.mark.parametrize(
    ("axioms", "names", "size"),
    [
        ("HasKey(:A (:r) ())", "A", 0),
        ("HasKey(:A (:r) ())", "A r", 1),
        ("HasKey(ObjectComplementOf(:A) (:r) ())", "r", 1),
        ("DifferentIndividuals(:a :b) DatatypeDefinition(:N xsd:int)", "", 2),
        ("SubClassOf(ObjectSomeValuesFrom(owl:topObjectProperty :A) :B)", "A", 1),
        ("SubObjectPropertyOf(owl:topObjectProperty :r)", "", 1),
        ("DLSafeRule(Body(ClassAtom(:A :a)) Head(ClassAtom(:B :a))) SubClassOf(:B :C)", "A", 2),
        ("DLSafeRule(Body(ClassAtom(:A :a)) Head(ClassAtom(:B :a))) SubClassOf(:B :C)", "B", 1),
        ("DLSafeRule(Body(DifferentIndividualsAtom(:a :b)) Head())", "", 1),
    ],
)
def test_modules_hold_what_can_apply(axioms, names, size):
    locality = Locality(said(functional(axioms)))
    assert len(locality.module(NS + name for name in names.split())) == size
