"""Different IRIs that look like one name."""

import pytest

from programs import analyse

OWL = "http://www.w3.org/2002/07/owl#"
SEA = "http://e.org/sea#"


def warnings(*texts):
    files = {f"o{at}.owl": text for at, text in enumerate(texts)}
    analysis = analyse("".join(f'#ontology "{name}". ' for name in files), files)
    assert {problem.code for problem in analysis.problems} <= {"similar-names"}
    return analysis.problems


@pytest.mark.parametrize(
    "text",
    [
        f'<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="{SEA}">'
        '<Boat rdf:about="v"><rdf:type rdf:resource="Boat"/></Boat></rdf:RDF>',
        f"@prefix : <{SEA}> . :v a :Boat , <#Boat> .",
        f"Prefix(:=<{SEA}>) Ontology(SubClassOf(:Boat <Boat>))",
        f"Prefix: : <{SEA}>\nOntology:\nClass: Boat SubClassOf: <#Boat>",
        f'<Ontology xmlns="{OWL}"><SubClassOf><Class IRI="{SEA}Boat"/><Class IRI="#Boat"/>'
        "</SubClassOf></Ontology>",
    ],
)
def test_a_relative_iri_without_a_base(text):
    [found] = warnings(text)
    assert "both look like Boat. Without a base" in found.message
    assert ["Boat" in one.location.text for one in found.related] == [True, True]


def test_two_files_without_a_base_share_no_name():
    [found] = warnings(*["@prefix : <#> . :v a :Boat ."] * 2)
    assert "likewise 1 more pair" in found.message
    assert [one.location.source.path.name for one in found.related] == ["o0.owl", "o1.owl"]


@pytest.mark.parametrize(
    ("other", "part"),
    [
        ("Café", "unless it starts with #"),
        ("http://e.org/sea/Café", "spell them alike"),
        ("https://www.E.org/sea#Café", "spell them alike"),
        ("#Caf%C3%A9", "spell them alike"),
        ("#Cafe\u0301", r"Cafe\u0301"),
        ("#Café\u200b", r"\u200b"),
    ],
)
@pytest.mark.parametrize("use", [":v a {} , {} .", ":v {} 1 ; {} 2 .", ":v :r {} , {} ."])
def test_a_slip_in_a_class_a_property_or_an_individual(other, part, use):
    header = f"@prefix : <{SEA}> . @base <http://e.org/sea> ."
    [found] = warnings(header + use.format(":Café", f"<{other}>"))
    assert part in found.message


@pytest.mark.parametrize(
    "body",
    [
        ":v a :Boat , <http://other.org/Boat> , <http://e.org/lake#Boat> , :boat .",
        "<#v> a <#Yawl> , :Boat .",
        "<#Boat> a :Boat .",
        "<http://e.org/1> :r <http://e.org/ships/1> .",
    ],
)
def test_names_that_are_meant_to_differ(body):
    assert warnings(f"@prefix : <{SEA}> . {body}") == []
