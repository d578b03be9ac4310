"""Locating and deleting assertions in RDF/XML."""

import pytest

from dlprograms.ontology.model import RDF, Assertion, Some, SubClassOf
from dlprograms.ontology.rdfxml.document import RdfXmlDocument
from dlprograms.text.edits import Edit
from dlprograms.text.errors import EditError
from dlprograms.text.source import Source
from ontology.rdfxml_texts import (
    NAMESPACES,
    NS,
    PATH,
    A,
    B,
    R,
    about,
    fact,
    file_text,
    link,
    read,
    read_text,
)

SOME_R_B = Assertion(Some(R, B), (NS + "a",))
RESTRICTION = link("owl:onProperty", "r") + link("owl:someValuesFrom", "B")


def check(before, assertion, after):
    """Deleting the assertion turns one body into the other, with either kind of line end."""
    for line_end in ("\n", "\r\n"):
        document = read_text(file_text(before).replace("\n", line_end))
        change = document.delete([fact(assertion) if isinstance(assertion, str) else assertion])
        assert change.new_text == file_text(after).replace("\n", line_end)


def check_marked(marked, assertion):
    """As `check`, where the deletion removes just the lines that begin with a minus."""
    lines = marked.split("\n")
    before = "\n".join(line.removeprefix("-") for line in lines)
    check(before, assertion, "\n".join(line for line in lines if not line.startswith("-")))


def underlined(document, item):
    return [document.source.text[start:end] for start, end in document.locate(item)]


def test_every_place_is_found_after_wide_characters():
    document = read(
        '<!-- é🙂 --><A rdf:about="#a"><rdfs:label>日本</rdfs:label></A>'
        '<owl:Thing rdf:about="#a" rdf:type="#A"><rdf:type rdf:resource="#A"/></owl:Thing>'
    )
    assert underlined(document, fact("A a")) == [
        '<A rdf:about="#a">',
        'rdf:type="#A"',
        '<rdf:type rdf:resource="#A"/>',
    ]
    assert document.locate(fact("B a")) == []


def test_an_axiom_is_found_at_its_element():
    document = read(
        about(
            "A",
            f"<rdfs:subClassOf><owl:Restriction>{RESTRICTION}</owl:Restriction></rdfs:subClassOf>",
        )
    )
    assert underlined(document, SubClassOf(A, Some(R, B))) == ["<rdfs:subClassOf>"]
    assert document.locate(SubClassOf(B, A)) == []


def test_what_the_file_lacks_is_ignored():
    assert read(about("a", kind="A")).delete([fact("B a")]).edits == ()


def test_an_assertion_that_stands_twice():
    check_marked(
        """
        <A rdf:about="#a">  <!-- 🙂 -->
-         <r rdf:resource="#b"/>
          <r rdf:resource="#c"/>
        </A>
        <rdf:Description rdf:ID="a">
-         <r rdf:resource="http://example.org/o#b"></r>
        </rdf:Description>""",
        "r a b",
    )


def test_an_elements_name():
    check(
        '<A rdf:about="#a"><r>x</r></A ><A rdf:ID="a"/>',
        "A a",
        '<rdf:Description rdf:about="#a"><r>x</r></rdf:Description ><rdf:Description rdf:ID="a"/>',
    )


def test_a_new_name_has_the_files_own_prefix():
    text = f'<w:RDF xmlns:w="{RDF}" xmlns="{NS}"><A w:about="{NS}a"/></w:RDF>'
    assert read_text(text).delete([fact("A a")]).new_text == text.replace("<A", "<w:Description")


def test_an_attribute():
    check('<B rdf:about="#a"\n   rdf:type="#A"/>', "A a", '<B rdf:about="#a"/>')


def test_the_last_attribute_of_an_unnamed_value():
    check(about("a", '<r rdf:type="#B"/>'), "B _:1", about("a", '<r rdf:parseType="Resource"/>'))


def test_a_nested_individual_moves_out_and_comments_stay():
    check(
        """
        <A rdf:about="#a">
          <r>
            <!-- the boss -->
            <B rdf:about="#b">
              <s rdf:resource="#c"/>
            </B>
          </r>
        </A>""",
        "r a b",
        """
        <A rdf:about="#a">
          <!-- the boss -->
        </A>
        <B rdf:about="#b">
          <s rdf:resource="#c"/>
        </B>""",
    )


def test_a_moved_individual_keeps_what_it_inherited():
    opening = '<A rdf:about="#a" xmlns:x="urn:x#" xml:lang="en">'
    check(
        f'{opening}<r><x:B rdf:about="#b"><s>text</s></x:B></r></A>',
        "r a b",
        f'{opening}</A>\n<x:B xmlns:x="urn:x#" xml:lang="en" rdf:about="#b"><s>text</s></x:B>',
    )


def test_a_property_element_that_describes_its_value():
    check(
        about("a", '<r rdf:resource="#b" rdf:type="#B"/>'),
        "r a b",
        about("a") + '\n<rdf:Description rdf:about="#b" rdf:type="#B"/>',
    )


def test_a_root_node_gains_a_wrapper_when_something_moves_out():
    document = read_text(f'<A {NAMESPACES} rdf:about="{NS}a"><r><B rdf:about="{NS}b"/></r></A>')
    edited = read_text(document.delete([fact("r a b")]).new_text)
    assert edited.content.assertions == (fact("A a"), fact("B b"))


def test_annotations_go_with_their_assertion():
    check_marked(
        f"""
        <owl:Thing rdf:about="#a">
-         <rdf:type><owl:Restriction>{RESTRICTION}</owl:Restriction></rdf:type>
        </owl:Thing>
-       <owl:Axiom rdf:nodeID="note">
-         <owl:annotatedSource rdf:resource="#a"/>
-         <owl:annotatedProperty rdf:resource="{RDF}type"/>
-         <owl:annotatedTarget>
-           <owl:Restriction>{RESTRICTION}</owl:Restriction>
-         </owl:annotatedTarget>
-         <rdfs:comment>doubtful</rdfs:comment>
-       </owl:Axiom>
-       <owl:Annotation>
-         <owl:annotatedSource rdf:nodeID="note"/>
-         <owl:annotatedProperty rdf:resource="http://www.w3.org/2000/01/rdf-schema#comment"/>
-         <owl:annotatedTarget>doubtful</owl:annotatedTarget>
-       </owl:Annotation>""",
        SOME_R_B,
    )


def test_a_negative_property_assertion():
    check_marked(
        """
        <A rdf:about="#a"><r rdf:resource="#b"/></A>
-       <owl:NegativePropertyAssertion>
-         <owl:sourceIndividual rdf:resource="#a"/>
-         <owl:assertionProperty rdf:resource="#r"/>
-         <owl:targetIndividual rdf:resource="#b"/>
-       </owl:NegativePropertyAssertion>""",
        "-r a b",
    )


@pytest.mark.parametrize(
    ("other_use", "mark"),
    [
        ("", "-"),
        (about("b", '<rdf:type rdf:nodeID="x"/>'), ""),
        (f'<rdf:Description rdf:nodeID="x">{link("rdfs:subClassOf", "A")}</rdf:Description>', ""),
    ],
)
def test_a_labelled_expression_goes_unless_it_has_another_use(other_use, mark):
    check_marked(
        f"""
        <owl:Thing rdf:about="#a">
-         <rdf:type rdf:nodeID="x"/>
        </owl:Thing>
{mark}        <owl:Restriction rdf:nodeID="x">{RESTRICTION}</owl:Restriction>
        {other_use}""",
        SOME_R_B,
    )


def test_unnamed_individuals_may_be_renumbered():
    check_marked("-<A/>\n<B><r><A/></r></B>", "A _:1")


def test_deep_nesting_is_no_obstacle():
    depth = 3_000
    opening = "".join(f'<A rdf:about="#a{level}"><r>' for level in range(depth))
    document = read(opening + about("b") + "</r></A>" * depth)
    edited = read_text(document.delete([fact("r a0 a1"), fact("r a2000 a2001")]).new_text)
    assert len(edited.content.assertions) == 2 * depth - 2


@pytest.mark.parametrize(
    ("declaration", "body", "message"),
    [
        ("<!ENTITY e \"<A rdf:about='#a'/>\">", "&e;", "the entity &e;"),
        ('<!ATTLIST B rdf:type CDATA "#A">', '<B rdf:about="#a"/>', "the DOCTYPE"),
    ],
)
def test_what_the_doctype_supplies_is_located_but_not_deleted(declaration, body, message):
    document = read(body, f"<!DOCTYPE rdf:RDF [{declaration}]>")
    assert underlined(document, fact("A a")) == [body]
    with pytest.raises(EditError, match=message):
        document.delete([fact("A a")])


@pytest.mark.parametrize(
    ("replacement", "message"),
    [
        ("<", "not be readable"),
        (about("a", kind="A"), "not say what was intended"),
        (about("b", kind="A"), "not say what was intended"),
        (about("A", link("rdfs:subClassOf", "B")), "not say what was intended"),
        ('<rdf:Description rdf:nodeID="x"><r><B/></r></rdf:Description>', "not say"),
    ],
)
def test_a_wrong_edit_is_never_offered(replacement, message):
    class Careless(RdfXmlDocument):
        def _propose_deletion(self, assertions):
            return [Edit(self.locate(fact("A a"))[0], replacement)]

    document = Careless(Source(PATH, file_text('<A rdf:about="#a"/>')))
    with pytest.raises(EditError, match=message):
        document.delete([fact("A a")])


def test_a_comment_that_begins_with_an_angle_bracket_stays_whole():
    before = '<A rdf:ID="a"><r rdf:resource="#b"><!--></a>--></r></A>'
    assert "<!--></a>-->" in read(before).delete([fact("r a b")]).new_text
