"""A repair is written whole or not at all."""

import errno
import os
import stat
import subprocess
import sys
from pathlib import Path

import pytest

import dlprograms
from cli import in_process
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


def test_going_back_needs_no_more_space(two_files, monkeypatch):
    replace = Path.replace

    def refuse(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    def filling_the_disk(path, target):
        monkeypatch.setattr(os, "fsync", refuse)
        return refuse() if target.name == "b.dlp" else replace(path, target)

    monkeypatch.setattr(Path, "replace", filling_the_disk)
    assert_refused(two_files, dlprograms.load(two_files / "a.dlp"), "b.dlp cannot be replaced")


def test_old_content_that_cannot_be_put_back_is_kept(two_files, monkeypatch):
    before, replace, program = (
        contents(two_files),
        Path.replace,
        dlprograms.load(two_files / "a.dlp"),
    )

    def refuse(*_):
        raise OSError(errno.EIO, "Input/output error")

    def only_once(path, target):
        monkeypatch.setattr(Path, "replace", refuse)
        return replace(path, target)

    monkeypatch.setattr(Path, "replace", only_once)
    with pytest.raises(dlprograms.EditError, match="failed halfway") as raised:
        program.write(next(program.repairs()))
    [backup] = two_files.glob(".*")
    assert f"is in {backup}." in str(raised.value)
    assert backup.read_text() == before["a.dlp"]


UNTIDY = "#abox { A(a). }\n:-DL[; A](X).\n"
writers = pytest.mark.parametrize("call", [("format",), ("repair", "--write")])
posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX permissions and limits")


@posix
@writers
@pytest.mark.parametrize("is_linked", [False, True])
def test_a_file_keeps_its_permissions_owner_and_links(tmp_path, call, is_linked):
    path, soft, hard = (tmp_path / f"{name}.dlp" for name in ("n" * 250, "soft", "hard"))
    path.write_text(UNTIDY)
    owner = (1234, 5678) if os.geteuid() == 0 else (os.geteuid(), path.stat().st_gid)
    os.chown(path, *owner)
    os.utime(path, (0, 0))
    path.chmod(0o750)
    soft.symlink_to(path)
    if is_linked:
        hard.hardlink_to(path)
    assert in_process.dlp(*call, soft).status == 0
    status = path.stat()
    assert (stat.S_IMODE(status.st_mode), status.st_uid, status.st_gid) == (0o750, *owner)
    assert status.st_mtime > 0
    assert soft.is_symlink()
    assert list(contents(tmp_path).values()) == [path.read_text()] * (2 + is_linked)
    assert path.read_text() != UNTIDY


@posix
@writers
@pytest.mark.parametrize("is_linked", [False, True])
def test_a_disk_that_takes_no_more_leaves_the_file_alone(tmp_path, call, is_linked):
    import resource

    (tmp_path / "p.dlp").write_text(UNTIDY)
    if is_linked:
        (tmp_path / "hard.dlp").hardlink_to(tmp_path / "p.dlp")
    before = contents(tmp_path)
    done = subprocess.run(
        [sys.executable, "-B", "-m", "dlprograms", *call, "p.dlp"],
        cwd=tmp_path,
        capture_output=True,
        text=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (10, 10)),
    )
    assert (done.returncode, contents(tmp_path)) == (1, before)
    assert done.stderr.startswith("dlp: Nothing was written: p.dlp cannot be replaced")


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


def test_a_file_that_is_linked_twice_is_written_once(dlp, tmp_path):
    (tmp_path / "data").mkdir()
    (real := tmp_path / "data/o.ofn").write_text(functional("ClassAssertion(:A :a)"))
    (tmp_path / "one.ofn").symlink_to(real)
    (tmp_path / "folder").symlink_to("data")
    text = '#ontology "one.ofn". #ontology "folder/../folder/o.ofn". :- DL[; A](a).'
    (tmp_path / "p.dlp").write_text(text)
    assert dlp("repair", "p.dlp", "--diff").stdout.count("+++ ") == 1
    assert dlp("repair", "p.dlp", "--write").returncode == 0
    assert (tmp_path / "one.ofn").is_symlink()
    assert "ClassAssertion" not in real.read_text()
