"""A slow file holds up no other. The tests show orders of events, and measure no time."""

import psutil
import pytest

from dlprograms.lsp.editor import MOST_READERS, MOST_SOLVERS
from lsp_wire import ENDLESS, SMALL, before_each_check, eventually

NO_LIMIT = {"seconds": 0}
GATE = "while path.with_suffix('.gate').exists(): time.sleep(0.02)"
SHOP = "@prefix : <http://example.org/shop#> .\n:corner a :Shop .\n"


def open_behind_gate(wire, name, text=SMALL):
    """Open a program whose check ends only once the file that is returned has been deleted."""
    (gate := (wire.folder / name).with_suffix(".gate")).touch()
    wire.open(name, text)
    return gate


def assert_is_served(wire, name):
    wire.diagnostic(name, "inconsistent")
    [lens] = wire.result("textDocument/codeLens", wire.document(name))
    assert lens["command"]["title"] == "1 conflict · Repair"
    place = wire.at(name, 2, 3)
    fixes = wire.result("textDocument/codeAction", place)
    assert f"Delete A(a) from {name}" in [fix["title"] for fix in fixes]
    [conflict] = wire.result("dlp/conflicts", {"uri": wire.uri(name)})["conflicts"]
    assert wire.result("dlp/fixEdit", {"offer": conflict["fixes"][0]["offer"]})["changes"]
    assert wire.result("dlp/derivations", place)["nodes"]
    assert eventually(lambda: "Holds now" in str(wire.result("textDocument/hover", place)))
    wire.change(name, "done.")
    assert wire.result("textDocument/diagnostic", wire.document(name))["items"] == []
    batch = {"uri": wire.uri(name), "skip": 0, "count": 1}
    assert wire.result("dlp/answerSets", batch)["answerSets"] == [["done"]]


def test_a_small_program_is_served_during_an_endless_grounding(wire):
    wire.start(budget=NO_LIMIT)
    wire.open("slow.dlp", ENDLESS)
    waiting = wire.send("dlp/conflicts", {"uri": wire.uri("slow.dlp")})
    wire.await_state("slow.dlp", "checking")
    wire.open("small.dlp", SMALL)
    assert_is_served(wire, "small.dlp")
    hover = wire.result("textDocument/hover", wire.at("slow.dlp", 2, 3))["contents"]["value"]
    assert "{A(a)}" in hover and "still being worked out" in hover
    assert set(wire.states("slow.dlp")) == {"checking"}
    assert not wire.replies(waiting), "an edit of another program cancels no request"


@pytest.mark.parametrize("in_solver", [True, False], ids=["solving", "reading"])
def test_typing_in_one_program_does_not_restart_the_check_of_another(connect, in_solver):
    wire = connect(before_each_check(GATE, in_solver))
    wire.start(budget=NO_LIMIT)
    gate = open_behind_gate(wire, "slow.dlp")
    assert eventually(lambda: wire.checks)
    wire.open("small.dlp", SMALL)
    assert_is_served(wire, "small.dlp")
    gate.unlink()
    wire.await_state("slow.dlp", "inconsistent")
    assert wire.checks.count("slow.dlp") == 1


def test_more_slow_programs_than_workers_leave_room_and_all_get_their_result(connect):
    wire = connect(before_each_check(GATE))
    wire.start(budget=NO_LIMIT)
    names = [f"slow{number}.dlp" for number in range(MOST_SOLVERS + 1)]
    gates = [open_behind_gate(wire, name) for name in names]
    assert eventually(lambda: set(wire.checks) == set(names))
    wire.open("small.dlp", SMALL)
    assert_is_served(wire, "small.dlp")
    assert eventually(lambda: len(wire.workers()) <= MOST_SOLVERS + MOST_READERS)
    assert wire.checks.count(wire.checks[0]) == 1, "the oldest check is never set aside"
    for gate in gates:
        gate.unlink()
    for name in names:
        wire.await_state(name, "inconsistent")
    assert wire.log == ""


def test_slow_checks_that_need_too_much_memory_together_take_turns(connect):
    hoard = "(path.parent / f'{os.getpid()}.pid').touch(); ballast = b'x' * (300 << 20)"
    wire = connect(before_each_check(f"{hoard}\n{GATE}"))
    wire.start(budget={"seconds": 0, "megabytes": 480})
    names = ["slow1.dlp", "slow2.dlp", "slow3.dlp"]
    gates = [open_behind_gate(wire, name) for name in names]

    def one_was_ended():
        return not all(psutil.pid_exists(int(file.stem)) for file in wire.folder.glob("*.pid"))

    assert eventually(one_was_ended)
    for gate in gates:
        gate.unlink()
    for name in names:
        wire.await_state(name, "inconsistent")
    assert len(wire.checks) > len(names)


def test_an_ontology_that_a_slow_program_shares_offers_the_fixes_of_the_quick_one(connect):
    wire = connect(before_each_check(GATE))
    wire.start(budget=NO_LIMIT)
    (wire.folder / "shop.ttl").write_text(SHOP)
    wire.open("shop.ttl", SHOP)
    open_behind_gate(wire, "slow.dlp", '#ontology "shop.ttl".\n' + ENDLESS)
    wire.open("small.dlp", '#ontology "shop.ttl".\n:- DL[; Shop](corner).\n')
    start = wire.diagnostic("shop.ttl", "behind-conflict")["range"]["start"]
    fixes = wire.result("textDocument/codeAction", wire.at("shop.ttl", *start.values()))
    assert "Delete Shop(corner) from shop.ttl" in [fix["title"] for fix in fixes]


def test_an_edit_of_a_file_that_a_running_check_turns_out_to_use_restarts_it(connect):
    hold_result = """
result = real(session, path, solve)
if path.suffix == ".dlp": (path.parent / "read").touch()
while path.with_suffix('.gate').exists(): time.sleep(0.02)
"""
    wire = connect(before_each_check(hold_result) + before_each_check(GATE, solve=False))
    wire.start(budget=NO_LIMIT)
    (wire.folder / "shop.ttl").write_text(SHOP)
    wire.open("shop.ttl", SHOP)
    gate = open_behind_gate(wire, "slow.dlp", '#ontology "shop.ttl".\n:- DL[; Shop](corner).\n')
    assert eventually((wire.folder / "read").exists)
    wire.change("shop.ttl", SHOP.replace("corner", "market"))
    wire.result("textDocument/codeLens", wire.document("shop.ttl"))
    gate.unlink()
    wire.await_state("slow.dlp", "consistent")
    assert "inconsistent" not in wire.states("slow.dlp")
