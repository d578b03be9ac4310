"""URIs and paths by each platform's rules, whichever one the tests run on."""

from pathlib import Path, PurePosixPath, PureWindowsPath

import pytest
from lsprotocol import types

from dlprograms.analysis.workspace import Workspace
from dlprograms.lsp.buffers import Buffers
from dlprograms.lsp.uris import document_path, file_path, uri_of
from dlprograms.text import letter_case
from dlprograms.text.letter_case import Disk, as_on_disk, folded


@pytest.mark.smoke
@pytest.mark.parametrize(
    ("uri", "posix", "windows"),
    [
        ("file:///a%20b/%C3%A9%23.dlp", "/a b/é#.dlp", None),
        ("FILE://localhost/a.dlp", "/a.dlp", None),
        ("file:/caf%E9.dlp", "/caf\udce9.dlp", None),
        ("file:///c%3A/Work/a.dlp", "/c:/Work/a.dlp", r"c:\Work\a.dlp"),
        ("file:///C:/Work/a.dlp", "/C:/Work/a.dlp", r"C:\Work\a.dlp"),
        ("file://server/share/a.dlp", None, r"\\server\share\a.dlp"),
        ("untitled:/a.dlp", None, None),
        ("file:a.dlp", None, None),
        ("", None, None),
    ],
)
def test_the_path_of_a_uri(uri, posix, windows):
    paths = (file_path(uri, kind) for kind in (PurePosixPath, PureWindowsPath))
    assert [path and str(path) for path in paths] == [posix, windows]


@pytest.mark.parametrize(
    ("opened", "path", "expected"),
    [
        ("file:///c%3A/Work/p.dlp", r"C:\work\sub\o 1.ttl", "file:///c%3A/Work/sub/o%201.ttl"),
        ("file:///C:/Work/sub/p.dlp", r"c:\Other\o.ttl", "file:///C:/Other/o.ttl"),
        ("file:///c%3A/p.dlp", r"D:\o.ttl", "file:///D:/o.ttl"),
        ("file://server/share/a/p.dlp", r"\\server\share\o.ttl", "file://server/share/o.ttl"),
        ("untitled:Untitled-1", r"C:\Work\o.ttl", "file:///C:/Work/o.ttl"),
    ],
)
def test_on_windows_a_file_is_spelled_like_the_open_one(opened, path, expected):
    known = {document_path(opened, PureWindowsPath(r"C:\Work")): opened}
    assert uri_of(PureWindowsPath(path), known) == expected


@pytest.mark.parametrize("folder", [PurePosixPath("/work"), PureWindowsPath(r"C:\work")])
def test_documents_that_are_not_files_share_no_path(folder):
    local = (folder / "a.dlp").as_uri()
    others = ["untitled:a.dlp", "git:/work/a.dlp?1", "git:/work/a.dlp?2", "ssh://host/work/a.dlp"]
    paths = {document_path(uri, folder) for uri in (local, *others)}
    assert len(paths) == 5
    assert all(path.is_absolute() and path.name == "a.dlp" for path in paths)


class FakeDisk(Disk):
    def __init__(self, files, ignores_case):
        self.paths = [path for file in files for path in (file, *file.parents)]
        self.key = folded if ignores_case else str

    def has(self, path):
        return self.key(str(path)) in (self.key(str(own)) for own in self.paths)

    def names_in(self, folder):
        return [p.name for p in self.paths if self.key(str(p.parent)) == self.key(str(folder))]


@pytest.mark.parametrize(
    ("ignores_case", "files", "asked", "kept", "expected"),
    [
        (True, ["/Work/Data.ttl"], "/work/DATA.ttl", 1, "/Work/Data.ttl"),
        (True, ["/Work/Data.ttl"], "/work/DATA.ttl", 2, "/work/Data.ttl"),
        (True, ["/Work/Data.ttl"], "/work/New.ttl", 1, "/Work/New.ttl"),
        (True, ["/e\u0301.ttl"], "/\xe9.ttl", 1, "/e\u0301.ttl"),
        (False, ["/a.ttl", "/A.TTL"], "/A.TTL", 1, "/A.TTL"),
        (False, ["/a.ttl"], "/A.TTL", 1, "/A.TTL"),
    ],
)
def test_names_as_the_disk_spells_them(ignores_case, files, asked, kept, expected):
    disk = FakeDisk(map(PurePosixPath, files), ignores_case)
    assert str(as_on_disk(PurePosixPath(asked), kept, disk)) == expected


@pytest.mark.parametrize("opened", ["part.dlp", "PART.dlp"])
def test_where_case_is_ignored_a_file_counts_once_and_its_tab_wins(tmp_path, monkeypatch, opened):
    folder = tmp_path.resolve()
    disk = FakeDisk([folder / "p.dlp", folder / "part.dlp"], ignores_case=True)
    monkeypatch.setattr(letter_case.DISK, "has", disk.has)
    monkeypatch.setattr(letter_case.DISK, "names_in", disk.names_in)
    buffers, workspace = Buffers(), Workspace()
    for name, text in (("p.dlp", '#include "Part.dlp". #include "part.dlp".'), (opened, "a.")):
        buffers.open(types.TextDocumentItem((folder / name).as_uri(), "dlp", 1, text))
    workspace.files.editor = buffers
    workspace.files.buffers = {path: buffer.text for path, buffer in buffers.items()}
    _, part = workspace.analyse(folder / "p.dlp").linked.text.files
    assert (part.source.uri, part.source.text) == (Path(folder, opened).as_uri(), "a.")
