"""Which ontology a program gets, and what that imports."""

import socket

import pytest

import dlprograms
from dlprograms.analysis.workspace import Workspace
from dlprograms.ide.fixes import quick_fixes

RULE = "p(X) :- DL[; A](X).\n"
CATALOG = """<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
  <group xml:base="far/"><uri name="http://e.org/b" uri="my%20copy.txt"/></group>
</catalog>"""


def ontology(name, *imports, body=""):
    owl = "http://www.w3.org/2002/07/owl#"
    imported = "".join(f"; <{owl}imports> <http://e.org/{other}> " for other in imports)
    header = f"<http://e.org/{name}> a <{owl}Ontology> {imported}."
    return f"@prefix : <http://e.org/x#> .\n{header}\n:{name} a :A .\n{body}"


@pytest.fixture
def load(tmp_path, monkeypatch):
    """Writes the files, and loads the first. Any use of the network fails the test."""
    monkeypatch.delattr(socket, "socket")
    monkeypatch.delattr(socket, "getaddrinfo")

    def write_and_load(files, **options):
        for name, text in files.items():
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_text(text)
        return dlprograms.load(tmp_path / next(iter(files)), **options)

    return write_and_load


def answer(program):
    return " ".join(next(program.answer_sets()))


def test_the_order_of_the_search(load, tmp_path):
    files = {"a b/main.dlp": RULE, "a b/main.ttl": ontology("beside")}
    assert answer(load(files)) == "p(beside)"
    files |= {
        "dlp.toml": 'ontology = "t.owl"',
        "t.owl": ontology("toml"),
        "g.ttl": ontology("given"),
    }
    assert answer(load(files)) == "p(toml)"
    assert answer(load(files, ontology=tmp_path / "g.ttl")) == "p(given)"
    files["a b/main.dlp"] = '#ontology "..\\\\t.owl". #ontology "main.ttl".' + RULE
    assert answer(load(files, ontology=tmp_path / "g.ttl")) == "p(beside) p(toml)"


@pytest.mark.parametrize(
    ("settings", "cause"),
    [("ontology = ", "dlp.toml"), ("ontology = 3", "in quotes"), ("ontolgy = 1", "mean ontology?")],
)
def test_faults_in_the_project_file(load, settings, cause):
    report = load({"main.dlp": RULE, "dlp.toml": settings}).check()
    assert any(found.code == "project" and cause in found.message for found in report.diagnostics)


def test_a_quick_fix_links_an_ontology(load, tmp_path):
    load({"main.dlp": RULE, "zoo.ttl": ontology("zoo")})
    analysis = Workspace().analyse(tmp_path / "main.dlp")
    [fix] = quick_fixes(analysis, analysis.findings[0])
    assert (fix.title, fix.changes()[0].new_text) == (
        "Link zoo.ttl",
        f'#ontology "zoo.ttl".\n{RULE}',
    )


def test_imports_come_from_the_catalog_and_from_files_nearby_and_may_be_circular(load):
    program = load(
        {
            "main.dlp": RULE,
            "main.ttl": ontology("a", "b", "c"),
            "catalog-v001.xml": CATALOG,
            "far/my copy.txt": ontology("b", "a"),
            "c.ttl": ontology("impostor"),
            "imports/other-name.owl": ontology("c", "b"),
        }
    )
    assert (answer(program), program.exact) == ("p(a) p(b) p(c)", True)


@pytest.mark.parametrize(("files", "cause"), [({}, "No local file"), ({"b.owl": "<rdf"}, "b.owl")])
def test_a_missing_or_broken_import_is_a_warning_and_makes_results_inexact(load, files, cause):
    program = load({"main.dlp": RULE, "main.ttl": ontology("a", "b"), **files})
    [found] = program.check().diagnostics
    assert (found.severity, answer(program), program.exact) == ("warning", "p(a)", False)
    assert "imports http://e.org/b" in found.message
    assert cause in found.message


def test_an_import_that_turns_up_later_is_noticed(load, tmp_path):
    load({"main.dlp": RULE, "main.ttl": ontology("a", "b")})
    workspace = Workspace()
    assert not workspace.analyse(tmp_path / "main.dlp").is_exact
    (tmp_path / "new.ttl").write_text(ontology("b"))
    assert workspace.analyse(tmp_path / "main.dlp").is_exact


def test_a_repair_edits_the_imported_file_and_keeps_unnamed_individuals_apart(load, tmp_path):
    files = {
        "main.dlp": ":- DL[; r some B](a). :- DL[; r some B](b).",
        "main.ttl": ontology("a", "b", body=":a :r _:x .\n"),
        "b.ttl": ontology("b", body=":b :r _:x .\n_:x a :B .\n"),
    }
    program = load(files)
    repairs = list(program.repairs())
    assert sorted(repair.delete for repair in repairs) == [("B(_:x@2)",), ("r(b,_:x@2)",)]
    assert program.write(repairs[0]) == [tmp_path.resolve() / "b.ttl"]


@pytest.mark.parametrize(
    "files",
    [
        {"main.dlp": r'#ontology "sub\new.ttl".' + RULE},
        {"main.dlp": r'#ontology ".\sub\\new.ttl".' + RULE},
        {"main.dlp": r'#include "sub\next.dlp".', "sub/next.dlp": '#ontology "new.ttl".' + RULE},
        {"main.dlp": r'p(X) :- &dlC["sub\new.ttl",a,b,c,d,"A"](X).'},
        {"main.dlp": RULE, "dlp.toml": r'ontology = "sub\new.ttl"'},
        {"main.dlp": RULE, "dlp.toml": r'ontology = "sub\temp\base\files\real.ttl"'},
        {"main.dlp": RULE, "dlp.toml": r"ontology = 'sub\new.ttl'"},
    ],
)
def test_a_backslash_in_a_path_is_no_escape(load, files):
    ontologies = dict.fromkeys(["sub/new.ttl", "sub/temp/base/files/real.ttl"], ontology("a"))
    assert answer(load(files | ontologies)) == "p(a)"


@pytest.mark.parametrize("path", [r"sub\o.ttl", r"C:\Users\o.ttl"])
def test_a_path_that_toml_refuses_gets_advice(load, path):
    report = load({"main.dlp": RULE, "dlp.toml": f'ontology = "{path}"'}).check()
    assert "single quotes" in report.diagnostics[0].message
