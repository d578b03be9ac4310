"""Which names are shown by their labels, and how."""

import pytest

from dlprograms.ontology.annotations import Annotation
from dlprograms.ontology.opaque_names import is_opaque
from marina import LINK, MARINA
from programs import analyse

OBO = "http://purl.obolibrary.org/obo/"
SKOS = "http://www.w3.org/2004/02/skos/core#"


@pytest.mark.parametrize(
    "name",
    [
        *("CL_0000540", "Q42", "P31", "22298006", "NCBITaxon_2", "NCIT_C12345", "Orphanet_558"),
        *("HsapDv_0000087", "PR_Q9Y261-1", "fma7088", "ont00000001", "R8WHn3xC2kLpQ9zTbV1mYd"),
        "OWLClass_1f2e3d4c_1234_4abc_8def_0123456789ab",
    ],
)
def test_an_opaque_name(name):
    assert is_opaque(OBO + name, name)


@pytest.mark.parametrize(
    "name",
    ["StaffRequest", "E21_Person", "P1_is_identified_by", "Boeing747", "hasAValueOfTypeX", "r"],
)
def test_a_telling_name(name):
    assert not is_opaque(OBO + name, name)


@pytest.mark.parametrize(
    ("language", "shown"),
    [
        (None, "'sailing boat'"),
        ("de", "'Segelboot'"),
        ("DE-at", "'Segelboot'"),
        ("fr,de", "'Segelboot'"),
        ("fr", "'sailing boat'"),
        ("none", "M_01"),
    ],
)
def test_the_language_picks_the_label(language, shown):
    linked = analyse(LINK, MARINA, label_language=language).linked
    assert linked.with_labels("M_01(X)") == f"{shown}(X)"


@pytest.mark.parametrize(
    ("result", "shown"),
    [
        ('-M_03("M_20"), Harbour(M_20)', "-'yawl'('Sea Gull'), Harbour(M_20)"),
        ("M_04(a), M_05(a)", "'mast (M_04)'(a), 'mast (M_05)'(a)"),
        ('M_11("M_20","M_21")', "'call sign'('Sea Gull',\"M_21\")"),
        (
            '(M_10 some (M_02 or {"M_21"}))("M_20")',
            "('has part' some ('car' or {'Top'}))('Sea Gull')",
        ),
        ('(M_10 value "M_21")(a)', "('has part' value 'Top')(a)"),
    ],
)
def test_a_result_gets_its_labels(result, shown):
    assert analyse(LINK, MARINA).linked.with_labels(result) == shown


def test_whatever_is_shown_reads_back():
    display = analyse(LINK, MARINA).linked.program.bases[0].display
    for names in (display.entities, display.individuals):
        shown = {iri: names.labelled(iri) for iri in names.known}
        assert {iri: names.resolve(text) for iri, text in shown.items()} == {i: i for i in shown}


FORMATS = {
    "o.obo": 'ontology: m\n[Term]\nid: M:02\nname: car ! c\nsynonym: "auto" EXACT []',
    "o.nt": f"""
        <{OBO}M_02> <{SKOS}prefLabel> "car" . <{OBO}M_02> <{OBO}IAO_0000118> "auto" .
        <{OBO}M_02> <http://www.w3.org/2000/01/rdf-schema#subClassOf> <{OBO}M_01> .""",
    "o.ofn": f"""Ontology(Declaration(Class(<{OBO}M_02>))
        AnnotationAssertion(<{SKOS}prefLabel> <{OBO}M_02> "car")
        AnnotationAssertion(Annotation(rdfs:comment "c") <{SKOS}altLabel> <{OBO}M_02> "auto"))""",
    "o.omn": f"""Ontology: Class: <{OBO}M_02>
        Annotations: rdfs:label "car"@en, <{SKOS}altLabel> "auto" """,
    "o.owx": f"""<Ontology xmlns="http://www.w3.org/2002/07/owl#">
        <Declaration><Class IRI="{OBO}M_02"/></Declaration>
        <AnnotationAssertion><AnnotationProperty IRI="{SKOS}prefLabel"/>
        <IRI>{OBO}M_02</IRI><Literal>car</Literal></AnnotationAssertion>
        <AnnotationAssertion><AnnotationProperty IRI="{SKOS}altLabel"/>
        <IRI>{OBO}M_02</IRI><Literal>auto</Literal></AnnotationAssertion></Ontology>""",
    "o.owl": f"""<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:s="{SKOS}"
        xmlns="http://www.w3.org/2002/07/owl#"><Class rdf:about="{OBO}M_02" s:prefLabel="car">
        <s:altLabel>auto</s:altLabel></Class></rdf:RDF>""",
    "o.jsonld": f"""{{"@id": "{OBO}M_02", "@type": "http://www.w3.org/2002/07/owl#Class",
        "{SKOS}prefLabel": "car", "{SKOS}altLabel": "auto"}}""",
}


@pytest.mark.parametrize("name", FORMATS)
def test_every_format_has_labels_and_synonyms(name):
    linked = analyse(f'#ontology "{name}".', {name: FORMATS[name]}).linked
    entities = linked.program.bases[0].display.entities
    assert entities.labelled(OBO + "M_02") == "'car'"
    assert entities.labels.matching("Auto", Annotation.SYNONYM) == [OBO + "M_02"]
