"""Imports that are found through XML catalogs."""

import pytest

from dlprograms.analysis.workspace import Workspace
from dlprograms.api import Program
from programs import analyse

MAIN = '#ontology "o.ofn". p(X) :- DL[; A](X).'
IRI = "http://e.org/lib/core"
NAMESPACE = "urn:oasis:names:tc:entity:xmlns:xml:catalog"
RIGHT = f'<uri name="{IRI}" uri="far/right"/>'
WRONG = f'<uri name="{IRI}" uri="far/wrong"/>'


def catalog(entries):
    return f'<catalog xmlns="{NAMESPACE}">{entries}</catalog>'


def ontology(iri, body):
    return f"Prefix(:=<http://e.org/x#>) Ontology(<{iri}> {body})"


def holding(individual, iri=IRI):
    return ontology(iri, f"ClassAssertion(:A :{individual})")


def files_with(entries, others=(), iri=IRI):
    return {
        "o.ofn": ontology("http://e.org/o", f"Import(<{iri}>) Declaration(Class(:A))"),
        "catalog-v001.xml": catalog(entries),
        **{f"far/{name}": holding("right") for name in ("right", "core", "my é")},
        **{name: holding("wrong") for name in ("far/wrong", "old/core", "old/lib/core")},
        "right.xml": catalog(RIGHT),
        "wrong.xml": catalog(WRONG),
        "empty.xml": catalog(""),
        **dict(others),
    }


def write(folder, files):
    for name, text in {"main.dlp": MAIN, **files}.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")
    return folder / "main.dlp"


def outcome(analysis):
    [atoms] = Program(analysis).answer_sets()
    return " ".join(atoms), analysis.is_exact, [problem.code for problem in analysis.problems]


def rewrite(start, prefix):
    return f'<rewriteURI uriStartString="http://e.org/{start}" rewritePrefix="{prefix}"/>'


def suffix(end, uri):
    return f'<uriSuffix uriSuffix="{end}" uri="{uri}"/>'


def delegate(start, name):
    return f'<delegateURI uriStartString="http://e.org/{start}" catalog="{name}"/>'


def then(name):
    return f'<nextCatalog catalog="{name}"/>'


@pytest.mark.parametrize(
    "entries",
    [
        RIGHT + WRONG,
        f"<group>{RIGHT}</group>{WRONG}",
        rewrite("", "old/") + RIGHT,
        rewrite("", "old/") + rewrite("lib/", "far/") + rewrite("l", "old/l"),
        suffix("/lib/core", "far/wrong") + rewrite("lib/", "far/"),
        suffix("core", "far/wrong") + suffix("/core", "far/right"),
        delegate("", "wrong.xml") + suffix("core", "far/right"),
        then("wrong.xml") + delegate("", "right.xml"),
        delegate("", "wrong.xml") + delegate("lib/", "right.xml"),
        delegate("", "right.xml") + delegate("lib/", "empty.xml"),
        delegate("other/", "wrong.xml") + then("right.xml"),
        then("wrong.xml") + RIGHT,
        then("empty.xml") + then("right.xml") + then("wrong.xml"),
        then("catalog-v001.xml") + then("right.xml"),
        then("sub/on.xml") + then("wrong.xml"),
        f'<uri name="{IRI}/" uri="far/wrong"/>' + then("right.xml"),
        f'<uri name="{IRI}#" uri="far/right"/>',
        f'<group xml:base="old/"><uri xml:base="../far/" name="{IRI}" uri="right"/></group>',
        f'<group xml:base="old/"/>{RIGHT}',
        f'<group xml:base="sub/">{then("on.xml")}</group>',
        f'<x:note xmlns:x="urn:other">{WRONG}</x:note>{RIGHT}',
        f'<c:uri xmlns:c="{NAMESPACE}" name="{IRI}" uri="far/right"/>',
        f'<system systemId="{IRI}" uri="far/wrong"/>{RIGHT}',
        f'<uri name="{IRI}" uri="far/my%20%C3%A9"/>',
        f'<uri name="{IRI}" uri="far\\my é"/>',
        f'<uri name="{IRI}" uri="file:far/right"/>',
    ],
)
def test_which_entry_is_taken(entries):
    circle = {"sub/on.xml": catalog(then("../catalog-v001.xml") + then("../right.xml"))}
    assert outcome(analyse(MAIN, files_with(entries, circle))) == ("p(right)", True, [])


@pytest.mark.parametrize(
    ("imported", "listed"),
    [("é", "%C3%A9"), ("%c3%a9", "é"), ("a%20b", "a b"), ("%7Ex", "~x")],
)
def test_names_are_compared_in_normal_form(imported, listed):
    entry = f'<uri name="HTTP://E.org/{listed}" uri="far/right"/>'
    files = files_with(entry, iri=f"http://e.org/{imported}")
    assert outcome(analyse(MAIN, files)) == ("p(right)", True, [])


@pytest.mark.parametrize(
    ("entries", "cause"),
    [
        (delegate("", "empty.xml") + then("wrong.xml"), "No local file"),
        (f'<uri name="{IRI}" uri="gone"/>' + rewrite("", "old/"), "gone, which does not exist"),
        (f'<uri name="{IRI}" uri="https://e.org/copy"/>', "maps it to https://e.org/copy"),
        ('<uri name="http://e.org/LIB/core" uri="far/wrong"/>', "No local file"),
        (then("gone.xml"), "gone.xml, which does not exist"),
        (then("https://e.org/catalog.xml"), "not fetched"),
        (then("o.ofn"), "Cannot use the catalog"),
        ("<uri", "catalog-v001.xml, line 1"),
        (f'<uri name="{IRI}"/>', "needs the attribute uri"),
        (f'<URI name="{IRI}" uri="far/right"/>', "no entry called <URI>"),
        (f'<uri name="{IRI}" uri="http://["/>', "is not a URI"),
    ],
)
def test_the_warning_for_a_missing_import_says_what_went_wrong(entries, cause):
    analysis = analyse(MAIN, files_with(entries))
    assert outcome(analysis) == ("", False, ["import"])
    assert cause in analysis.problems[0].message


@pytest.mark.parametrize("name", ["gone.xml", "https://e.org/catalog.xml"])
def test_a_catalog_that_is_not_there_is_reported_and_skipped(name):
    analysis = analyse(MAIN, files_with(then(name) + then("right.xml")))
    assert outcome(analysis) == ("p(right)", True, ["catalog"])
    assert analysis.problems[0].related[0].location.text == then(name)


@pytest.mark.parametrize(
    "text",
    [
        "",
        "<catalog>",
        "<html/>",
        '<!DOCTYPE catalog [<!ENTITY a "b">]><catalog/>',
        catalog(f'<uri uri="x"/>{RIGHT}'),
    ],
)
def test_a_broken_catalog_makes_results_inexact_even_if_a_file_is_found(text, tmp_path):
    files = files_with("", {"catalog-v001.xml": text, "core.ofn": holding("right")})
    assert outcome(Workspace().analyse(write(tmp_path, files))) == ("p(right)", False, ["import"])


def test_the_nearest_catalog_above_the_importing_file_wins():
    files = files_with(WRONG)
    files["a/b/c/o.ofn"] = files.pop("o.ofn")
    files["a/b/catalog-v001.xml"] = catalog("")
    files["a/catalog-v001.xml"] = catalog(f'<uri name="{IRI}" uri="../far/right"/>')
    assert outcome(analyse(MAIN.replace("o.ofn", "a/b/c/o.ofn"), files)) == ("p(right)", True, [])


def test_a_program_can_name_its_ontology_by_an_iri_in_a_catalog():
    assert outcome(analyse(MAIN.replace("o.ofn", IRI), files_with(RIGHT))) == ("p(right)", True, [])


def test_a_warm_workspace_follows_every_catalog(tmp_path):
    main, workspace = write(tmp_path, files_with(then("later.xml"))), Workspace()
    assert outcome(workspace.analyse(main)) == ("", False, ["import"])
    for entry, answer in ((WRONG, "p(wrong)"), (RIGHT, "p(right)")):
        write(tmp_path, {"later.xml": catalog(entry)})
        assert outcome(workspace.analyse(main)) == (answer, True, [])
