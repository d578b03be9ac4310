"""`dlp format`."""

import codecs

import pytest


@pytest.mark.parametrize(
    ("bom", "encoding"), [(b"", "utf-8"), (codecs.BOM_UTF8, "utf-8"), (codecs.BOM_LE, "utf-16-le")]
)
def test_the_encoding_and_line_ends_are_kept(dlp, tmp_path, bom, encoding):
    file = tmp_path / "a.dlp"
    file.write_bytes(bom + "% é\r\na←b.".encode(encoding))
    done = dlp("format", "a.dlp", "policy.dlp")
    assert (done.returncode, done.stdout) == (0, "Formatted a.dlp\n")
    assert file.read_bytes() == bom + "% é\r\na ← b.\r\n".encode(encoding)


def test_check_writes_nothing(dlp, tmp_path):
    (tmp_path / "a.dlp").write_text("a:-b.")
    done = dlp("format", "--check", "--json", "a.dlp", "policy.dlp")
    assert done.returncode == 1
    assert done.json == {"changed": ["a.dlp"], "diagnostics": [], "exact": True}
    assert (tmp_path / "a.dlp").read_text() == "a:-b."
    assert dlp("format", "--check", "policy.dlp").returncode == 0


def test_a_broken_statement_is_reported_and_the_rest_formatted(dlp, tmp_path):
    (tmp_path / "a.dlp").write_text("a:-b c.\nd:-e.\n")
    done = dlp("format", "--json", "a.dlp")
    assert (done.returncode, done.json["exact"]) == (1, False)
    assert [found["code"] for found in done.json["diagnostics"]] == ["syntax"]
    assert (tmp_path / "a.dlp").read_text() == "a:-b c.\nd :- e.\n"


@pytest.mark.parametrize(
    ("name", "message"), [("none.dlp", "no file none.dlp"), ("policy.owl", "is an ontology")]
)
def test_a_file_that_is_no_program_does_not_stop_the_others(dlp, tmp_path, name, message):
    (tmp_path / "a.dlp").write_text("a:-b.")
    done = dlp("format", name, "a.dlp")
    assert (done.returncode, done.stdout) == (2, "Formatted a.dlp\n")
    assert message in done.stderr
