"""Reading, locating and editing OWL/XML."""

import pytest

from dlprograms.ontology.formats import read_document
from dlprograms.ontology.model import OWL, RDF, Assertion
from dlprograms.text.source import Source
from ontology.rdfxml_texts import BASE, NS, PATH, fact, read_text
from ontology.structural_texts import changed, check_refused, owl_xml, places, said

A_OF_A = '<ClassAssertion><Class IRI="#A"/><NamedIndividual IRI="#a"/></ClassAssertion>'


@pytest.mark.parametrize(
    ("written", "iri"),
    [
        (f'IRI="{NS}a&amp;b"', NS + "a&b"),
        ('IRI="&o;1"', NS + "1"),
        ('abbreviatedIRI=":é"', NS + "é"),
        ('IRI=":a"', NS + "a"),
        ('IRI="/a"', BASE + "/a"),
        ('IRI="-2#a"', BASE + "-2#a"),
        ('IRI="./p#a"', "http://example.org/p#a"),
    ],
)
def test_names(written, iri):
    prolog = f'<?xml version="1.0" encoding="ISO-8859-1"?><!DOCTYPE Ontology [<!ENTITY o "{NS}">]>'
    text = prolog + owl_xml(A_OF_A.replace('IRI="#a"', written))
    assert said(text) == [Assertion(NS + "A", (iri,))]


@pytest.mark.parametrize(
    ("literal", "text"),
    [
        ("<Literal>a&lt;<![CDATA[&]]><!-- -->b</Literal>", "a<&b"),
        (f'<Literal datatypeIRI="{RDF}PlainLiteral">a@b</Literal>', "a@b"),
        ("<Literal/>", ""),
    ],
)
def test_literals(literal, text):
    parts = f'<DataProperty IRI="#d"/><AnonymousIndividual nodeID="x"/>{literal}'
    body = f"<NegativeDataPropertyAssertion>{parts}</NegativeDataPropertyAssertion>"
    assert said(owl_xml(body)) == [fact(f"-d _:x '{text}'")]


def test_places_are_counted_in_characters():
    assert places(owl_xml(f"<!-- 🙂 -->{A_OF_A}\r\n{A_OF_A}"), fact("A a")) == [A_OF_A, A_OF_A]


def test_a_change_keeps_to_the_files_spelling_and_encoding():
    before = owl_xml(f"  {A_OF_A.replace('IRI=', 'abbreviatedIRI=').replace('#', ':')}")
    document = read_document(Source(PATH, before, "iso-8859-1"))
    assert document.change([fact("A a")], [fact("d a '<é日'")]).new_text == owl_xml(
        '  <DataPropertyAssertion>\n    <DataProperty IRI="#d"/>\n'
        '    <NamedIndividual abbreviatedIRI=":a"/>\n    <Literal>&lt;é&#26085;</Literal>\n'
        "  </DataPropertyAssertion>"
    )


def test_adding_to_an_empty_root_with_a_prefix():
    root = f'<o:Ontology xmlns:o="{OWL}"'
    assert changed(root + "/>", add=["A _:x1"]) == (
        f'{root}>\n    <o:ClassAssertion>\n        <o:Class IRI="{NS}A"/>\n'
        '        <o:AnonymousIndividual nodeID="x1"/>\n    </o:ClassAssertion>\n</o:Ontology>'
    )


def test_an_assertion_in_an_entity_is_deleted_where_that_is_used():
    doctype = f"<!DOCTYPE Ontology [<!ENTITY e '{A_OF_A}'>]>"
    assert changed(doctype + owl_xml("&e;<!---->"), ["A a"]) == doctype + owl_xml("<!---->")


def test_an_import_is_only_noted():
    assert read_text(owl_xml("<Import> urn:b </Import>")).content.imports == ("urn:b",)


@pytest.mark.parametrize(
    ("body", "message", "underlined"),
    [
        (A_OF_A.replace("<Class ", "<DataProperty "), "number and order", "<ClassAssertion>"),
        (A_OF_A.replace(' IRI="#A"', ""), "needs the attribute IRI", "<Class/>"),
        (A_OF_A.replace("ClassAssertion", "Type"), "nothing called Type", "<Type>"),
        ('<Class abbreviatedIRI="p:A"/>', "prefix p:", '<Class abbreviatedIRI="p:A"/>'),
        ("<SubClassOf>", "does not match", "Ontology"),
    ],
)
def test_malformed_text_is_refused_at_its_place(body, message, underlined):
    check_refused(owl_xml(body), message, underlined)


def test_the_draft_of_2006_is_named():
    root = '<Ontology xmlns="http://www.w3.org/2006/12/owl2-xml#"/>'
    check_refused(root, "draft of OWL/XML", root)
