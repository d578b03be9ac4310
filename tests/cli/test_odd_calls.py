"""No call gives an internal error, broken JSON, or something that a terminal would act on."""

import json
import os
import re
import subprocess
import sys
from pathlib import Path
from random import Random

import pytest

from cli.in_process import dlp
from cli.odd_calls import Calls, furnish
from dlprograms.cli.arguments import make_parser

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs FIFOs and odd file names")

ACTIVE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202e]")
OUR_COLOURS = re.compile("\x1b\\[(1|1;31|1;33)m[^\x1b]*\x1b\\[0m")


@pytest.fixture
def programs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("NO_COLOR", raising=False)
    return furnish(tmp_path)


def contents():
    paths = (path for path in Path().iterdir() if os.access(path, os.R_OK) and path.is_file())
    return {path: path.read_bytes() for path in paths}


def assert_sound(words, encoding):
    before = contents()
    done = dlp(*words, encoding=encoding, is_terminal=True)
    for path, data in (after := contents()).items():
        if data != before[path]:
            path.write_bytes(before[path])
    shown = (done.output + done.errors).decode(encoding)
    assert done.status in (0, 1, 2, 3), shown
    assert after == before or words[0] == "format" or "--write" in words
    assert not ACTIVE.search(OUR_COLOURS.sub(lambda found: re.sub("\x1b", "", found[0]), shown))
    assert shown or done.status == 0
    if "--json" in words:
        assert done.json["exact"] in ((False,) if "error" in done.json else (False, True))
        assert "error" in done.json or done.status != 2


def test_random_calls(programs):
    soak = os.environ.get("DLP_EXAMPLES")
    random = Random(None if soak else 0)
    calls, settings = Calls(random, make_parser(), programs), Path("dlp.toml")
    for _ in range(int(soak or 120)):
        words = [*calls.call(), *["--json"] * random.randrange(2)]
        settings.unlink(missing_ok=True)
        if (text := calls.settings()) is not None:
            settings.write_text(text, encoding="utf-8", errors="surrogatepass")
        try:
            assert_sound(words, random.choice(["utf-8", "utf-8", "cp1252", "ascii"]))
        except BaseException as error:
            error.add_note(f"dlp {words!a} with the settings {text!a}")
            raise


def test_a_terminal_gets_our_colours_and_none_of_the_files(programs):
    shown = dlp("check", "broken.dlp", is_terminal=True).output.decode()
    assert "\x1b[1;31merror[syntax]\x1b[0m" in shown
    assert b"\x1b" not in dlp("check", "broken.dlp").output
    assert (
        b'dog("\\u0141apa \\x1b[2J\\x9b\\u202e")'
        in dlp("solve", "small.dlp", encoding="ascii").output
    )


def test_a_name_that_is_not_utf8_is_shown_with_escapes(programs):
    done = dlp("check", "\udcff.dlp", "line\nfeed", "--json")
    assert {found["file"] for found in done.json["diagnostics"]} == {"\\xff.dlp"}
    assert done.errors.startswith(b"dlp: There is no file line\\nfeed in ")


@pytest.mark.smoke
@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["check", "fifo.dlp"], "it is a pipe"),
        (["check", "nul\0.dlp"], "null character"),
        (["solve", "small.dlp", "--ontology", "\ud800"], "cannot spell it"),
        (["query", "small.dlp", 'Cat("\udcff")'], "not UTF-8"),
        (["solve", "--js"], "FILE"),
    ],
)
def test_a_wrong_call_names_its_cause(programs, words, cause):
    done = dlp(*words, *["--json"] * ("--js" not in words))
    assert done.status == 2
    assert cause in done.json["error"]


def test_a_current_folder_that_is_gone(programs, tmp_path, monkeypatch):
    monkeypatch.chdir("folder.dlp")
    (tmp_path / "folder.dlp").rmdir()
    assert dlp("check", tmp_path / "clash.dlp", "--json").json["consistent"] is False
    assert "no longer exists" in dlp("check", "../clash.dlp", "--json").json["error"]


def test_help_in_ascii():
    done = dlp("repair", "--help", encoding="ascii")
    assert (done.status, done.errors) == (0, b"")
    assert b"--weights" in done.output


def test_the_c_locale(programs):
    def run(*words):
        settings = os.environ | {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
        call = [sys.executable, "-m", "dlprograms", *words, "--json"]
        return json.loads(subprocess.run(call, env=settings, capture_output=True).stdout)

    Path("Ł.dlp").write_text('#abox { A("Ł"). }', encoding="utf-8")
    assert run("query", "Ł.dlp", 'A("Ł")')["answers"] == ['A("Ł")']
    Path("ł.dlp").write_text('#include "Ł.dlp".', encoding="utf-8")
    [problem] = run("check", "ł.dlp")["diagnostics"]
    assert problem["file"] == "ł.dlp"
    assert problem["message"].endswith("Use a UTF-8 locale.")
