"""Every command takes an ontology as its FILE."""

import re
import shutil

import pytest

from samples import EXAMPLES


@pytest.fixture(autouse=True)
def zoo(tmp_path):
    return shutil.copy(EXAMPLES / "zoo" / "zoo.ttl", tmp_path / "zoo.ttl")


def test_from_the_conflict_to_the_answers(dlp, zoo):
    before = zoo.read_text()
    checked = dlp("check", "zoo.ttl", "--json")
    [conflict] = checked.json["diagnostics"]
    assert (checked.returncode, conflict["file"], conflict["line"]) == (1, "zoo.ttl", 18)
    assert dlp("solve", "zoo.ttl", "--json").json["answer_sets"] == []

    keep = ("--keep-predicates", "Giraffe")
    assert "-:gina :hunts :leo ." in dlp("repair", "zoo.ttl", "--diff", *keep).stdout
    assert dlp("repair", "zoo.ttl", "--write", *keep).returncode == 0
    assert zoo.read_text() == before.replace(":gina :hunts :leo .\n", "")

    assert dlp("solve", "zoo.ttl", "--json").json["answer_sets"] == [[]]
    assert dlp("supports", "zoo.ttl", "--json").json["atoms"] == []
    assert dlp("query", "zoo.ttl", "Carnivore(X)").stdout == "Carnivore(leo)\n"
    assert dlp("why", "zoo.ttl", "Herbivore(gina)", "--json").json["supports"] == [
        ["Giraffe(gina)"]
    ]


def test_a_consequence_is_retracted(dlp, tmp_path):
    (tmp_path / "o.omn").write_text(
        "Prefix: : <urn:o#>\nOntology:\nClass: Pet\nClass: Cat SubClassOf: Pet\n"
        "Individual: tom Types: Cat\n"
    )
    assert dlp("retract", "o.omn", "Cat(tom)", "--write").returncode == 0
    assert dlp("query", "o.omn", "Cat(X)").stdout == "No answers.\n"
    assert dlp("query", "o.omn", "Pet(X)").stdout == "Pet(tom)\n"


@pytest.mark.parametrize(
    "call",
    [
        "check zoo.ttl --keep-predicates Giraffe,hunts",
        "solve zoo.ttl",
        "solve zoo.ttl --tolerate ar",
        "solve policy.owl",
        "repair policy.owl",
        "supports policy.owl",
    ],
)
def test_nothing_is_said_of_programs_or_answer_sets(call, dlp):
    done = dlp(*call.split())
    assert done.stdout
    assert not re.search(r"(?i)program|answer set", done.stdout + done.stderr)


def test_a_further_ontology_is_read_along_with_it(dlp, zoo, tmp_path):
    *schema, _, giraffe, hunt = zoo.read_text().splitlines(keepends=True)
    (tmp_path / "schema.ttl").write_text("".join(schema))
    (tmp_path / "data.ttl").write_text("".join([schema[0], giraffe, hunt]))
    assert dlp("check", "data.ttl").stdout == "data.ttl: consistent\n"
    [conflict] = dlp("check", "data.ttl", "--ontology", "schema.ttl", "--json").json["diagnostics"]
    assert (conflict["file"], conflict["code"]) == ("data.ttl", "inconsistent")


@pytest.mark.parametrize("name", ["zoo.ttl", "zoo.xml", "zoo"])
def test_format_refuses_it(name, dlp, zoo):
    before = zoo.read_bytes()
    path = zoo.rename(zoo.with_name(name))
    done = dlp("format", name)
    assert (done.returncode, path.read_bytes()) == (2, before)
    assert f"{name} is an ontology" in done.stderr
