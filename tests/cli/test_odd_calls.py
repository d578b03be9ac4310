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
    for _ in range(int(soak or 150)):
        words = [*calls.call(), *["--json"] * random.randrange(2)]
        settings.unlink(missing_ok=True)
        if (text := calls.settings()) is not None:
            settings.write_text(text, encoding="utf-8", errors="surrogatepass")
        try:
            assert_sound(words, random.choice(["utf-8", "utf-8", "cp1252", "ascii"]))
        except BaseException as error:
            error.add_note(f"dlp {words!a} with the settings {text!a}")
            raise
