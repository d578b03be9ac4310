"""An ontology as the opened file: how it is told from a program, and where its faults sit."""

import gzip

import pytest

import dlprograms

OWL = "http://www.w3.org/2002/07/owl#"
RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
HEAD = f"@prefix : <http://e.org/> . @prefix owl: <{OWL}> .\n"
CLASH = ":Cat owl:disjointWith :Dog .\n:tom a :Cat, :Dog .\n"
IMPORTING = {
    "ttl": f"""{HEAD}# owl:imports <http://e.org/lost> .
:o a owl:Ontology ; owl:imports :lost-too,
    :lost .""",
    "nt": f"""# <http://e.org/lost>
<http://e.org/o> <{OWL}imports> <http://e.org/lost-too> .

<http://e.org/o> <{OWL}imports> <http://e.org/lost> .""",
    "rdf": f"""<!DOCTYPE rdf:RDF [<!ENTITY e "http://e.org/">]>
<rdf:RDF xmlns:rdf="{RDF}" xmlns:owl="{OWL}"><owl:Ontology rdf:about="&e;o">
<owl:imports rdf:resource="&e;lost-too"/><!-- <owl:imports rdf:resource="&e;lost"/> -->
<owl:imports rdf:resource="&e;lost"/></owl:Ontology></rdf:RDF>""",
    "owx": f"""<Ontology xmlns="{OWL}" ontologyIRI="http://e.org/o">
<Prefix name="lost" IRI="http://e.org/lost"/>
<Import>http://e.org/lost-too</Import>
<Import>http://e.org/lost</Import></Ontology>""",
    "ofn": """Prefix(lost:=<http://e.org/lost>)
Ontology(<http://e.org/o>
Import(<http://e.org/lost-too>)
Import(<http://e.org/lost>))""",
    "omn": """Prefix: lost: <http://e.org/lost>
Ontology: <http://e.org/o>
Import: <http://e.org/lost-too>
Import: <http://e.org/lost>""",
    "obo": """format-version: 1.2
ontology: o
import: http://e.org/lost-too
import: http://e.org/lost""",
    "jsonld": f"""{{"@id": "http://e.org/o", "@type": "{OWL}Ontology",
"{OWL}imports": [
{{"@id": "http://e.org/lost-too"}},
{{"@id": "http://e.org/lost"}}]}}""",
}


def check(path, text):
    data = text.encode()
    path.write_bytes(gzip.compress(data) if path.suffix == ".gz" else data)
    return dlprograms.load(path).check()


def found(report):
    return [
        (d.file.replace("\\", "/").rpartition("/")[2], d.line, d.code) for d in report.diagnostics
    ]


@pytest.mark.parametrize("name", ["o.{}", "o.{}.gz", "download"])
@pytest.mark.parametrize("extension", IMPORTING)
def test_a_missing_import_sits_where_it_is_written(extension, name, tmp_path):
    report = check(tmp_path / name.format(extension), IMPORTING[extension])
    assert (report.consistent, report.exact) == (True, False)
    assert {d.code for d in report.diagnostics} == {"import"}
    lines = {d.message.split()[2]: d.line for d in report.diagnostics}
    assert lines == {
        "http://e.org/lost,": 4,
        "http://e.org/lost-too,": 2 if extension == "nt" else 3,
    }


@pytest.mark.parametrize(
    "text",
    [
        "",
        "{a; b}.",
        "#const n = 2.",
        "date:- a.\na.",
        "prefix :- a.\na.",
        "#abox {\nOntology(owl).\n}",
        "% <rdf:RDF>\na.",
    ],
)
def test_a_program_needs_no_extension(text, tmp_path):
    report = check(tmp_path / "rules.txt", text)
    assert report.consistent
    assert {d.code for d in report.diagnostics} <= {"empty"}


@pytest.mark.parametrize("name", ["o.dlp", "o.lp", "o.hex"])
def test_a_file_with_the_extension_of_a_program_is_one(name, tmp_path):
    assert "syntax" in {d.code for d in check(tmp_path / name, HEAD + CLASH).diagnostics}


def test_an_empty_ontology_is_no_empty_program(tmp_path):
    report = check(tmp_path / "o.ttl", "")
    assert (report.consistent, report.diagnostics) == (True, ())


def test_a_syntax_error_and_an_ill_typed_literal_sit_on_their_lines(tmp_path):
    report = check(tmp_path / "o.ttl", f"{HEAD}:a :b :c .\n:a :b :c :d .")
    assert (report.consistent, found(report)) == (None, [("o.ttl", 3, "ontology")])
    ten = '"ten"^^<http://www.w3.org/2001/XMLSchema#integer>'
    assert found(check(tmp_path / "o.ttl", f"{HEAD}\n:a :age {ten} .")) == [
        ("o.ttl", 3, "ill-typed")
    ]


def test_a_conflict_that_is_wholly_imported_sits_on_the_import(tmp_path):
    (tmp_path / "deep.ttl").write_text(f"{HEAD}:deep a owl:Ontology .\n{CLASH}")
    (tmp_path / "mid.ttl").write_text(f"{HEAD}:mid a owl:Ontology ; owl:imports :deep, :o .")
    report = check(tmp_path / "o.ttl", f"{HEAD}:o a owl:Ontology ;\nowl:imports :mid .")
    assert found(report) == [("o.ttl", 3, "inconsistent")]


def test_the_project_file_gives_options_but_no_further_ontology(tmp_path):
    (tmp_path / "dlp.toml").write_text('ontology = "missing.ttl"\nkeep-predicates = ["Cat"]')
    assert found(check(tmp_path / "o.ttl", HEAD + CLASH)) == [("o.ttl", 3, "inconsistent")]
    program = dlprograms.load(tmp_path / "o.ttl")
    [repair] = program.repairs()
    assert repair.delete == ("Dog(tom)",)
    program.write(repair)
    assert dlprograms.load(tmp_path / "o.ttl").query("Cat(X)").atoms == ("Cat(tom)",)
