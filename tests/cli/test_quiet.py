"""What the commands say beside their results when something is undecided."""

import pytest

PROGRAM = """
#tbox { Car subClassOf wheel min 2 Front and wheel min 2 Rear. Front disjointWith Rear.
        wheel min 3 subClassOf Stable.
        wheel min 4 subClassOf Stable. }
#abox { Car(c). Stable(table). }
stable(X) :- DL[; Stable](X).
"""
WITHOUT_HERMIT = "--reasoner-timeout=0"


@pytest.fixture(autouse=True)
def program(tmp_path):
    (tmp_path / "cars.dlp").write_text(PROGRAM)


def test_with_hermit_there_is_nothing_to_say(dlp):
    done = dlp("query", "cars.dlp", "Stable(X)")
    assert (done.stdout, done.stderr) == ("Stable(c)\nStable(table)\n", "")


@pytest.mark.parametrize("command", [["query", "Stable(X)"], ["solve"], ["repair"]])
def test_one_line_says_what_is_undecided(dlp, command):
    done = dlp(command[0], "cars.dlp", *command[1:], WITHOUT_HERMIT)
    [line] = done.stderr.splitlines()
    assert "Undecided: Stable(c)." in line
    assert "reasoner-timeout" in line


def test_check_names_each_axiom_once(dlp):
    output = dlp("check", "cars.dlp", WITHOUT_HERMIT).stdout
    assert output.count("warning[ignored-axiom]") == 1
    assert [output.count(f"`wheel min {n} Thing subClassOf Stable`") for n in (3, 4)] == [1, 1]


def test_quiet_leaves_the_results_and_the_json(dlp):
    solved = dlp("solve", "cars.dlp", WITHOUT_HERMIT, "--quiet", "--json")
    assert (solved.stderr, solved.json["exact"]) == ("", False)
    assert {found["code"] for found in solved.json["diagnostics"]} == {"inexact", "ignored-axiom"}
    checked = dlp("check", "cars.dlp", WITHOUT_HERMIT, "-q")
    assert checked.stdout == "cars.dlp: consistent, as far as the ontology could be used\n"


def test_quiet_leaves_the_errors(dlp, tmp_path):
    (tmp_path / "broken.dlp").write_text("p(.")
    assert "error[syntax]" in dlp("solve", "broken.dlp", "-q").stderr
