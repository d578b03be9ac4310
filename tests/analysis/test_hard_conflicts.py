"""Programs whose conflicts are harder to explain than to find."""

import pytest

from dlprograms.analysis import report
from dlprograms.api import Program
from dlprograms.ide.fixes.minimal_fixes import may_lack_fixes
from dlprograms.repair import verdict
from dlprograms.solving.explaining import conflicts
from programs import analyse, check, fix_titles

PIGEONS = """
#abox { Pigeon(a). Pigeon(b). Pigeon(c). Pigeon(d). Pigeon(e). Pigeon(f). Pigeon(g). }
1 { in(P,1..6) } 1 :- DL[; Pigeon](P).
:- in(P,H), in(Q,H), P < Q.
"""


@pytest.fixture
def impatient(monkeypatch):
    monkeypatch.setattr(conflicts, "MAX_CONFLICTS", 30)
    monkeypatch.setattr(verdict, "MAX_CONFLICTS", 30)


@pytest.mark.slow
def test_a_count_that_no_choice_reaches():
    analysis = check("""
        guest(1..1700).
        1 { tea(G); coffee(G) } 1 :- guest(G).
        :- #count{ G,t : tea(G); G,c : coffee(G) } < 1701.
        ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ inconsistent: holds. Its justification is long
    """)
    assert Program(analysis).check().exact


def test_the_proof_of_the_verdict_is_not_repeated_for_its_conflict_or_its_fixes(impatient):
    analysis = analyse(PIGEONS)
    [finding] = analysis.findings
    assert "cut short" not in finding.diagnostic.message
    assert fix_titles(analysis) == [[f"Delete Pigeon({p}) from main.dlp" for p in "abcdefg"]]


def test_an_explanation_that_is_cut_short_says_so(impatient):
    analysis = analyse(PIGEONS.replace("1..6", "1..5"))
    found = Program(analysis).check()
    assert (found.consistent, found.exact) == (False, False)
    assert all("may leave fewer conflicts" in one.message for one in found.diagnostics)
    assert all(
        title.startswith(("Delete", "Repair")) for own in fix_titles(analysis) for title in own
    )


def test_no_repair_is_ruled_out_by_a_search_that_was_cut_short(impatient):
    program = PIGEONS.replace("DL[; Pigeon](P)", "P = 1..7") + "seen(X) :- DL[; Pigeon](X)."
    analysis = analyse(program)
    [finding] = analysis.findings
    assert "The search for its fixes was cut short" in finding.diagnostic.message
    assert "No deletion" not in finding.diagnostic.message
    assert not may_lack_fixes(analysis, finding)
    assert fix_titles(analysis) == [[]]


def test_the_verdict_and_the_conflict_come_before_fixes_and_advice(monkeypatch):
    analysis = analyse("#abox { A(a). } { p }. :- DL[; A](a).")
    monkeypatch.setattr(report, "REASONING_LINTS", None)
    monkeypatch.setattr(verdict.Verdict, "is_too_hard", property(lambda _: 1 / 0))
    steps = (outcome for outcome in report.outcomes(analysis) if outcome.consistent is False)
    [[bare], [explained]] = next(steps).findings, next(steps).findings
    assert (bare.conflict, bare.diagnostic.code) == (None, "inconsistent")
    assert "This constraint is violated" in explained.diagnostic.message
