"""Repair options, semantics and strategies, as flags."""

import pytest


def deletions(done):
    return [repair["delete"] for repair in done.json["repairs"]]


def test_flags_narrow_and_rank_the_repairs(dlp):
    flags = ["--keep-constants", "john", "--weights", "StaffRequest=2"]
    done = dlp("repair", "policy.dlp", *flags, "--json")
    assert deletions(done) == [["hasTarget(r1,p1)"], ["StaffRequest(r1)"]]


def test_the_option_in_the_way_is_named(dlp):
    done = dlp("repair", "policy.dlp", "--max-deletions", "3", "--delete-predicates", "Action")
    assert done.returncode == 1
    assert "The option delete-predicates is in the way." in done.stdout


@pytest.mark.parametrize(
    "flags",
    [
        "--max-deletions=x",
        "--weights=A",
        "--keep-assertions=A(a",
        "--strategy=supports --max-additions=1",
    ],
)
def test_a_wrong_flag_is_a_wrong_call(dlp, flags):
    done = dlp("repair", "policy.dlp", *flags.split(), "--json")
    assert (done.returncode, done.json["exact"]) == (2, False)
    assert done.json["error"]


def test_an_addition_is_advised_and_written(dlp, tmp_path):
    (tmp_path / "want.dlp").write_text('#ontology "policy.owl". :- not DL[; Action](p1).')
    assert "try --max-additions 1" in dlp("repair", "want.dlp").stdout
    done = dlp("repair", "want.dlp", "--max-additions", "1", "--write")
    assert done.stdout == "Added Action(p1) to policy.owl.\n"
    assert dlp("check", "want.dlp").returncode == 0


def test_both_strategies_list_the_same_repair_answer_sets(dlp):
    def listed(strategy):
        done = dlp("repair", "policy.dlp", "--answer-sets", "--strategy", strategy, "--json")
        assert done.json["exact"] and done.json["exhausted"]
        return sorted(repair["answer_set"] for repair in done.json["repairs"])

    assert listed("supports") == listed("slices")
    assert len(listed("slices")) == 3


def test_partial_families_make_the_result_inexact(dlp):
    done = dlp("repair", "policy.dlp", "--strategy", "supports", "--support-size", "3", "--json")
    assert ["Blacklisted(john)"] in deletions(done)
    assert not done.json["exact"]
    assert "Not all support sets" in done.stderr


def test_weak_semantics(dlp, tmp_path):
    (tmp_path / "loop.dlp").write_text("#abox { A(b). } p(a) :- DL[A += p; A](a).")
    assert dlp("solve", "loop.dlp", "--json").json["answer_sets"] == [[]]
    weak = dlp("solve", "loop.dlp", "--semantics", "weak", "--json").json["answer_sets"]
    assert sorted(weak) == [[], ["p(a)"]]
