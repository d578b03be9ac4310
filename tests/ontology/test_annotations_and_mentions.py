"""Labels, comments and the places of names, in every format."""

from pathlib import Path

import pytest

from dlprograms.ontology.annotations import Annotation
from dlprograms.ontology.formats import read_document
from dlprograms.ontology.labels import Labels
from dlprograms.text.files import read_source
from dlprograms.text.source import Location, Source

E = "http://e.org/o#"
RDFS = "http://www.w3.org/2000/01/rdf-schema#"
OWL = "http://www.w3.org/2002/07/owl#"
RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"

RDF_XML = f"""<!DOCTYPE rdf:RDF [<!ENTITY e "{E}">]>
<rdf:RDF xmlns="{E}" xml:base="http://e.org/o" xmlns:rdf="{RDF}" xmlns:rdfs="{RDFS}"
    xmlns:owl="{OWL}">
  <!-- <Cat rdf:about="#Cat"/> -->
  <Cat rdf:about="#tom"/>
  <owl:Class rdf:about="http://e.org/other#Cat"/>
  <owl:Class rdf:about="&e;Cat">
    <rdfs:label xml:lang="de">Katze</rdfs:label>
    <rdfs:label xml:lang="en">house cat</rdfs:label>
    <rdfs:comment>A Cat purrs.</rdfs:comment>
  </owl:Class>
</rdf:RDF>"""
TURTLE = f"""PREFIX : <{E}>
@prefix rdfs: <{RDFS}> . @base <http://e.org/o> .
# :Cat
:tom a :Cat .
<other#Cat> a <{OWL}Class> .
<#Cat> rdfs:label "Katze"@de, "house cat"@en ; rdfs:comment "A Cat purrs." ."""
N_TRIPLES = f"""<{E}tom> <{RDF}type> <{E}Cat> .
<{E}Cat> <{RDFS}label> "house cat" .
<{E}Cat> <{RDFS}comment> "A Cat purrs." ."""
FUNCTIONAL = f"""Prefix(:=<{E}>) Ontology(
ClassAssertion(:Cat :tom) # :Cat
Declaration(Class(<{E}Cat>))
AnnotationAssertion(Annotation(rdfs:label "inner") rdfs:label :Cat "house cat"@en)
AnnotationAssertion(rdfs:comment :Cat "A Cat purrs."))"""
OWL_XML = f"""<Ontology xmlns="{OWL}" xml:base="http://e.org/o"><Prefix name="" IRI="{E}"/>
<ClassAssertion><Class abbreviatedIRI=":Cat"/><NamedIndividual IRI="#tom"/></ClassAssertion>
<Declaration><Class IRI="#Cat"/></Declaration>
<AnnotationAssertion><AnnotationProperty abbreviatedIRI="rdfs:label"/>
  <IRI>#Cat</IRI><Literal>house cat</Literal></AnnotationAssertion>
<AnnotationAssertion><AnnotationProperty IRI="{RDFS}comment"/>
  <AbbreviatedIRI>:Cat</AbbreviatedIRI><Literal>A Cat purrs.</Literal></AnnotationAssertion>
</Ontology>"""
MANCHESTER = f"""Prefix: : <{E}> Ontology:
Individual: tom Types: Annotations: rdfs:label "of the assertion" Cat
Class: :Cat
  Annotations: Annotations: rdfs:label "inner" rdfs:label "house cat", rdfs:comment "A Cat purrs.",
    undeclared:note "skipped"
"""


@pytest.mark.parametrize(
    ("text", "written"),
    [
        (RDF_XML, ["Cat", "&e;Cat"]),
        (TURTLE, [":Cat", "<#Cat>"]),
        (N_TRIPLES, [f"<{E}Cat>"] * 3),
        (FUNCTIONAL, [":Cat", f"<{E}Cat>", ":Cat", ":Cat"]),
        (OWL_XML, [":Cat", "#Cat", "#Cat", ":Cat"]),
        (MANCHESTER, ["Cat", ":Cat"]),
    ],
    ids=["RDF/XML", "Turtle", "N-Triples", "functional", "OWL/XML", "Manchester"],
)
def test_a_name_that_is_used_and_then_declared(text, written):
    document = read_document(Source(Path("/o.owl"), text))
    assert list(document.annotations(Annotation.LABEL)) == [E + "Cat"]
    assert Labels([document]).of(E + "Cat") == "house cat"
    assert Labels([document]).of(E + "Cat", Annotation.COMMENT) == "A Cat purrs."
    mentions = document.mentions[E + "Cat"]
    assert [Location(document.source, mention.span).text for mention in mentions] == written
    assert [mention.declares for mention in mentions[:2]] == [False, True]


@pytest.mark.parametrize("suffix", ["owl", "omn", "ofn", "owx"])
def test_every_name_of_a_signature_is_found(suffix):
    document = read_document(read_source(Path(__file__).parent / "samples" / f"whole.{suffix}"))
    content = document.content
    assert set(document.mentions) == content.concepts | content.roles | content.individuals
