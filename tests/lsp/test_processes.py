"""Processes that print, that cannot start, that crash, and whose server is killed."""

import sys

import pytest

from lsp_wire import ENDLESS, SMALL, before_each_check, eventually, has_ended

IN_WORKERS = 'import os, sys\nif "dlprograms.lsp.worker" in sys.orig_argv: '
ON_IMPORT = """
import os, sys
sys.addaudithook(
    lambda event, about: event == "import" and about[0] == "lsprotocol" and os.write(1, b"Hello\\n")
)
"""


@pytest.mark.parametrize(
    "noise",
    [
        "print('Hello')",
        IN_WORKERS + "os.write(1, b'Hello, with no end of line')",
        IN_WORKERS + "os.write(1, b'Hello' + b'\\x80\\x04\\xff' * 100_000)",
        ON_IMPORT,
        before_each_check("print('Hello', flush=True); os.write(1, b'\\x80')"),
    ],
    ids=["buffered", "unfinished", "long", "on import", "later"],
)
def test_what_is_printed_goes_to_the_log(connect, noise):
    wire = connect(noise, PYTHONUNBUFFERED="")
    wire.start()
    wire.open("small.dlp", SMALL + "% A text that fills a pipe.\n" * 5000)
    wire.await_state("small.dlp", "inconsistent")
    assert eventually(lambda: "Hello" in wire.log)
    assert (wire.end(), wire.junk) == (0, [])


def test_a_worker_that_cannot_start_says_why(connect):
    wire = connect(IN_WORKERS + "sys.modules['clingo'] = None")
    wire.start()
    wire.open("small.dlp", SMALL)
    message = wire.diagnostic("small.dlp", "internal")["message"]
    assert "could not start" in message and "import of clingo halted" in message
    reply = wire.reply(wire.send("textDocument/hover", wire.at("small.dlp", 2, 3)))
    assert "could not start" in reply["error"]["message"]
    [alert] = wire.sent("window/showMessage")
    assert message.startswith(alert["message"]) and alert["message"] in wire.log


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no such signal.")
def test_a_crash_is_a_diagnostic_and_is_not_repeated(connect):
    wire = connect(
        before_each_check("if 'boom' in session.buffers[path].text: os.kill(os.getpid(), 8)")
    )
    wire.start()
    wire.open("bad.dlp", SMALL + "boom. broken(.")
    message = wire.diagnostic("bad.dlp", "internal")["message"]
    assert "crashed" in message and "SIGFPE" in message
    assert wire.diagnostic("bad.dlp", "syntax")
    assert "stopped" in str(wire.result("textDocument/hover", wire.at("bad.dlp", 2, 3)))
    assert wire.result("textDocument/codeAction", wire.at("bad.dlp", 0, 0)) == []
    wire.open("small.dlp", SMALL)
    wire.await_state("small.dlp", "inconsistent")
    assert wire.checks == ["bad.dlp", "small.dlp"]
    wire.change("bad.dlp", SMALL)
    wire.await_state("bad.dlp", "inconsistent")


@pytest.mark.parametrize("moment", ["starting", "idle", "grounding", "holding the GIL"])
def test_the_workers_of_a_killed_server_end_silently(connect, moment):
    if moment == "holding the GIL" and sys.platform != "linux":
        pytest.skip("Elsewhere a worker ends once it has let go.")
    stuck = before_each_check("import re; re.match('(a+)+b', 'a' * 99)")
    wire = connect(stuck if moment == "holding the GIL" else None)
    wire.start()
    wire.open("new.dlp", SMALL if moment == "idle" else ENDLESS)
    if moment == "idle":
        wire.await_state("new.dlp", "inconsistent")
    elif moment == "grounding":
        wire.diagnostic("new.dlp", "large-grounding")
    elif moment == "holding the GIL":
        assert eventually(lambda: wire.checks)
    assert len(workers := wire.workers()) >= 2
    wire.process.kill()
    assert eventually(lambda: all(map(has_ended, workers)))
    assert wire.log == ""


def test_the_server_and_its_workers_end_silently_when_the_editor_leaves(wire):
    wire.start()
    wire.open("new.dlp", ENDLESS)
    wire.await_state("new.dlp", "checking")
    workers = wire.workers()
    wire.process.stdin.close()
    assert (wire.status(), wire.log) == (0, "")
    assert eventually(lambda: all(map(has_ended, workers)))
