"""Reading RDF/XML in all its spellings, and refusing what is not RDF/XML."""

from urllib.parse import urljoin

import pytest

from dlprograms.ontology.model import OWL, RDF, XSD, Literal
from dlprograms.ontology.rdf.iris import resolve
from dlprograms.ontology.rdfxml import segments
from dlprograms.text.errors import LimitError, MalformedFileError
from ontology.rdfxml_texts import (
    BASE,
    NAMESPACES,
    NS,
    PATH,
    about,
    collection,
    element,
    fact,
    file_text,
    link,
    read,
    read_text,
    restriction,
)


@pytest.mark.parametrize(
    ("body", "facts"),
    [
        (f'<rdf:Description rdf:ID="a" xmlns:o="{NS}" o:r="x"/>', ["r a 'x'"]),
        ('<rdf:Description rdf:ID="a" rdf:type="#A"/>', ["A a"]),
        ('<A about="#a"><r resource="#b"/></A>', ["A a", "r a b"]),
        (about("a", f'<r rdf:parseType="Resource">{link("s", "b")}</r>'), ["r a _:1", "s _:1 b"]),
        (about("a", '<r rdf:resource="#b" rdf:type="#B"/>'), ["r a b", "B b"]),
        (about("a", '<r rdf:ID="statement" rdf:resource="#b"/>'), ["r a b"]),
        ('<A rdf:nodeID="1"><r><B/></r></A>', ["A _:01", "r _:01 _:1", "B _:1"]),
        (about("a", kind="A") * 2, ["A a"]),
    ],
)
def test_abbreviations(body, facts):
    assert read(body).content.assertions == tuple(map(fact, facts))


@pytest.mark.parametrize("attributes", ["", 'rdfs:label="takes the file off the plain path"'])
@pytest.mark.parametrize(
    ("written", "value"),
    [
        (f'<r rdf:datatype="{XSD}int">007</r>', Literal("007", XSD + "int")),
        (f"<r rdf:datatype='{XSD}decimal'>1.50</r>", Literal("1.50", XSD + "decimal")),
        (f'<r rdf:datatype="{XSD}int">many</r>', Literal("many", XSD + "int")),
        ('<r>x:datatype="y"</r>', Literal('x:datatype="y"')),
        ("<r> a&#13;&amp;<![CDATA[<b>]]></r>", Literal(" a\r&<b>")),
        ("<r/>", Literal("")),
        ('<r xml:lang="de">Größe</r>', Literal("Größe", RDF + "langString", "de")),
        (
            '<r rdf:parseType="Literal">a <b>c</b></r>',
            Literal(f'a <b xmlns="{NS}">c</b>', RDF + "XMLLiteral"),
        ),
        ('<r rdf:parseType="Collection"/>', RDF + "nil"),
        ('<r rdf:resource="http://example.org/"/>', "http://example.org/"),
        ('<r rdf:resource="&site;"/>', "http://example.org/"),
        ('<r rdf:resource="&site;b"/>', "http://example.org/b"),
        ('<r rdf:resource=".hidden"/>', "http://example.org/.hidden"),
        ('<r rdf:resource=""/>', BASE),
        ('<r xml:base="sub/p#" rdf:resource="#b"/>', "http://example.org/sub/p#b"),
    ],
)
def test_values_are_read_as_written(attributes, written, value):
    body = f'<rdf:Description rdf:about="#a" {attributes}>{written}</rdf:Description>'
    doctype = '<!DOCTYPE rdf:RDF [<!ENTITY site "http://example.org/">]>'
    [assertion] = read(body, doctype).content.assertions
    assert assertion.arguments == (NS + "a", value)


def test_a_language_is_inherited():
    [assertion] = read('<owl:Thing xml:lang="en"><r>x</r></owl:Thing>').content.assertions
    assert assertion.arguments[1].language == "en"


def test_list_items_are_numbered():
    assertions = read(about("a", link("rdf:li", "b"), link("rdf:li", "c"))).content.assertions
    assert [assertion.predicate for assertion in assertions] == [RDF + "_1", RDF + "_2"]


def test_the_root_may_be_a_node():
    assert read_text(f'<A {NAMESPACES} rdf:about="{NS}a"/>').content.assertions == (fact("A a"),)


def test_the_declared_encoding_is_not_applied_again():
    declaration = '<?xml version="1.0" encoding="ISO-8859-1"?>'
    document = read(about("zoë", kind="A"), declaration)
    assert document.content.assertions == (fact("A zoë"),)
    assert document.locate(fact("A zoë"))


def test_the_base_is_the_file_unless_the_file_says_otherwise():
    content = read_text(
        f'<rdf:RDF xmlns="{OWL}" xmlns:rdf="{RDF}"><Thing rdf:ID="a"/></rdf:RDF>'
    ).content
    assert content.individuals == {PATH.as_uri() + "#a"}
    assert content.default_namespace == PATH.as_uri() + "#"
    assert content.prefixes == {"rdf": RDF}


def test_the_default_namespace_is_the_declared_one_or_the_ontologys():
    assert read("").content.default_namespace == NS
    text = f'<RDF xmlns="{RDF}"><o:Ontology xmlns:o="{OWL}" about="http://a.org/b/"/></RDF>'
    assert read_text(text).content.default_namespace == "http://a.org/b/"


@pytest.mark.parametrize(
    "reference",
    ["g", "./g", "g/", "/g", "//g", "?y", "g?y#s", "", ".", "..", "../../../g", "g/../h"],
)
def test_relative_iris(reference):
    assert resolve(reference, "http://a/b/c/d;p?q") == urljoin("http://a/b/c/d;p?q", reference)


def test_ordinary_files_go_straight_to_owlready(monkeypatch):
    monkeypatch.delattr(segments, "walk")
    text = file_text(
        "<!-- a - comment -->"
        + about("A", element("rdfs:subClassOf", restriction(link("owl:hasValue", "a"))))
        + about("B", collection("owl:unionOf", "AC"), '<rdfs:label xml:lang="en">b</rdfs:label>')
        + about("a", '<r rdf:datatype="&xsd;decimal">1.0</r>', kind="A"),
        f'<!DOCTYPE rdf:RDF [<!ENTITY xsd "{XSD}">]>',
    )
    assert len(read_text(text).content.axioms) == 3


@pytest.mark.parametrize(
    ("text", "message", "underlined"),
    [
        (" \n", "empty", ""),
        ("grant(X) :- deny(X).\nother", "not an ontology", "grant(X) :- deny(X)."),
        ("<html><p>404</p></html>", "not an ontology", "<html>"),
        (file_text("<A>")[: -len("</rdf:RDF>\n")], "ends before", ">"),
        (file_text("<!-- é🙂 --><A></B>"), "does not match", "B"),
        (file_text("<x:A/>"), "xmlns:x is not declared", "<x:A/>"),
        (file_text("<A>text</A>"), 'the text "text"', "<A>"),
        (file_text("<A><r><B/><C/></r></A>"), "has a value already", "<C/>"),
        (file_text('<A><r rdf:resource="#b"><B/></r></A>'), "has a value already", "<B/>"),
        (file_text('<A><r rdf:about="#b"/></A>'), "takes rdf:resource", '<r rdf:about="#b"/>'),
        (file_text('<A rdf:resource="#b"/>'), "no rdf:resource", '<A rdf:resource="#b"/>'),
        (file_text("<A>\ud800</A>"), "does not allow", "\ud800"),
        (
            file_text("<A><r>&far;</r></A>", '<!DOCTYPE x [<!ENTITY far SYSTEM "far.txt">]>'),
            "not in this file",
            "&far;",
        ),
        (
            file_text('<!-- &b; --><A rdf:about="&far;a"/>', '<!DOCTYPE x SYSTEM "far.dtd">'),
            "not in this file",
            "&far;",
        ),
    ],
)
def test_malformed_text_is_refused_at_its_place(text, message, underlined):
    with pytest.raises(MalformedFileError, match=message) as refusal:
        read_text(text)
    assert text[slice(*refusal.value.span)] == underlined


@pytest.mark.parametrize(
    ("entities", "uses"),
    [
        ({"e0": "ha"} | {f"e{n}": f"&e{n - 1};" * 10 for n in range(1, 10)}, "&e9;"),
        ({"e": "x" * 50_000}, "&e;" * 1_000),
        ({f"e{n}": f"&e{n + 1};" for n in range(5_000)}, "&e0;"),
        ({"e": "&e;"}, "&e;"),
    ],
    ids=["exponential", "quadratic", "deep", "circular"],
)
def test_entity_bombs_are_refused(entities, uses):
    declarations = "".join(f'<!ENTITY {name} "{text}">' for name, text in entities.items())
    with pytest.raises(LimitError, match="entit"):
        read(about("a", element("r", uses)), f"<!DOCTYPE rdf:RDF [{declarations}]>")
