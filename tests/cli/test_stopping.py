"""Work that would not end in time."""

import json
import os
import signal
import subprocess
import sys

import pytest

ENDLESS = "n(0). n(X+1) :- n(X)."
# Every pigeon that is asserted needs a hole of its own. One deletion is enough, and it is
# notoriously hard to prove that none is not.
PIGEONS = f"""
#abox {{ {" ".join(f"Pigeon(p{n})." for n in range(25))} }}
1 {{ in(P,1..24) }} 1 :- DL[; Pigeon](P).
:- in(P,H), in(Q,H), P < Q.
"""


@pytest.mark.parametrize(("flag", "used"), [("--timeout=2", "2 s"), ("--memory=200", "200 MB")])
def test_a_budget_stops_grounding(dlp, tmp_path, flag, used):
    (tmp_path / "endless.dlp").write_text(ENDLESS)
    done = dlp("solve", "endless.dlp", flag, "--json")
    assert (done.returncode, done.json["exact"], done.json["answer_sets"]) == (3, False, [])
    assert f"Stopped after using {used}" in done.stderr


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
        while b"Solving" not in shown:
            shown += os.read(screen, 1000)
        process.send_signal(signal.SIGINT)
        reply = json.load(process.stdout)
    os.close(screen)
    assert (process.returncode, reply["exact"]) == (130, False)
