"""Adding assertions to RDF/XML files and to the blocks of a program."""

from pathlib import Path

import pytest

from dlprograms.ontology.blocks import Blocks
from dlprograms.ontology.formats import read_document
from dlprograms.ontology.model import RDF, XSD, Assertion, Literal, Ontology
from dlprograms.ontology.names import Namespaces
from dlprograms.syntax.parser import parse
from dlprograms.text.errors import EditError
from dlprograms.text.source import Source
from ontology.rdfxml_texts import NAMESPACES, NS, PATH, fact, file_text, read, read_text

A_WITH_R = '<A rdf:about="#a">\n\t<r rdf:resource="#b"/>\n</A>'


@pytest.mark.parametrize(
    ("before", "deleted", "added", "after"),
    [
        (A_WITH_R, [], ["A a"], A_WITH_R),
        (
            A_WITH_R,
            ["A a", "r a b"],
            ["B a"],
            '<rdf:Description rdf:about="#a">\n\t<rdf:type rdf:resource="#B"/>\n</rdf:Description>',
        ),
        (
            A_WITH_R,
            [],
            ["-B a", "s a _:x1", "d _:x1 '<&'"],
            '<A rdf:about="#a">\n\t<r rdf:resource="#b"/>\n'
            '\t<rdf:type>\n\t\t<owl:Class>\n\t\t\t<owl:complementOf rdf:resource="#B"/>\n'
            '\t\t</owl:Class>\n\t</rdf:type>\n\t<s rdf:nodeID="x1"/>\n</A>\n'
            '<rdf:Description rdf:nodeID="x1">\n\t<d>&lt;&amp;</d>\n</rdf:Description>',
        ),
        (
            '  <A rdf:ID="a"/>\n  <A rdf:ID="b"/>',
            [],
            ["-r a b"],
            '  <A rdf:ID="a"/>\n  <owl:NegativePropertyAssertion>\n'
            '    <owl:sourceIndividual rdf:resource="#a"/>\n'
            '    <owl:assertionProperty rdf:resource="#r"/>\n'
            '    <owl:targetIndividual rdf:resource="#b"/>\n'
            '  </owl:NegativePropertyAssertion>\n  <A rdf:ID="b"/>',
        ),
        (
            '<A rdf:ID="a" xml:lang="en">\n</A>',
            [],
            ["d a 'x'"],
            '<A rdf:ID="a" xml:lang="en">\n  <d xml:lang="">x</d>\n</A>',
        ),
    ],
)
def test_changing_rdf_xml(before, deleted, added, after):
    change = read(before).change([*map(fact, deleted)], [*map(fact, added)])
    assert change.new_text == file_text(after)


def test_rdf_xml_keeps_to_its_entities_line_ends_and_encoding():
    def text(content):
        body = f'<A rdf:about="&o;a">\n{content}</A>'
        return file_text(body, f'<!DOCTYPE rdf:RDF [<!ENTITY o "{NS}">]>').replace("\n", "\r\n")

    document = read_document(Source(PATH, text(""), "iso-8859-1"))
    assert document.change([], [fact("r a é日")]).new_text == text(
        '  <r rdf:resource="&o;é&#26085;"/>\n'
    )


def test_a_missing_xml_prefix_is_declared():
    added = Assertion("urn:x#age", (NS + "a", Literal("5", XSD + "int")))
    assert (
        f'<ns:age rdf:datatype="{XSD}int" xmlns:ns="urn:x#">5</ns:age>'
        in read(A_WITH_R).change([], [added]).new_text
    )


@pytest.mark.parametrize(
    "text", [f'<RDF xmlns="{RDF}"/>', f'<A {NAMESPACES} rdf:about="{NS}a"/>'], ids=["empty", "bare"]
)
def test_rdf_xml_with_no_room_for_an_element(text):
    added = [fact("B b"), fact("-r a b")]
    assert all(map(read_text(read_text(text).change([], added).new_text).holds, added))


def test_a_role_that_is_no_xml_name_is_refused():
    with pytest.raises(EditError, match="cannot be written as an XML name"):
        read(A_WITH_R).change([], [fact("1 a b")])


def blocks(text):
    context = [Ontology(default_namespace=NS)]
    return Blocks(parse(Source(Path("/p.dlp"), text)), context, Namespaces(context, {}))


@pytest.mark.parametrize(
    ("before", "deleted", "added", "after"),
    [
        (
            "#abox {\r\n\tA(a). % a\r\n\tA(b).\r\n}",
            [],
            ["r c _:x1", "-B a", "A _:x1"],
            "#abox {\r\n\tA(a). % a\r\n\t-B(a).\r\n\tA(b).\r\n\tr(c,_:x1).\r\n\tA(_:x1).\r\n}",
        ),
        ("#abox {\n  A(a).\n}", ["A a"], ["B a"], "#abox {\n  B(a).\n}"),
        ("#abox { A(a). }", [], ["-r a Bo"], '#abox { A(a). -r(a,"Bo"). }'),
        ("#abox {\n}", [], ["A a"], "#abox {\n  A(a).\n}"),
        ("#tbox { A ⊑ B. } % end", [], ["A a"], "#tbox { A ⊑ B. } % end\n\n#abox {\n  A(a).\n}\n"),
    ],
)
def test_changing_blocks(before, deleted, added, after):
    assert blocks(before).change([*map(fact, deleted)], [*map(fact, added)]).new_text == after


def test_a_block_takes_a_number():
    age = Assertion(NS + "age", (NS + "a", Literal("5", XSD + "integer")))
    assert blocks("#abox { }").change([], [age]).new_text == "#abox { age(a,5). }"
