"""The programs that are being worked on, each analysed again when its files change."""

from collections.abc import Collection
from pathlib import Path

from dlprograms.analysis.analysis import Analysis
from dlprograms.analysis.caches import Caches
from dlprograms.loading.file_cache import FileView
from dlprograms.loading.includes import read_program
from dlprograms.loading.linked_program import Request
from dlprograms.loading.linking import link
from dlprograms.loading.options import Options
from dlprograms.text.diagnostics import Diagnostic
from dlprograms.text.files import canonical
from dlprograms.text.stages import READING, stage


class Workspace(Caches):
    def __init__(self) -> None:
        super().__init__()
        self._analyses: dict[tuple[Path | None, Request], Analysis] = {}
        """The analyses, by the editor's path for the program and the request."""

    def analyse(
        self,
        path: Path,
        ontology: Path | None = None,
        flags: Options | None = None,
        settings: Options | None = None,
    ) -> Analysis:
        """Return a program's analysis as its files are now. Raises DlpError if it is unreadable."""
        request = Request(canonical(path), ontology and canonical(ontology), flags, settings)
        known = self._analyses.get(key := (path if self.files.editor else None, request))
        if known is None or not known.versions.are_current():
            view = FileView(self.files, path)
            if ontology:
                view.reach(ontology)
            text = read_program(view, request.path)
            with stage(READING):
                linked = link(view, request, text, self.rewritings)
            known = self._analyses[key] = Analysis(request, linked, view.versions, self)
        return known

    def syntax_errors(self, path: Path) -> list[Diagnostic]:
        """Return a program's syntax errors, without reading its ontology. Raises DlpError."""
        text = read_program(FileView(self.files, path), canonical(path))
        return [broken.diagnostic for broken in text.broken]

    def owner(self, path: Path, programs: Collection[Path]) -> Path:
        """Return the largest of some programs that includes a file, or else the file itself."""
        if list(programs) == [path]:
            return path
        parts = {program: self._parts(program) for program in programs}
        owners = (program for program in programs if path in parts[program])
        return max(owners, key=lambda p: (len(parts[p]), p == path), default=path)

    def _parts(self, path: Path) -> set[Path]:
        view = FileView(self.files, path)
        parts = read_program(view, canonical(path)).files
        return {view.versions.editor_path(parsed.source.path) for parsed in parts}

    def forget_analyses(self) -> None:
        self._analyses, self.verdicts.last = {}, {}

    def keep_only(self, programs: Collection[Path]) -> None:
        """Forget all that these programs do not use."""
        self._analyses = {
            (editor_path, request): found
            for (editor_path, request), found in self._analyses.items()
            if (editor_path or request.path) in programs
        }
        requests = {request for _, request in self._analyses}
        self.verdicts.last = {k: v for k, v in self.verdicts.last.items() if k in requests}
        sources = (s for found in self._analyses.values() for s in found.versions.values())
        self.files.keep_only(filter(None, sources))
