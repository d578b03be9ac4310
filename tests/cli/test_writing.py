"""A repair is written whole or not at all."""

from pathlib import Path

import pytest

import dlprograms
from ontology.structural_texts import functional


@pytest.fixture
def two_files(tmp_path):
    (tmp_path / "a.dlp").write_text('#include "b.dlp".\n#abox { A(a). }\n:- DL[; A](X).\n')
    (tmp_path / "b.dlp").write_text("#abox {\n  A(b).\n  A(a). % twice\n}\n")
    return tmp_path


def contents(folder):
    return {path.name: path.read_text() for path in folder.iterdir()}


def assert_refused(folder, program, reason):
    before = contents(folder)
    with pytest.raises(dlprograms.EditError, match=reason):
        program.write(next(program.repairs()))
    assert contents(folder) == before


def test_an_assertion_goes_from_every_file_that_holds_it(two_files):
    program = dlprograms.load(two_files / "a.dlp")
    assert len(program.write(next(program.repairs()))) == 2
    assert contents(two_files) == {
        "a.dlp": '#include "b.dlp".\n#abox {  }\n:- DL[; A](X).\n',
        "b.dlp": "#abox {\n   % twice\n}\n",
    }


def test_a_file_that_changed_meanwhile(two_files):
    program = dlprograms.load(two_files / "a.dlp")
    (two_files / "b.dlp").write_text("% new work")
    assert_refused(two_files, program, "b.dlp has changed")


def test_a_read_only_file(two_files):
    (two_files / "b.dlp").chmod(0o444)
    assert_refused(two_files, dlprograms.load(two_files / "a.dlp"), "b.dlp is read-only")


def test_a_failure_on_the_second_file_restores_the_first(two_files, monkeypatch):
    replace = Path.replace

    def failing(path, target):
        if target.name == "b.dlp":
            raise OSError("the disk is full")
        return replace(path, target)

    monkeypatch.setattr(Path, "replace", failing)
    assert_refused(two_files, dlprograms.load(two_files / "a.dlp"), "the disk is full")


def test_a_repair_that_would_lose_a_needed_individual(tmp_path):
    text = "#abox { A(a). } ok :- DL[; Thing](X), not DL[; A](X). :- not ok."
    (tmp_path / "a.dlp").write_text(text)
    assert_refused(tmp_path, dlprograms.load(tmp_path / "a.dlp"), "last mention")


def test_a_link_stays_a_link(tmp_path):
    (tmp_path / "real.dlp").write_text("#abox { A(a). } :- DL[; A](a).")
    (tmp_path / "link.dlp").symlink_to("real.dlp")
    program = dlprograms.load(tmp_path / "link.dlp")
    program.write(next(program.repairs()))
    assert (tmp_path / "link.dlp").is_symlink()
    assert "A(a). }" not in (tmp_path / "real.dlp").read_text()


def test_a_repair_splits_a_list_of_equal_individuals(dlp, tmp_path):
    ontology = tmp_path / "o.ofn"
    ontology.write_text(functional("SameIndividual(:a :b :c :d)"))
    (tmp_path / "o.dlp").write_text('#ontology "o.ofn". :- DL[; sameAs](b,c).')
    assert dlp("repair", "o.dlp", "--keep-predicates", "sameAs").returncode == 1
    assert dlp("repair", "o.dlp", "--write").stdout == "Deleted sameAs(b,c) from o.ofn.\n"
    assert ontology.read_text() == functional("SameIndividual(:a :b)\nSameIndividual(:c :d)")
