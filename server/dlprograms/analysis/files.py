"""The files of a workspace, each parsed once for each content."""

from collections.abc import Mapping
from pathlib import Path

from dlprograms.ontology.document import Document
from dlprograms.ontology.formats import read_document
from dlprograms.syntax.parser import ParsedFile, parse
from dlprograms.text.errors import DlpError
from dlprograms.text.files import Stamp, read_source, stamp
from dlprograms.text.source import Source

Versions = Mapping[Path, Source | None]
"""Files as they were found. None stands for one that could not be read."""


class Files:
    """Paths are canonical. An open buffer wins over the disk."""

    def __init__(self) -> None:
        self.buffers: dict[Path, str] = {}
        self.stamps: dict[Path, Stamp | None] = {}
        """How each file stood on the disk just before it was last read from there."""
        self._programs: dict[Path, ParsedFile] = {}
        self._ontologies: dict[Path, Document] = {}

    def read(self, path: Path) -> Source:
        """Raises DlpError."""
        if path in self.buffers:
            return Source(path, self.buffers[path])
        self.stamps[path] = stamp(path)
        return read_source(path)

    def are_still(self, versions: Versions) -> bool:
        return all(self.try_read(path) == source for path, source in versions.items())

    def try_read(self, path: Path) -> Source | None:
        """A folder reads as the names in it."""
        try:
            return self.read(path)
        except DlpError:
            pass
        try:
            return Source(path, "\0".join(sorted(entry.name for entry in path.iterdir())))
        except OSError:
            return None

    def program(self, source: Source) -> ParsedFile:
        known = self._programs.get(source.path)
        if known is None or known.source != source:
            known = self._programs[source.path] = parse(source, known)
        return known

    def ontology(self, source: Source) -> Document:
        """Raises DlpError."""
        known = self._ontologies.get(source.path)
        if known is None or known.source != source:
            known = self._ontologies[source.path] = read_document(source, known)
        return known

    def keep_only(self, paths: set[Path]) -> None:
        self._programs = {p: found for p, found in self._programs.items() if p in paths}
        self._ontologies = {p: found for p, found in self._ontologies.items() if p in paths}


class Reading:
    """One program's view of the files. It notes each one that was looked for."""

    def __init__(self, files: Files) -> None:
        self.files = files
        self.versions: dict[Path, Source | None] = {}

    def read(self, path: Path) -> Source:
        """Raises DlpError. A file is read once, so that all of an analysis sees one version."""
        if (known := self.versions.setdefault(path, None)) is None:
            known = self.versions[path] = self.files.read(path)
        return known

    def listing(self, folder: Path) -> list[str]:
        found = self.versions[folder] = self.files.try_read(folder)
        return found.text.split("\0") if found and folder.is_dir() else []

    def exists(self, path: Path) -> bool:
        try:
            self.read(path)
        except DlpError:
            return path.is_file()
        return True
