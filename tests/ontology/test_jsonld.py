"""JSON-LD: what it says, where, and what is refused."""

import json

import pytest
import rdflib

from dlprograms.ontology.annotations import Annotation
from dlprograms.ontology.isomorphism import same_up_to_renaming
from dlprograms.ontology.model import RDF, Assertion, Literal, SubClassOf
from dlprograms.text.errors import EditError
from ontology.rdfxml_texts import BASE, NS, A, B, fact, read_text
from ontology.structural_texts import SAMPLES, check_refused, places, said

WHOLE = (SAMPLES / "whole.jsonld").read_text(encoding="utf-8")


def with_context(members):
    return f'{{"@context": {{"@vocab": "{NS}", "@base": "{BASE}"}}, {members}}}'


@pytest.mark.parametrize("is_compact", [False, True])
def test_it_says_what_the_same_graph_says_in_rdf_xml(is_compact):
    original = (SAMPLES / "whole.owl").read_text(encoding="utf-8")
    graph = rdflib.Graph().parse(data=original, format="xml")
    # Otherwise rdflib writes an object for a type that is a blank node, which is not allowed.
    text = graph.serialize(format="json-ld", auto_compact=is_compact, use_rdf_type=True)
    assert same_up_to_renaming(frozenset(said(text)), frozenset(said(graph.serialize(format="nt"))))
    document = read_text(text)
    assert all(map(document.locate, said(text)))


@pytest.mark.parametrize(
    ("item", "place"),
    [
        (fact("A a"), '"A"'),
        (fact("B a"), '"o:B"'),
        (fact("r a é"), '"o:é"'),
        (fact("r c a"), '"knownBy": { "id": "#c", "d": "x" }'),
        (fact("d c 'x'"), '"d": "x"'),
        (fact("s a _:n"), '{ "id": "_:n" }'),
        (
            Assertion(NS + "d", (NS + "a", Literal("y", RDF + "langString", "en"))),
            '"d": { "@value": "y", "@language": "en" }',
        ),
        (SubClassOf(A, B), '{ "id": "o:B" }'),
    ],
)
def test_places(item, place):
    assert places(WHOLE, item) == [place]


def test_names_labels_and_edits():
    document = read_text(WHOLE)
    assert (document.content.iri, document.content.default_namespace) == (BASE, NS)
    assert document.content.prefixes["o"] == NS
    assert document.content == read_text(WHOLE).content
    assert document.annotations(Annotation.LABEL).by_text["an A"] == [A.name]
    mentions = [(WHOLE[slice(*one.span)], one.declares) for one in document.mentions[A.name]]
    assert mentions == [('"o:A"', True), ('"o:A"', False), ('"A"', False)]
    with pytest.raises(EditError, match="read-only, because files in JSON-LD"):
        document.delete([fact("A a")])


def test_one_named_graph_is_the_ontology():
    text = json.dumps([{"@id": BASE, "@graph": [{"@id": NS + "a", "@type": [NS + "A"]}]}])
    assert said(text) == [fact("A a")]


def test_a_key_without_an_iri_means_nothing():
    hidden = {"@context": {"x": None}, "x": {"@id": NS + "b", "@type": NS + "B"}, "y": {"z": 1}}
    assert said(json.dumps({"@id": NS + "a", "@type": NS + "A", **hidden})) == [fact("A a")]


@pytest.mark.parametrize(
    ("text", "message", "underlined"),
    [
        ('{"@context": "http://example.org/c"}', "nothing is fetched", '"http://example.org/c"'),
        ('{"@context": [{}, "c.jsonld"]}', "c.jsonld is not in this file", '"c.jsonld"'),
        ('{"@context": {"@import": "c.jsonld"}}', "nothing is fetched", '"c.jsonld"'),
        (with_context('"r": {"@context": "c"}'), "nothing is fetched", '"c"'),
        ('{"@id": "a",\n,}', "not valid JSON", ","),
        ('{"@id": "a"', "not valid JSON", '"'),
        ('{"@id": 3}', "not valid JSON-LD", "3"),
        ('{"@id": "a", "@type": "A", "x": {"@type": "B"}}', "would be lost", '"x"'),
        ('{"graphs": [{"id": "x"}]}', "not an ontology", '"graphs"'),
        (with_context('"@id": "#a b", "@type": "A"'), "not a valid IRI", '"#a b"'),
        (
            with_context('"@id": "#g", "@graph": {"@id": "#h", "d": 1, "@graph": {"d": 2}}'),
            "several named graphs",
            '"@graph"',
        ),
    ],
)
def test_malformed_text_is_refused_at_its_place(text, message, underlined):
    check_refused(text, message, underlined)
