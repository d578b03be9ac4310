"""Which file an import gets without a catalog, and what its declarations do to the others."""

import gzip
import random

import pyoxigraph
import pytest

import dlprograms
from dlprograms.analysis.workspace import Workspace
from dlprograms.api import Program
from programs import analyse, exact_answer

OWL = "http://www.w3.org/2002/07/owl#"
PREFIXES = f"""@prefix : <http://e.org/x#> . @prefix owl: <{OWL}> . @prefix e: <http://e.org/> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
"""
LINK = '#ontology "o.ttl". '
EVERYBODY = "p(X) :- DL[; Thing](X)."


def turtle(name, body="", imports=None):
    imported = f"; owl:imports <http://e.org/{imports}> " if imports else ""
    return f"{PREFIXES}e:{name} a owl:Ontology {imported}.\n{body}\n"


def as_rdf_xml(text):
    triples = pyoxigraph.parse(text, pyoxigraph.RdfFormat.TURTLE)
    prefixes = {"": "http://e.org/x#"}
    return pyoxigraph.serialize(
        triples, None, pyoxigraph.RdfFormat.RDF_XML, prefixes=prefixes
    ).decode()


def as_json_ld(text):
    triples = pyoxigraph.parse(text, pyoxigraph.RdfFormat.TURTLE)
    return pyoxigraph.serialize(triples, None, pyoxigraph.RdfFormat.JSON_LD).decode()


def library(syntax, kind, name):
    """The ontology e:lib in version e:lib/1, which declares one name."""
    rdf_type = {"DataProperty": "owl:DatatypeProperty", "Datatype": "rdfs:Datatype"}
    triples = turtle(
        "lib",
        f"e:lib owl:versionIRI <http://e.org/lib/1> . :{name} a {rdf_type.get(kind, f'owl:{kind}')} .",
    )
    iris, iri = "<http://e.org/lib> <http://e.org/lib/1>", f"http://e.org/x#{name}"
    return {
        "ttl": triples,
        "rdf": as_rdf_xml(triples),
        "jsonld": as_json_ld(triples),
        "ofn": f"Ontology({iris} Declaration({kind}(<{iri}>)))",
        "omn": f"Ontology: {iris}\n{kind}: <{iri}>",
        "owx": f'<Ontology xmlns="{OWL}" ontologyIRI="http://e.org/lib" '
        f'versionIRI="http://e.org/lib/1"><Declaration><{kind} IRI="{iri}"/></Declaration></Ontology>',
    }[syntax]


@pytest.fixture
def load(tmp_path):
    def write_and_load(files, rules=EVERYBODY):
        for name, text in {"main.dlp": LINK + rules, **files}.items():
            (tmp_path / name).write_text(text)
        return dlprograms.load(tmp_path / "main.dlp")

    return write_and_load


def outcome(program):
    return " ".join(next(program.answer_sets())), program.exact


@pytest.mark.parametrize("syntax", ["ttl", "rdf", "jsonld", "ofn", "omn", "owx"])
@pytest.mark.parametrize("written", [str, as_rdf_xml, as_json_ld])
@pytest.mark.parametrize(
    ("kind", "body", "answer"),
    [
        ("AnnotationProperty", ":n rdfs:domain owl:Nothing . :a a :A ; :n :b .", "p(a)"),
        ("Class", ':n :note "text" . :a a :n .', "p(a)"),
        ("DataProperty", ":eagle a owl:Class ; :n 5 .", "p(eagle)"),
    ],
)
def test_an_import_by_version_brings_its_declarations(load, syntax, written, kind, body, answer):
    files = {
        "o.ttl": written(turtle("o", body, "lib/1")),
        f"v.{syntax}": library(syntax, kind, "n"),
    }
    assert outcome(load(files)) == (answer, True)


@pytest.mark.parametrize("syntax", ["ttl", "rdf", "jsonld", "ofn", "omn", "owx"])
@pytest.mark.parametrize(
    "text",
    [
        turtle("o", ":age rdfs:range :T ."),
        "Prefix: : <http://e.org/x#>\nOntology:\nClass: A SubClassOf: age some T",
    ],
)
def test_a_datatype_that_another_linked_file_declares_is_no_class(syntax, text):
    files = {"o.ttl": text, "v.owl": library(syntax, "Datatype", "T")}
    [base] = analyse(LINK + '#ontology "v.owl".', files).linked.program.bases
    assert "http://e.org/x#T" not in base.display.entities.concepts
    assert "http://e.org/x#age" in base.display.entities.data_properties


STATEMENTS = [
    ":note a owl:AnnotationProperty .",
    ":r a owl:ObjectProperty .",
    ":d a owl:DatatypeProperty .",
    ":T a rdfs:Datatype .",
    ":C a owl:Class .",
    ":P a owl:Class , owl:NamedIndividual .",
    ":D rdfs:subClassOf :C .",
    ":T owl:equivalentClass xsd:int .",
    ":note rdfs:domain :C .",
    ":u rdfs:domain :D .",
    ":d rdfs:range :T .",
    ":sub rdfs:subPropertyOf :note .",
    *(
        f":{subject} :{predicate} {value} ."
        for subject in ("a", "C", "D", "P", "r")
        for predicate, value in [("note", ":b"), ("r", ":b"), ("d", "1"), ("u", "2"), ("w", "3")]
    ),
]


@pytest.mark.parametrize("seed", range(60))
def test_files_in_a_circle_say_what_one_file_would(seed):
    def said(files):
        link = "".join(f'#ontology "{name}". ' for name in files)
        contents = [d.content for d in analyse(link, files).linked.all_documents]
        return {item for c in contents for item in (*c.axioms, *c.assertions, *c.individuals)}

    generator = random.Random(seed)
    chosen = [statement for statement in STATEMENTS if generator.random() < 0.6]
    generator.shuffle(chosen)
    parts = {
        f"{at}.owl": generator.choice([str, as_rdf_xml])(
            turtle(f"o{at}", "\n".join(chosen[at::3]), f"o{(at + 1) % 3}")
        )
        for at in range(3)
    }
    assert said(parts) == said({"o.ttl": turtle("o", "\n".join(chosen))})


def test_of_two_declarations_that_of_an_imported_file_wins():
    files = {
        "o.ttl": turtle("o", ":a a :A ; :n :b .", "lib"),
        "v.owl": library("ofn", "AnnotationProperty", "n"),
        "w.ttl": turtle("w", ":n a owl:ObjectProperty . :c :n :d ."),
    }
    rules = '#ontology "v.owl". #ontology "w.ttl". p(X,Y) :- DL[; n](X,Y).'
    assert exact_answer(LINK + rules, files) == "p(c,d)"


@pytest.mark.parametrize("written", [str, as_rdf_xml])
def test_a_warm_workspace_follows_the_declarations_of_an_import(load, tmp_path, written):
    workspace = Workspace()
    for kind in ["AnnotationProperty", "ObjectProperty"] * 2:
        main = written(turtle("o", ":a a :A ; :n :b .", "lib"))
        load({"o.ttl": main, "v.ofn": library("ofn", kind, "n")})
        answer, _ = outcome(Program(workspace.analyse(tmp_path / "main.dlp")))
        assert answer == ("p(a) p(b)" if kind == "ObjectProperty" else "p(a)")


@pytest.mark.parametrize("written", [str, as_rdf_xml])
def test_a_repair_leaves_annotations_whose_property_is_imported(load, tmp_path, written):
    main = written(turtle("o", ':a a :A , :B ; :n "kept" .', "lib"))
    files = {"o.ttl": main, "v.ofn": library("ofn", "AnnotationProperty", "n")}
    program = load(files, ":- DL[; A](a).")
    [repair] = program.repairs()
    program.write(repair)
    assert repair.delete == ("A(a)",)
    assert "kept" in (tmp_path / "o.ttl").read_text()


@pytest.mark.parametrize(("declared", "exact"), [("", False), (":n a owl:ObjectProperty .", True)])
def test_a_clash_is_not_proven_if_a_missing_import_could_make_it_an_annotation(
    load, declared, exact
):
    body = f":n rdfs:domain owl:Nothing . :a :n :b . {declared}"
    report = load({"o.ttl": turtle("o", body, "gone")}).check()
    assert (report.consistent, report.exact) == (False, exact)


def version(number, individual):
    return turtle("lib", f"e:lib owl:versionIRI <http://e.org/{number}/lib> . :{individual} a :A .")


@pytest.mark.parametrize(
    ("imported", "files", "answer"),
    [
        ("2/lib", {"lib.ttl": version(1, "one"), "z.ttl": version(2, "two")}, "p(two)"),
        ("lib", {"a.ttl": version(1, "one"), "z.ttl": turtle("lib", ":now a :A .")}, "p(now)"),
        ("lib", {"a.ttl": version(1, "one"), "lib.ttl": version(2, "two")}, "p(two)"),
        ("lib", {"a.ttl": version(1, "one"), "a.rdf": as_rdf_xml(version(1, "one"))}, "p(one)"),
        ("lib", {"z.ttl": turtle("lib", ":short a :A .")}, "p(short)"),
        ("x", {"x.ttl": PREFIXES + ":own a :A ."}, "p(own)"),
    ],
)
def test_the_file_that_is_taken(load, imported, files, answer):
    assert outcome(load({"o.ttl": turtle("o", "", imported), **files})) == (answer, True)


@pytest.mark.parametrize(
    ("imported", "files", "cause"),
    [
        (
            "lib",
            {"lib.ttl": turtle("z", "e:z rdfs:seeAlso <http://e.org/lib> . :z a :A .")},
            "another",
        ),
        ("2/lib", {"lib.ttl": version(1, "one")}, "in version http://e.org/1/lib"),
        ("lib", {"a.ttl": version(1, "one"), "b.ttl": version(2, "two")}, "a.ttl and b.ttl"),
        (
            "old",
            {"old.ttl": turtle("old", "e:new a owl:Ontology ; owl:priorVersion e:old . :z a :A .")},
            "another ontology, http://e.org/new",
        ),
    ],
)
def test_files_that_are_not_taken(load, imported, files, cause):
    program = load({"o.ttl": turtle("o", "", imported), **files})
    assert outcome(program) == ("", False)
    assert cause in program.check().diagnostics[0].message


def test_a_file_that_is_taken_by_its_name_alone_proves_nothing(load):
    files = {"o.ttl": turtle("o", "", "lib"), "lib.ttl": PREFIXES + ":a a owl:Nothing ."}
    report = load(files).check()
    assert (report.consistent, report.exact) == (False, False)
    assert any("by its name alone" in found.message for found in report.diagnostics)


OBO = """format-version: 1.2
data-version: releases/2020-01-01
ontology: sea

[Typedef]
id: SEA:1
is_metadata_tag: true
"""


@pytest.mark.parametrize("name", ["sea.obo", "other.obo.gz"])
@pytest.mark.parametrize("imported", ["sea.owl", "sea/releases/2020-01-01/sea.owl"])
def test_an_obo_file_is_found_and_declares_its_annotation_properties(
    load, tmp_path, name, imported
):
    obo = "http://purl.obolibrary.org/obo/"
    (tmp_path / name).write_bytes((gzip.compress if name.endswith(".gz") else bytes)(OBO.encode()))
    body = f"e:o owl:imports <{obo}{imported}> . :a a :A ; <{obo}SEA_1> :b ."
    assert outcome(load({"o.ttl": turtle("o", body)})) == ("p(a)", True)
