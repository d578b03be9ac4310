"""`--diff` gives what `--write` would, when `patch` or `git apply` applies it."""

import base64
import codecs
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import dlprograms
from cli.in_process import dlp

PROGRAM = '#abox {\n  B("é").\n  A("é").\n  C(c). }\n:- DL[; A](X).\n'
XML = """<?xml version="1.0" encoding="ISO-8859-1"?>
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="http://e.org/o#">
  <B rdf:about="http://e.org/o#é"/>
  <A rdf:about="http://e.org/o#é"/>
</rdf:RDF>
"""
CONTENTS = {
    "utf-8": PROGRAM.replace("é", "Ł").encode(),
    "bom": codecs.BOM_UTF8 + PROGRAM.encode(),
    "bom on the changed line": codecs.BOM_UTF8 + PROGRAM.replace("\n", " ").encode(),
    "crlf": PROGRAM.replace("\n", "\r\n").encode(),
    "mixed": PROGRAM.replace("\n", "\r\n", 2).encode(),
    "lone cr": PROGRAM.replace("\n", "\r").encode(),
    "no final newline": PROGRAM.rstrip().encode(),
    "odd separators": PROGRAM.replace(".\n", ". % \f \u2028 \x85 \x1b[2J \x1a\n").encode(),
    "utf-16-le": codecs.BOM_UTF16_LE + PROGRAM.replace("\n", "\r\n").encode("utf-16-le"),
    "utf-16-be": codecs.BOM_UTF16_BE + PROGRAM.replace("é", "\u010a").encode("utf-16-be"),
    "utf-32": codecs.BOM_UTF32_LE + PROGRAM.encode("utf-32-le"),
}
NAMES = ["a b.dlp", "Łódź.dlp", "sub/p.dlp", "sub folder/deeper/p.dlp", "-p.dlp"]
if sys.platform == "linux":
    NAMES += ['a"b\\c.dlp', "tab\t.dlp", "line\n.dlp", " edge .dlp ", os.fsdecode(b"\xff.dlp")]


@pytest.fixture(params=["patch --binary -p0", "patch -p0", "git apply"])
def tool(request, tmp_path, monkeypatch):
    words = request.param.split()
    if not shutil.which(words[0]):
        pytest.skip(f"needs {words[0]}")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("GIT_CEILING_DIRECTORIES", str(tmp_path.parent))
    monkeypatch.setenv("GIT_CONFIG_GLOBAL", os.devnull)
    return words


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def assert_applies(tool, folder, *call):
    """The output is as on Windows, in cp1252 and with CRLF."""
    before = contents(folder)
    diff = dlp(*call, "--diff", encoding="cp1252", newline="\r\n").output
    assert dlp(*call, "--write").status == 0
    written = contents(folder)
    for path, data in before.items():
        path.write_bytes(data)
    subprocess.run(tool, input=diff, cwd=folder, check=True, capture_output=True)
    assert contents(folder) == written != before
    return diff


@pytest.mark.parametrize("kind", CONTENTS)
def test_any_encoding_and_line_ends(tool, tmp_path, kind):
    Path("p.dlp").write_bytes(CONTENTS[kind])
    assert_applies(tool, tmp_path, "repair", "p.dlp")


@pytest.mark.parametrize("name", NAMES)
def test_any_name(tool, tmp_path, name):
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Path(name).write_bytes(CONTENTS["utf-8"])
    assert_applies(tool, tmp_path, "repair", tmp_path / name)


def test_two_encodings_and_two_folders_in_one_diff(tool, tmp_path):
    Path("sub").mkdir()
    Path("sub/o.owl").write_bytes(XML.encode("latin-1"))
    Path("p.dlp").write_text('#ontology "sub/o.owl".\n#abox { A("Ł"). }\n:- DL[; A](X).\n', "utf-8")
    assert_applies(tool, tmp_path, "repair", "p.dlp")


def test_a_file_outside_the_current_folder(tool, tmp_path, monkeypatch):
    for name in ("rules", "data"):
        Path(name).mkdir()
    Path("data/o.owl").write_bytes(XML.encode("latin-1"))
    monkeypatch.chdir("rules")
    Path("p.dlp").write_text('#ontology "../data/o.owl". :- DL[; A](X).')
    diff = assert_applies(tool, tmp_path, "repair", "p.dlp")
    assert diff.startswith(f"Apply this diff in the folder {tmp_path.as_posix()}\n".encode())


def test_a_retraction(tool, tmp_path):
    Path("p.dlp").write_bytes(CONTENTS["utf-16-le"])
    assert_applies(tool, tmp_path, "retract", "p.dlp", 'A("é")')


def test_json_and_the_api_have_the_text_and_the_bytes(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("p.owl").write_bytes(XML.encode("latin-1"))
    Path("p.dlp").write_text(":- DL[; A](X).")
    reply, program = dlp("repair", "p.dlp", "--diff", "--json").json, dlprograms.load("p.dlp")
    repair = next(program.repairs())
    assert reply["diff"] == program.diff(repair)
    assert '\n-  <A rdf:about="http://e.org/o#é"/>\n' in reply["diff"]
    assert base64.b64decode(reply["diff_base64"]) == program.patch(repair)
    assert program.patch(repair) == reply["diff"].encode("latin-1")


def test_a_terminal_gets_a_diff_to_read(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = CONTENTS["odd separators"].decode().replace("\n", "\r\n")
    Path("p.dlp").write_bytes(text.encode("utf-16"))
    shown = dlp("repair", "p.dlp", "--diff", is_terminal=True).output.decode()
    assert '\n-  A("é"). % \\x0c \\u2028 \\x85 \\x1b[2J \\x1a\n' in shown


def test_the_real_command_under_the_encoding_of_windows(tmp_path):
    (tmp_path / "p.dlp").write_bytes(CONTENTS["utf-8"])
    call = [sys.executable, "-m", "dlprograms", "repair", "p.dlp", "--diff"]
    settings = os.environ | {"PYTHONIOENCODING": "cp1252"}
    done = subprocess.run(call, cwd=tmp_path, env=settings, capture_output=True, check=True)
    assert '\n-  A("Ł").\n'.encode() in done.stdout
