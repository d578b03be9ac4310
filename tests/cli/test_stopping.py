"""Work that would not end in time."""

import json
import os
import signal
import subprocess
import sys

import pytest

from samples import SLOW_TO_EXPLAIN, SLOW_TO_FIX

ENDLESS = "n(0). n(X+1) :- n(X)."
UNFINISHED = """#tbox { Pet subClassOf Cat or Dog. } #abox { Pet(tom). -Dog(tom). }
cat(X) :- DL[; Cat](X), not DL[; Cta](X).  n(0).
n(X+1) :- n(X).
broken(.
"""
# Every pigeon that is asserted needs a hole of its own. One deletion is enough, and it is
# notoriously hard to prove that none is not.
PIGEONS = f"""
#abox {{ {" ".join(f"Pigeon(p{n})." for n in range(25))} }}
1 {{ in(P,1..24) }} 1 :- DL[; Pigeon](P).
:- in(P,H), in(Q,H), P < Q.
"""


@pytest.mark.parametrize(("flag", "used"), [("--timeout=6", "6 s"), ("--memory=200", "200 MB")])
def test_a_budget_stops_grounding(dlp, tmp_path, flag, used):
    (tmp_path / "endless.dlp").write_text(ENDLESS)
    done = dlp("solve", "endless.dlp", flag, "--json")
    assert (done.returncode, done.json["exact"], done.json["answer_sets"]) == (3, False, [])
    assert f"Stopped after using {used}" in done.stderr
    assert done.json["stage"] == "Grounding the rules"
    assert "while grounding the rules" in done.json["error"]


def test_a_stopped_check_keeps_its_diagnostics_and_blames_the_rule(dlp, tmp_path):
    (tmp_path / "endless.dlp").write_text(UNFINISHED)
    done = dlp("check", "policy.dlp", "endless.dlp", "policy.dlp", "--timeout=8", "--json")
    found = {(d["code"], d["line"]): d["message"] for d in done.json["diagnostics"]}
    assert (done.returncode, done.json["exact"], done.json["consistent"]) == (3, False, False)
    assert done.json["unfinished"] == ["endless.dlp", "policy.dlp"]
    assert found.keys() >= {("unknown-name", 2), ("syntax", 4), ("limit", 3)}
    assert "inconsistent" in {code for code, _ in found}
    assert "makes new values from its own results" in found["limit", 3]


def test_a_consistent_file_is_no_verdict_on_those_not_checked(dlp, tmp_path):
    (tmp_path / "fine.dlp").write_text("a.")
    (tmp_path / "pigeons.dlp").write_text(PIGEONS)
    done = dlp("check", "fine.dlp", "pigeons.dlp", "--timeout=8", "--json")
    assert (done.returncode, done.json["consistent"], done.json["stage"]) == (3, None, "Solving")


def test_the_verdict_is_said_before_an_explanation_that_runs_out(dlp, tmp_path):
    (tmp_path / "slow.dlp").write_text(SLOW_TO_EXPLAIN)
    done = dlp("check", "slow.dlp", "policy.dlp", "--timeout=8")
    assert done.returncode == 3
    assert done.stderr.startswith("slow.dlp: inconsistent\n")
    assert "while explaining the conflict" in done.stderr
    assert "error[inconsistent]: The program has no answer set. Its explanation ran" in done.stdout
    assert done.stdout.endswith("the check was stopped\npolicy.dlp: not checked\n")


def test_a_conflict_is_reported_although_its_fixes_run_out(dlp, tmp_path):
    (tmp_path / "slow.dlp").write_text(SLOW_TO_FIX)
    done = dlp("check", "slow.dlp", "--timeout=8", "--json")
    [conflict] = (d for d in done.json["diagnostics"] if d["code"] == "inconsistent")
    assert (done.returncode, done.json["consistent"], conflict["line"]) == (3, False, 3)
    assert conflict["message"].endswith("The search for its fixes was stopped.")
    assert done.json["stage"].startswith("Searching for fixes")
    assert "slow.dlp:3:1: error[inconsistent]: This constraint is violated" in done.stderr


def test_a_search_cut_short_gives_its_best_repair_and_does_not_write_it(dlp, tmp_path):
    (tmp_path / "pigeons.dlp").write_text(PIGEONS)
    done = dlp("repair", "pigeons.dlp", "--write", "--timeout=6", "--json")
    [best] = done.json["repairs"]
    assert (done.returncode, done.json["exact"], best["minimal"]) == (3, False, False)
    assert len(best["delete"]) + len(best["answer_set"]) == 25
    assert (tmp_path / "pigeons.dlp").read_text() == PIGEONS


@pytest.mark.skipif(os.name != "posix", reason="needs a pseudo-terminal")
def test_a_terminal_shows_progress_and_ctrl_c_stops_grounding(tmp_path):
    (tmp_path / "endless.dlp").write_text(ENDLESS)
    screen, terminal = os.openpty()
    command = [sys.executable, "-m", "dlprograms", "solve", "endless.dlp", "--json"]
    with subprocess.Popen(
        command, cwd=tmp_path, stdout=subprocess.PIPE, stderr=terminal
    ) as process:
        os.close(terminal)
        shown = b""
        while b"Grounding the rules" not in shown:
            shown += os.read(screen, 1000)
        process.send_signal(signal.SIGINT)
        reply = json.load(process.stdout)
    os.close(screen)
    assert (process.returncode, reply["exact"]) == (130, False)
