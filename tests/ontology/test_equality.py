"""owl:sameAs is an assertion, which can be deleted and added in every format."""

from itertools import combinations, pairwise

import pytest

from dlprograms.ontology.model import OWL, RDF, SAME_AS, Assertion, DifferentIndividuals
from ontology.rdfxml_texts import NS, about, file_text, link, read_text
from ontology.structural_texts import functional, manchester, owl_xml, places, said
from ontology.turtle_texts import HEADING


def same(pair):
    return Assertion(SAME_AS, tuple(NS + name for name in pair))


def without(text, *pairs):
    return read_text(text).delete([*map(same, pairs)]).new_text


def individuals(names, gap=""):
    return gap.join(f'<NamedIndividual IRI="#{name}"/>' for name in names)


STARS = {
    "RDF/XML": file_text(about("a", link("owl:sameAs", "b"), link("owl:sameAs", "c"))),
    "Turtle": HEADING + ":a owl:sameAs :b, :c .",
    "N-Triples": f"<{NS}A> <{RDF}type> <{OWL}Class> .\n"
    + "".join(f"<{NS}a> <{OWL}sameAs> <{NS}{name}> .\n" for name in "bc"),
    "functional": functional("SameIndividual(:a :b)\nSameIndividual(:a :c)"),
    "OWL/XML": owl_xml(
        "".join(f"<SameIndividual>{individuals(pair)}</SameIndividual>" for pair in ("ab", "ac"))
    ),
    "Manchester": manchester("Individual: a SameAs: b, c"),
}


@pytest.mark.parametrize("syntax", STARS)
def test_it_is_read_located_deleted_and_added(syntax):
    text = STARS[syntax]
    document = read_text(text)
    assert said(text) == [same("ab"), same("ac")]
    assert (document.content.roles, len(document.content.individuals)) == (set(), 3)
    assert "c" in places(text, same("ac"))[0]
    assert said(without(text, "ab")) == [same("ac")]
    assert said(without(text, "ab", "ac")) == []
    added = document.change([], [same("bd")]).new_text
    assert same("bd") in said(added)
    assert "ObjectProperty" not in added


CHAINS = {
    "functional": functional(
        'SameIndividual(Annotation(rdfs:comment "x") :a # 1, 2\n :b :c # 3\n :d :e)'
    ),
    "OWL/XML": owl_xml(
        '<SameIndividual><Annotation><AnnotationProperty IRI="#p"/><Literal>x</Literal>'
        f"</Annotation>{individuals('ab', '<!-- # 1, 2 -->')}"
        '<NamedIndividual IRI="#c"></NamedIndividual><!-- # 3 -->'
        f"{individuals('de')}</SameIndividual>"
    ),
    "Manchester": manchester('SameIndividual: Annotations: p "x" a, # 1, 2\n b, c # 3\n, d, e'),
}


@pytest.mark.parametrize("syntax", CHAINS)
def test_any_links_of_a_chain_can_go(syntax):
    text, links = CHAINS[syntax], list(pairwise("abcde"))
    assert said(text) == [*map(same, links)]
    for deleted in (some for size in range(1, 5) for some in combinations(links, size)):
        edited = without(text, *deleted)
        assert said(edited) == [same(pair) for pair in links if pair not in deleted]
        assert ("# 1, 2" in edited and "# 3" in edited) or len(deleted) == len(links)


@pytest.mark.parametrize(
    ("file", "before", "pair", "after"),
    [
        (functional, "SameIndividual(:a :b :c)", "ab", "SameIndividual(:b :c)"),
        (functional, "SameIndividual( :a :b :c )", "bc", "SameIndividual( :a :b )"),
        (
            functional,
            "  SameIndividual(:a :b :c :d)",
            "bc",
            "  SameIndividual(:a :b)\n  SameIndividual(:c :d)",
        ),
        (functional, "SameIndividual(:a :b :a :b)", "ab", "SameIndividual(:b :a)"),
        (manchester, "SameIndividual: a, b, c", "bc", "SameIndividual: a, b"),
        (
            manchester,
            "SameIndividual: a, b, c, d",
            "bc",
            "SameIndividual: a, b\nSameIndividual: c, d",
        ),
        (manchester, "Individual: a SameAs: b, c", "ab", "Individual: a SameAs: c"),
        (
            owl_xml,
            f"<SameIndividual>\n {individuals('abc', chr(10) + ' ')}\n</SameIndividual>",
            "ab",
            f"<SameIndividual>\n {individuals('bc', chr(10) + ' ')}\n</SameIndividual>",
        ),
    ],
)
def test_the_rest_of_the_statement_stays_as_it_is(file, before, pair, after):
    assert without(file(before), pair) == file(after)


@pytest.mark.parametrize(
    "text",
    [
        HEADING + ":b owl:differentFrom :a .",
        HEADING + "[] a owl:AllDifferent ; owl:distinctMembers (:a :b) .",
        HEADING + "[] a owl:AllDifferent ; owl:members (:b :a) .",
        functional("DifferentIndividuals(:a :b)"),
        owl_xml(f"<DifferentIndividuals>{individuals('ab')}</DifferentIndividuals>"),
        manchester("Individual: a DifferentFrom: b"),
        manchester("DifferentIndividuals: a, b"),
    ],
)
def test_distinctness_is_an_axiom(text):
    axiom = DifferentIndividuals((NS + "a", NS + "b"))
    assert said(text) == [axiom]
    assert places(text, axiom)


def test_distinctness_keeps_repeats_and_unnamed_individuals():
    [axiom] = said(functional("DifferentIndividuals(:a _:x :a)"))
    assert axiom == DifferentIndividuals(("_:x", NS + "a", NS + "a"))
    assert said(functional("DifferentIndividuals(:a)")) == []
