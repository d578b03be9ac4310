"""`dlp why`, `dlp query` and `dlp solve --tolerate`."""

import pytest

from samples import EXAMPLES

RISK, PETS = str(EXAMPLES / "why/risk.dlp"), str(EXAMPLES / "tolerance/pets.dlp")


def test_why_something_follows(dlp):
    done = dlp("why", "policy.dlp", "Staff(john)", "--json")
    assert done.returncode == 0
    assert (done.json["holds"], done.json["supports"]) == (True, [["Blacklisted(john)"]])
    assert (done.json["missing"], done.json["exact"]) == ([], True)


def test_a_query_may_follow_a_flag(dlp):
    [steps] = dlp("why", "policy.dlp", "--json", "Staff(john)").json["justifications"]
    assert [(step["file"], step["line"]) for step in steps] == [
        ("policy.owl", 20),
        ("policy.owl", 40),
    ]


def test_why_with_no_query_explains_the_conflict(dlp):
    done = dlp("why", "policy.dlp")
    assert done.returncode == 1
    assert "Rule: grant(r1) does not follow, because deny(r1) holds" in done.stdout


def test_why_shows_the_contradiction_from_which_everything_follows(dlp):
    done = dlp("why", PETS, "Pet(polly)")
    assert done.returncode == 1
    assert "everything follows" in done.stdout
    assert "Axiom: Mammal disjointWith Bird" in done.stdout


def test_a_negated_atom_is_not_taken_for_a_flag(dlp, tmp_path):
    (tmp_path / "p.dlp").write_text("-p.")
    assert dlp("why", "p.dlp", "-p").stdout.startswith("-p is in the only answer set")


def test_why_not(dlp):
    done = dlp("why", RISK, "Risk(john)", "--case", "Risk,contact", "--pattern", "parent,Diagnosed")
    assert "  Risk(alice)  (given contact(john,alice))\n" in done.stdout
    assert "at most 3 assertions" in done.stdout
    listed = dlp("why", RISK, "Risk(john)", "--abducible", "parent", "--json").json
    assert listed["missing"] == [["parent(john,bob)"], ["parent(alice,bob)"]]


def test_a_negative_query_is_not_taken_for_a_flag(dlp):
    assert dlp("query", PETS, "-Bird(X)", "--tolerate", "brave").stdout == "-Bird(kiki)\n"


def test_a_query_needs_tolerance_only_for_an_inconsistent_ontology(dlp):
    assert dlp("query", "policy.dlp", "Staff(X)", "--json").json["answers"] == ["Staff(john)"]
    done = dlp("query", PETS, "Pet(X)", "--json")
    assert (done.returncode, done.json["answers"], done.json["exact"]) == (1, [], False)
    assert dlp("query", PETS, "Pet(X)", "--tolerate", "iar").stdout == "Pet(polly)\n"


def test_an_unknown_name_is_a_warning(dlp):
    done = dlp("query", "policy.dlp", "Staf(X)")
    assert (done.returncode, done.stdout) == (0, "No answers.\n")
    assert "Did you mean Staff?" in done.stderr


@pytest.mark.parametrize(
    "call", ["query Staff", "why Staff(X)", "why Staff(a) --case Nobody", "retract Staff(X)"]
)
def test_a_wrong_question_is_a_wrong_call(dlp, call):
    command, *rest = call.split()
    assert dlp(command, "policy.dlp", *rest).returncode == 2


def test_solving_despite_conflicts(dlp):
    done = dlp("solve", PETS, "--tolerate", "brave", "--filter", "brush", "--json")
    assert (done.returncode, done.json["atoms"], done.json["exact"]) == (0, ["brush(kiki)"], True)


def test_a_broken_ontology_is_not_blamed_on_the_query(dlp, tmp_path):
    (tmp_path / "bare.dlp").write_text("p.")
    (tmp_path / "bad.ttl").write_text("@prefix : <http://e.org/#> . :a :b")
    done = dlp("query", "bare.dlp", "A(X)", "--ontology", "bad.ttl", "--json")
    assert done.returncode == 1
    assert "ontology" in {found["code"] for found in done.json["diagnostics"]}
