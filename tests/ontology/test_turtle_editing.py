"""Deleting and adding assertions in Turtle and N-Triples."""

import pytest

from dlprograms.ontology.formats import read_document
from dlprograms.ontology.model import OWL, RDF, XSD, Assertion, Literal
from dlprograms.text.source import Source
from ontology.rdfxml_texts import NS, PATH, fact, read_text
from ontology.turtle_texts import HEADING, read

LISTS = ":a a :A,\n    :B,\n    :C ;\n  :r :b ;\n  :s :c .\n"
NEGATIVE = (
    "[ a owl:NegativePropertyAssertion ; owl:sourceIndividual :a ; "
    "owl:assertionProperty :r ; owl:targetIndividual :b ] .\n"
)
ANNOTATION = (
    "[] a owl:Axiom ; owl:annotatedSource :a ; owl:annotatedProperty :r ;\n"
    '  owl:annotatedTarget :b ; rdfs:comment "why" .\n'
)


def changed(body, delete=(), add=()):
    change = read(body).change([*map(fact, delete)], [*map(fact, add)])
    return change.new_text.removeprefix(HEADING)


@pytest.mark.parametrize(
    ("before", "deleted", "after"),
    [
        (LISTS, ["A a"], ":a a :B,\n    :C ;\n  :r :b ;\n  :s :c .\n"),
        (LISTS, ["B a"], ":a a :A,\n    :C ;\n  :r :b ;\n  :s :c .\n"),
        (LISTS, ["C a"], ":a a :A,\n    :B ;\n  :r :b ;\n  :s :c .\n"),
        (LISTS, ["A a", "B a", "C a"], ":a :r :b ;\n  :s :c .\n"),
        (LISTS, ["r a b"], ":a a :A,\n    :B,\n    :C ;\n  :s :c .\n"),
        (LISTS, ["C a", "r a b", "s a c"], ":a a :A,\n    :B .\n"),
        (":a a :A .\r\n:b a :A .\r\n:c a :A .", ["A b"], ":a a :A .\r\n:c a :A ."),
        (":a a :A ; :r :b ; .", ["r a b"], ":a a :A ; ."),
        (":a a :A .\n:a a :B, <#A> .\n", ["A a"], ":a a :B .\n"),
        (':a :d"x",:b.', ["d a 'x'"], ":a :d :b."),
        (":a :r :b, <#c>.:c a :A .", ["r a c"], ":a :r :b .:c a :A ."),
        (":a a :A ; # 🙂\n  :r :b . # two\n", ["r a b"], ":a a :A  # 🙂\n   . # two\n"),
        (":a a :A ;\n  # one\n  :r :b .\n", ["A a", "r a b"], "  # one\n"),
        (":a :r [ a :A ] .", ["A _:1"], ":a :r [] ."),
        (":a :r [ a :A, :B ] ; a :C .\n", ["r a _:1", "B _:1"], ":a a :C .\n[ a :A ] .\n"),
        (":a :r [ :r [ a :A ] ] .\n", ["r a _:1", "r _:1 _:2"], "[ a :A ] .\n"),
        ("[ a :A ] :r :b .", ["r _:1 b"], "[ a :A ]."),
        (":a a :B, [ owl:complementOf :A ] .", ["-A a"], ":a a :B ."),
        (NEGATIVE + ":a a :A .", ["-r a b"], ":a a :A ."),
        (":a :r :b, :c .\n" + ANNOTATION, ["r a b"], ":a :r :c .\n"),
    ],
)
def test_deleting(before, deleted, after):
    assert changed(before, delete=deleted) == after


def test_an_individual_within_a_deleted_expression_keeps_its_assertions():
    document = read(":a a [ owl:oneOf ( :b [ a :A ] ) ] .\n")
    complex_ones = [a for a in document.content.assertions if not isinstance(a.predicate, str)]
    assert document.delete(complex_ones).new_text == HEADING + "[ a :A ] .\n"


@pytest.mark.parametrize(
    ("before", "added", "after"),
    [
        (":a a :A . # a\n:b a :A .", ["r a 1"], ":a a :A . # a\n:a :r :1 .\n:b a :A ."),
        (":a a :A .", ["A a"], ":a a :A ."),
        ("# end", ["r b _:x1", "A _:x1"], "# end\n:b :r _:x1 .\n_:x1 a :A .\n"),
        ("", ["-A a"], ":a a [ a owl:Class ; owl:complementOf :A ] .\n"),
        ("", ["-r a b"], NEGATIVE),
        ("", ["A a/b"], f"<{NS}a/b> a :A .\n"),
        (
            ":a a :A .\n@prefix : <urn:x#> .\n",
            ["B a", "B b"],
            f":a a :A .\n:a a :B .\n@prefix : <urn:x#> .\n<{NS}b> a <{NS}B> .\n",
        ),
    ],
)
def test_adding(before, added, after):
    assert changed(before, add=added) == after


@pytest.mark.parametrize(
    ("literal", "written"),
    [
        (Literal('é "🙂"\n'), r'"é \"\U0001F642\"\n"'),
        (Literal("-5", XSD + "integer"), "-5"),
        (Literal("5", XSD + "decimal"), '"5"^^xsd:decimal'),
        (Literal("x", RDF + "langString", "en-GB"), '"x"@en-GB'),
    ],
)
def test_adding_literals_to_a_latin_1_file(literal, written):
    document = read_document(Source(PATH, HEADING, "latin-1"))
    change = document.change([], [Assertion(NS + "d", (NS + "a", literal))])
    assert change.new_text == f"{HEADING}:a :d {written} .\n"


def test_an_addition_takes_the_place_of_a_deleted_statement():
    assert changed(":a a :A .\n:b a :A .", ["A a"], ["B a"]) == ":a a :B .\n:b a :A ."


def test_n_triples_stay_n_triples():
    text = f"_:b1 <{NS}r> <{NS}b> .\r\n"
    assert read_text(text).change([], [fact("-A a")]).new_text == (
        f"{text}<{NS}a> <{RDF}type> _:b2 .\r\n"
        f"_:b2 <{RDF}type> <{OWL}Class> .\r\n"
        f"_:b2 <{OWL}complementOf> <{NS}A> .\r\n"
    )


def test_an_individual_without_a_label_gets_one_when_something_is_added_about_it():
    assert changed(":a :r [] .\n", add=["A _:1"]) == ":a :r _:b1 .\n_:b1 a :A .\n"
