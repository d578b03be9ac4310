"""The warnings about classes that can have no member come last, and hold nothing up."""

from lsp_wire import eventually

TUGS = """Prefix(:=<http://example.org/#>) Ontology(
DisjointClasses(:Boat :Car)
SubClassOf(:Tug ObjectIntersectionOf(:Boat :Car))
ClassAssertion(:Tug :v)
)"""
CONSISTENT = TUGS.replace("ClassAssertion(:Tug :v)", "")
WAITING_AT_A_GATE = """
import sys, time
if "dlprograms.lsp.worker" in sys.orig_argv:
    from dlprograms.lsp.replies import diagnostics
    def empty_classes(session, path, real=diagnostics.empty_classes):
        path.with_suffix(".waiting").touch()
        while path.with_suffix(".gate").exists():
            time.sleep(0.02)
        return real(session, path)
    diagnostics.empty_classes = empty_classes
"""


def codes(wire):
    return [diagnostic["code"] for diagnostic in wire.shown("o.ofn")]


def test_the_conflict_its_fixes_and_hovers_do_not_wait_for_the_classes(connect):
    wire = connect(WAITING_AT_A_GATE)
    wire.start(budget={"seconds": 0})
    (gate := wire.folder / "o.gate").touch()
    wire.open("o.ofn", TUGS)
    assert eventually((wire.folder / "o.waiting").exists)
    wire.diagnostic("o.ofn", "inconsistent")
    place = wire.at("o.ofn", 3, 17)
    fixes = wire.result("textDocument/codeAction", place)
    assert "Delete Tug(v) from o.ofn" in [fix["title"] for fix in fixes]
    assert "Tug" in str(wire.result("textDocument/hover", place))
    assert "unsatisfiable" not in codes(wire)
    gate.unlink()
    warning = wire.diagnostic("o.ofn", "unsatisfiable")
    assert warning["range"]["start"] == {"line": 2, "character": 11}
    assert len(warning["relatedInformation"]) == 2
    assert "inconsistent" in codes(wire)


def test_the_warning_outlasts_a_repair_and_goes_with_the_mistake(wire):
    wire.start()
    wire.open("o.ofn", TUGS)
    wire.diagnostic("o.ofn", "unsatisfiable")
    wire.change("o.ofn", CONSISTENT)
    wire.wait_for(lambda: codes(wire) == ["unsatisfiable"])
    assert wire.sent("dlp/status")[-1]["summary"] == "consistent; 1 class can have no member"
    wire.change("o.ofn", CONSISTENT.replace("DisjointClasses(:Boat :Car)", ""))
    wire.wait_for(lambda: codes(wire) == [])


def test_an_editor_that_cannot_be_told_to_pull_again_gets_the_warning_at_once(wire):
    wire.start()
    wire.open("o.ofn", CONSISTENT)
    [warning] = wire.result("textDocument/diagnostic", wire.document("o.ofn"))["items"]
    assert warning["code"] == "unsatisfiable"


def test_a_search_that_runs_out_of_time_leaves_the_verdict(connect):
    wire = connect(WAITING_AT_A_GATE)
    wire.start()
    wire.open("o.ofn", CONSISTENT)
    wire.diagnostic("o.ofn", "unsatisfiable")
    (wire.folder / "o.gate").touch()
    settings = {"settings": {"dlp": {"budget": {"seconds": 3}}}}
    wire.notify("workspace/didChangeConfiguration", settings)
    assert "The verdict stands" in wire.diagnostic("o.ofn", "limit")["message"]
    assert (codes(wire), wire.states("o.ofn")[-1]) == (["limit"], "consistent")
