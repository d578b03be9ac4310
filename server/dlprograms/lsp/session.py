"""A worker's state, and the step between the protocol's terms and those of `analysis`."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from pathlib import Path

from lsprotocol import types

from dlprograms.analysis.analysis import Analysis
from dlprograms.analysis.workspace import Workspace
from dlprograms.loading.options import Options
from dlprograms.lsp.buffers import Buffer, Buffers
from dlprograms.lsp.messages import CheckResult, Client
from dlprograms.text.compression import require_uncompressed
from dlprograms.text.edits import FileChange
from dlprograms.text.errors import EditError
from dlprograms.text.files import read_source
from dlprograms.text.source import Location, Source


class Session:
    def __init__(self, client: Client) -> None:
        self.client, self.positions = client, client.positions
        self.workspace = Workspace()
        self.so_far: Callable[[], tuple[CheckResult, CheckResult]] | None = None
        """Gives what the running check knows, and the same if it is stopped. Any thread may ask."""
        self.program: Path | None = None
        """The program that the running call is about. It answers for the files that it shares."""
        self._settings = Options()
        self.buffers = Buffers()

    def update(self, changes: Mapping[Path, Buffer | None], settings: Options) -> None:
        """Take in changed buffers and settings. None stands for a buffer that was closed."""
        if settings != self._settings:
            self._settings = settings
            self.workspace.forget_analyses()
        self.buffers = Buffers({path: b for path, b in {**self.buffers, **changes}.items() if b})
        self.workspace.files.editor = self.buffers
        self.workspace.files.buffers = {path: b.text for path, b in self.buffers.items()}
        if None in changes.values():
            self.workspace.keep_only(self._checked)

    def programs(self) -> Iterator[Analysis]:
        """Yield the open programs, but for those that another one includes. `program` is first.

        The open ontologies come last, each as an empty program.
        """
        return map(self.analyse, self._roots(self._checked))

    def users(self, uri: str) -> Iterator[Analysis]:
        """Yield those of `programs` that read an ontology file."""
        path = self.buffers.path_of(uri)
        return (analysis for analysis in self.programs() if self._reads(analysis, path))

    def owner(self, path: Path) -> Path:
        if self.buffers.is_ontology(path):
            return path
        return self.workspace.owner(path, self._open_programs)

    def analyse(self, path: Path) -> Analysis:
        """Return the analysis of the program that a `.dlp` file is part of, or of an ontology."""
        ontology = None if self.buffers.is_ontology(path) else self.client.ontology
        return self.workspace.analyse(self.owner(path), ontology, settings=self._settings)

    def document(self, uri: str) -> tuple[Analysis, Source] | None:
        """Return the program that a file belongs to, and its text. It may be an ontology file."""
        path = self.buffers.path_of(uri)
        candidates: Iterable[Analysis]
        if path in self._open_programs:
            candidates = [self.analyse(path)]
        elif self.buffers.is_ontology(path):
            others = [self.program or path, *self._open_programs] if self.program != path else []
            asked = map(self.analyse, dict.fromkeys([*others, path]))
            candidates = (analysis for analysis in asked if self._reads(analysis, path))
        else:
            # Any other file, such as pom.xml, is no reason to read the open ontologies.
            paths = (p for p in self._checked if p == self.program or p in self._open_programs)
            candidates = map(self.analyse, self._roots(paths))
        sources = ((a, source) for a in candidates for source in a.versions.values() if source)
        return next(((a, s) for a, s in sources if s.uri and self._path(s) == path), None)

    def cursor(self, uri: str, position: types.Position) -> tuple[Analysis, Source, int] | None:
        """Return what `document` does, and the offset of a position in that text."""
        if (document := self.document(uri)) is None:
            return None
        return *document, self.positions.offset(document[1], position)

    def uri(self, source: Source) -> str:
        return source.uri or self.buffers.uri(source.path)

    def location(self, location: Location) -> types.Location:
        return types.Location(self.uri(location.source), self.positions.range(location))

    def text_edits(self, change: FileChange) -> list[types.TextEdit]:
        places = ((Location(change.source, edit.span), edit.text) for edit in change.edits)
        return [types.TextEdit(self.positions.range(place), text) for place, text in places]

    def workspace_edit(self, changes: Sequence[FileChange]) -> types.WorkspaceEdit:
        """Return changes as an edit for the editor. Raises EditError if that would be unsafe."""
        for change in changes:
            require_uncompressed(change.source.path)
            self._check_encoding(change.source)
        edits = {self.uri(change.source): self.text_edits(change) for change in changes}
        if not self.client.checks_versions:
            return types.WorkspaceEdit(edits)
        versions = {buffer.uri: buffer.version for buffer in self.buffers.values()}
        identify = types.OptionalVersionedTextDocumentIdentifier
        new = (
            uri for uri in edits if uri not in versions and not self.buffers.path_of(uri).exists()
        )
        return types.WorkspaceEdit(
            document_changes=[
                *map(types.CreateFile, new),
                *(
                    types.TextDocumentEdit(identify(uri, versions.get(uri)), own)
                    for uri, own in edits.items()
                ),
            ]
        )

    @property
    def _open_programs(self) -> list[Path]:
        return [path for path, buffer in self.buffers.items() if buffer.is_program]

    @property
    def _checked(self) -> list[Path]:
        return [*self._open_programs, *filter(self.buffers.is_ontology, self.buffers)]

    def _roots(self, paths: Iterable[Path]) -> Iterator[Path]:
        ordered = sorted(paths, key=lambda path: path != self.program)
        return (path for path in ordered if self.owner(path) == path)

    def _reads(self, analysis: Analysis, ontology: Path) -> bool:
        files = (analysis.request.path, *analysis.linked.origins)
        return ontology in map(analysis.versions.editor_path, files)

    def _path(self, source: Source) -> Path:
        return self.buffers.path_of(self.uri(source))

    def _check_encoding(self, source: Source) -> None:
        """Raise EditError if the editor would misread a file, and so damage it when saving."""
        if self._path(source) not in self.buffers:
            is_misread = self.client.assumes_utf8 and not source.text.isascii()
        elif is_misread := "\ufffd" in source.text and source.path.is_file():
            source = read_source(source.path)
        if is_misread and not source.encoding.startswith("utf"):
            raise EditError(
                f"{source.path.name} is in {source.encoding.upper()}. Open it with that encoding "
                "first, or use `dlp repair --write`."
            )
