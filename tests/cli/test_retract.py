"""`dlp retract`."""

import shutil

import pytest

from ontology.structural_texts import functional
from samples import EXAMPLES

FAMOUS_PARENT = "(parent some Famous)(ben)"


@pytest.fixture
def parents(tmp_path):
    return shutil.copy(EXAMPLES / "retract" / "parents.dlp", tmp_path / "parents.dlp")


def test_the_repairs_are_listed(dlp, parents):
    done = dlp("retract", "parents.dlp", FAMOUS_PARENT)
    assert done.stdout == "Repair 1: delete parent(ben,jerry); add Rich(_:x1), parent(ben,_:x1)\n"
    assert (done.returncode, done.stderr) == (0, "")


def test_json_is_that_of_repair(dlp, parents):
    reply = dlp("retract", "parents.dlp", FAMOUS_PARENT, "--json").json
    added = ["Rich(_:x1)", "parent(ben,_:x1)"]
    repair = {"delete": ["parent(ben,jerry)"], "add": added, "answer_set": ["heir(ben)"]}
    assert reply == {"repairs": [repair], "exhausted": True, "exact": True, "diagnostics": []}


@pytest.mark.parametrize(("limit", "count", "exhausted"), [("1", 1, False), ("0", 2, True)])
def test_conjunctive_queries_and_the_limit(dlp, parents, limit, count, exhausted):
    reply = dlp(
        "retract", "parents.dlp", FAMOUS_PARENT, "--entailment", "cq", "-n", limit, "--json"
    ).json
    assert (len(reply["repairs"]), reply["exhausted"]) == (count, exhausted)


def test_a_diff_changes_nothing_and_writing_applies_it(dlp, parents):
    old = parents.read_text()
    diff = dlp("retract", "parents.dlp", FAMOUS_PARENT, "--diff").stdout
    assert "\n-  parent(ben,jerry).\n" in diff
    assert "\n+  Rich(_:x1).\n" in diff
    assert parents.read_text() == old
    assert dlp("retract", "parents.dlp", FAMOUS_PARENT, "--write", "--json").json["written"] == [
        "parents.dlp"
    ]
    assert dlp("solve", "parents.dlp", "--json").json["answer_sets"] == [["heir(ben)"]]
    again = dlp("retract", "parents.dlp", FAMOUS_PARENT, "--write")
    assert (again.returncode, again.stdout) == (0, "There is nothing to retract.\n")
    assert f"does not entail {FAMOUS_PARENT}" in again.stderr


def test_a_retraction_is_written_even_if_the_program_stays_inconsistent(dlp, tmp_path):
    done = dlp("retract", "policy.dlp", "Blacklisted(john)", "--write", "--json")
    assert (done.returncode, done.json["repairs"][0]["answer_set"]) == (0, None)
    assert "has no answer set" in done.stderr
    assert '<hasSubject rdf:nodeID="x1"/>' in (tmp_path / "policy.owl").read_text()


@pytest.mark.parametrize(
    ("tbox", "unwanted", "status", "message"),
    [
        (
            "A ⊑ B or C.",
            "A(a)",
            1,
            "The axiom `A subClassOf B or C` (p.dlp, line 1) is beyond what",
        ),
        ("A ⊑ r some A.", "A(a)", 1, "an endless chain"),
        ("Thing ⊑ A.", "A(a)", 1, "whatever is asserted"),
        ("", "A(", 2, "`A(` is not an assertion"),
    ],
)
def test_refusals(dlp, tmp_path, tbox, unwanted, status, message):
    (tmp_path / "p.dlp").write_text(f"#tbox {{ {tbox} }} #abox {{ A(a). }}", encoding="utf-8")
    done = dlp("retract", "p.dlp", unwanted, "--entailment", "cq", "--json")
    assert (done.returncode, done.json["repairs"]) == (status, [])
    assert message in (done.json.get("error") or done.json["reason"])


@pytest.mark.parametrize(
    ("statement", "refusal"),
    [
        ("DifferentIndividuals(:a :b)", ""),
        ("SameIndividual(:a :b)", "The assertion `sameAs(a,b)` (o.ofn, line 3) is beyond what"),
        ("HasKey(:A (:r) ())", "`A hasKey r`"),
        ("DLSafeRule(Body(ClassAtom(:A :a)) Head(ClassAtom(:B :a)))", "`A(a) -> B(a)`"),
        ("SubClassOf(ObjectSomeValuesFrom(owl:topObjectProperty :A) :B)", "topObjectProperty"),
    ],
)
def test_distinctness_is_accepted_and_the_rest_of_owl_is_named(dlp, tmp_path, statement, refusal):
    (tmp_path / "o.ofn").write_text(functional(f"ClassAssertion(:A :a) {statement}"))
    (tmp_path / "o.dlp").write_text('#ontology "o.ofn".')
    done = dlp("retract", "o.dlp", "A(a)")
    assert refusal in done.stderr
    assert done.stdout == ("" if refusal else "Repair 1: delete A(a)\n")
