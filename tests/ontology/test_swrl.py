"""SWRL rules say the same in every format."""

import pytest

from dlprograms.ontology.model import (
    DIFFERENT_FROM,
    SAME_AS,
    XSD,
    Datatype,
    Literal,
    OtherAxiom,
    Role,
    Some,
    SwrlAtom,
    SwrlRule,
    Variable,
)
from ontology.rdfxml_texts import NS, A, B, R, read_text
from ontology.structural_texts import (
    check_refused,
    functional,
    manchester,
    owl_xml,
    places,
    said,
)
from ontology.turtle_texts import HEADING

X, Y, N = (Variable(NS + name) for name in "xyn")
D, ONE = Role(NS + "d"), Literal("1", XSD + "integer")
SWRLB = "http://www.w3.org/2003/11/swrlb#"
RULE = SwrlRule(
    (
        SwrlAtom(Some(R, A), (X,)),
        SwrlAtom(R.inverse, (X, Y)),
        SwrlAtom(D, (NS + "a", N)),
        SwrlAtom(Datatype(XSD + "integer", ((XSD + "minInclusive", ONE),)), (N,)),
        SwrlAtom(Role(DIFFERENT_FROM), (X, NS + "a")),
    ),
    (SwrlAtom(Role(SAME_AS), (X, Y)), SwrlAtom(D, (X, ONE))),
)


def turtle(body):
    return f"""{HEADING}@prefix swrl: <http://www.w3.org/2003/11/swrl#> .
        :x a swrl:Variable . :y a swrl:Variable . :n a swrl:Variable . [] a swrl:Imp ; {body} ."""


XML_X, XML_Y, XML_N = (f'<Variable IRI="#{name}"/>' for name in "xyn")
XML_ONE = f'<Literal datatypeIRI="{XSD}integer">1</Literal>'
TEXTS = {
    "Turtle": turtle("""swrl:body (
        [ a swrl:ClassAtom ; swrl:argument1 :x ;
          swrl:classPredicate [ owl:onProperty :r ; owl:someValuesFrom :A ] ]
        [ a swrl:IndividualPropertyAtom ; swrl:propertyPredicate [ owl:inverseOf :r ] ;
          swrl:argument1 :x ; swrl:argument2 :y ]
        [ a swrl:DatavaluedPropertyAtom ; swrl:propertyPredicate :d ;
          swrl:argument1 :a ; swrl:argument2 :n ]
        [ a swrl:DataRangeAtom ; swrl:argument1 :n ; swrl:dataRange
          [ owl:onDatatype xsd:integer ; owl:withRestrictions ([ xsd:minInclusive 1 ]) ] ]
        [ a swrl:DifferentIndividualsAtom ; swrl:argument1 :x ; swrl:argument2 :a ]
        ) ; swrl:head (
        [ a swrl:SameIndividualAtom ; swrl:argument1 :x ; swrl:argument2 :y ]
        [ a swrl:DatavaluedPropertyAtom ; swrl:propertyPredicate :d ;
          swrl:argument1 :x ; swrl:argument2 1 ] )"""),
    "functional": functional("""DLSafeRule(Annotation(rdfs:label "rule") Body(
        ClassAtom(ObjectSomeValuesFrom(:r :A) Variable(:x))
        ObjectPropertyAtom(ObjectInverseOf(:r) Variable(:x) Variable(:y))
        DataPropertyAtom(:d :a Variable(:n))
        DataRangeAtom(
            DatatypeRestriction(xsd:integer xsd:minInclusive "1"^^xsd:integer) Variable(:n))
        DifferentIndividualsAtom(Variable(:x) :a)
        ) Head(SameIndividualAtom(Variable(:x) Variable(:y))
        DataPropertyAtom(:d Variable(:x) "1"^^xsd:integer)))"""),
    "OWL/XML": owl_xml(f"""<DLSafeRule><Body>
        <ClassAtom><ObjectSomeValuesFrom><ObjectProperty IRI="#r"/><Class IRI="#A"/>
          </ObjectSomeValuesFrom>{XML_X}</ClassAtom>
        <ObjectPropertyAtom><ObjectInverseOf><ObjectProperty IRI="#r"/></ObjectInverseOf>
          {XML_X}{XML_Y}</ObjectPropertyAtom>
        <DataPropertyAtom><DataProperty IRI="#d"/><NamedIndividual IRI="#a"/>{XML_N}
          </DataPropertyAtom>
        <DataRangeAtom><DatatypeRestriction><Datatype IRI="{XSD}integer"/>
          <FacetRestriction facet="{XSD}minInclusive">{XML_ONE}</FacetRestriction>
          </DatatypeRestriction>{XML_N}</DataRangeAtom>
        <DifferentIndividualsAtom>{XML_X}<NamedIndividual IRI="#a"/></DifferentIndividualsAtom>
        </Body><Head><SameIndividualAtom>{XML_X}{XML_Y}</SameIndividualAtom>
        <DataPropertyAtom><DataProperty IRI="#d"/>{XML_X}{XML_ONE}</DataPropertyAtom>
        </Head></DLSafeRule>"""),
    "Manchester": manchester(f"""DataProperty: d Rule: (r some A)(?x), inverse (r)(?x, ?<{NS}y>),
        d(a, ?n), xsd:integer[>= 1](?n), DifferentFrom (?x, a) -> SameAs(?x, ?y), d(?x, 1)"""),
    "Protégé": manchester("""Rule: (r some A)(?x) ^ inverse r(?x, ?y) ^ d(a, ?n) ^
        (integer[>= 1])(?n) ^ differentFrom(?x, a) -> ?x SameAs ?y ^ d(?x, 1)"""),
}


@pytest.mark.parametrize("syntax", TEXTS)
def test_every_kind_of_atom(syntax):
    text = TEXTS[syntax]
    content = read_text(text).content
    assert said(text) == [RULE]
    assert places(text, RULE)
    assert (content.roles, content.data_properties) == ({R.name, D.name}, {D.name})
    assert (content.concepts, content.individuals) == ({A.name}, {NS + "a"})


@pytest.mark.parametrize(
    ("text", "rule"),
    [
        (manchester("Rule: A(?x) ->"), SwrlRule((SwrlAtom(A, (X,)),), ())),
        (manchester("Rule: -> A(x)"), SwrlRule((), (SwrlAtom(A, (NS + "x",)),))),
        (owl_xml("<DLSafeRule><Body/><Head/></DLSafeRule>"), SwrlRule((), ())),
        (
            functional("DLSafeRule(Body(ClassAtom(:A Variable(:x))) Head(ClassAtom(:B :x)))"),
            SwrlRule((SwrlAtom(A, (X,)),), (SwrlAtom(B, (NS + "x",)),)),
        ),
    ],
)
def test_a_side_may_be_empty_and_a_variable_may_share_a_name(text, rule):
    assert said(text) == [rule]


@pytest.mark.parametrize(
    "text",
    [
        turtle(f"""swrl:head ([ a swrl:ClassAtom ; swrl:classPredicate :A ; swrl:argument1 :x ]) ;
            swrl:body ([ a swrl:BuiltinAtom ; swrl:builtin <{SWRLB}equal> ;
            swrl:arguments (:n 1) ])"""),
        functional(f"""DLSafeRule(Body(BuiltInAtom(<{SWRLB}equal> Variable(:n) "1"))
            Head(ClassAtom(:A Variable(:x))))"""),
        owl_xml(f"""<DLSafeRule><Body><BuiltInAtom IRI="{SWRLB}equal">{XML_N}{XML_ONE}
            </BuiltInAtom></Body><Head><ClassAtom><Class IRI="#A"/>{XML_X}</ClassAtom></Head>
            </DLSafeRule>"""),
        manchester(f"Rule: <{SWRLB}equal>(?n, 1) -> A(?x)"),
        manchester("Rule: greaterThan(?n, 1) -> A(?x)"),
        manchester("Rule: add(?n, ?m, 1) -> A(?x)"),
    ],
)
def test_a_rule_with_built_ins_has_no_form(text):
    [axiom] = said(text)
    assert axiom.kind == "a SWRL rule with built-ins"
    assert A.name in axiom.names
    assert X.name not in axiom.names
    assert places(text, axiom)


@pytest.mark.parametrize("rule", ["A ?x -> A(?x)", "A(?x) -> A(?x) -> A(?x)", "A(?x), -> A(?x)"])
def test_a_malformed_rule_keeps_its_names(rule):
    assert said(manchester(f"Rule: {rule}")) == [OtherAxiom("a malformed SWRL rule", (A.name,))]


@pytest.mark.parametrize(
    "parts", ["Body()", "Body(:a) Head()", "Body(ClassAtom(:A)) Head()", "Body(Head()) Head()"]
)
def test_a_rule_outside_the_grammar_is_refused(parts):
    check_refused(functional(f"DLSafeRule({parts})"), "not valid OWL 2", "DLSafeRule")
