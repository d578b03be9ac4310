"""Reading Turtle and N-Triples, and finding things in them."""

import pytest

from dlprograms.ontology.model import RDF, XSD, Assertion, Literal, Some, SubClassOf
from dlprograms.text.errors import LimitError, MalformedFileError
from ontology.rdfxml_texts import NS, A, B, R, fact, read_text
from ontology.turtle_texts import HEADING, read


def located(body, item):
    return [(HEADING + body)[slice(*span)] for span in read(body).locate(item)]


def test_prefixes_and_the_default_namespace():
    content = read("PREFIX p: <urn:p#>").content
    assert content.default_namespace == NS
    assert content.prefixes["p"] == "urn:p#"


def test_prefixes_and_bases_can_be_redefined():
    document = read(":a a :A . @prefix : <urn:x#> . base <http://b/c/> :a a <../A> .")
    moved = Assertion("http://b/A", ("urn:x#a",))
    assert document.content.assertions == (fact("A a"), moved)
    assert [document.source.text[slice(*s)] for s in document.locate(moved)] == [":a a <../A> ."]


@pytest.mark.parametrize(
    ("written", "value"),
    [
        (":007", NS + "007"),
        (r":Inc\.", NS + "Inc."),
        ("<#a|b#c>", NS + "a|b#c"),
        (r"<#\u00e9>", NS + "é"),
        ("01", Literal("01", XSD + "integer")),
        ("-.5", Literal("-.5", XSD + "decimal")),
        ("1.e3", Literal("1.e3", XSD + "double")),
        ("false", Literal("false", XSD + "boolean")),
        ('"""a "b" .\r\n# c"""', Literal('a "b" .\r\n# c')),
        (r"'\'🙂\U0001F642'", Literal("'🙂🙂")),
        ('"x"@en-GB', Literal("x", RDF + "langString", "en-gb")),
        ('"01" ^^ xsd:int', Literal("01", XSD + "int")),
    ],
)
def test_values_are_read_and_located(written, value):
    assert located(f":a :r :b, {written}.", Assertion(NS + "r", (NS + "a", value))) == [written]


def test_a_triple_is_located_wherever_it_stands():
    body = ":a :r :b .\n:a a :A ; :r :b .\n:a :r :c, <#b> ."
    assert located(body, fact("r a b")) == [":a :r :b .", ":r :b", "<#b>"]


def test_an_axiom_is_located():
    axiom = "rdfs:subClassOf [ owl:onProperty :r ; owl:someValuesFrom :B ]"
    assert located(f":A a owl:Class ; {axiom} .", SubClassOf(A, Some(R, B))) == [axiom]


def test_unnamed_individuals_have_the_same_labels_at_each_reading():
    content = read(":a :r [ a :A ], _:x, _:1 .").content
    assert content.assertions == tuple(map(fact, ["A _:1", "r a _:1", "r a _:x", "r a _:01"]))


def test_n_triples():
    text = f'<{NS}a> <{RDF}type> <{NS}A> .\n# note\n<{NS}a> <{NS}d> "x" .'
    assert read_text(text).content.assertions == (fact("A a"), fact("d a 'x'"))


@pytest.mark.parametrize(
    ("body", "message", "underlined"),
    [
        (':a :d "🙂" ;\r\n :d "🙂", p:b .', "prefix p: is not declared", "p:b"),
        (":a a :A\n:b a :B .", "Expected a full stop", ":b"),
        (":a :r , :b .", "Expected the object", ","),
        (":a :r :b\n", "ends in the middle", "b"),
        (':a :d "x .\n:b :d "y" .', "never closed", '"x .'),
        (":a :r <b .\n:c :r <d> .", "closing >", "<b ."),
        (r':a :d "\q" .', "escape", r"\q"),
        (':a :d "\ud800" .', "half of a character", "\ud800"),
        (":a :r :b {| :s :c |} .", "RDF 1.2", "{| :s :c |} ."),
        (":g { :a :r :b }", "braces", "{ :a :r :b }"),
    ],
)
def test_malformed_text_is_refused_at_its_place(body, message, underlined):
    with pytest.raises(MalformedFileError, match=message) as refusal:
        read(body)
    assert (HEADING + body)[slice(*refusal.value.span)] == underlined


def test_nesting_is_limited():
    def nested(depth):
        return ":a :r " + "[ :r " * depth + '"((("' + " ]" * depth + " ."

    deepest = read(nested(100))
    assert deepest.delete(deepest.content.assertions[::50]).edits
    with pytest.raises(LimitError, match="100 levels"):
        read(nested(101))


def test_a_backslash_in_a_name_begins_no_unicode_escape():
    document = read(r":a a :\U00110000 .")
    assert set(document.mentions) == document.content.concepts | {NS + "a"}
