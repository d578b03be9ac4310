"""A worker's state, and the step between the protocol's terms and those of `analysis`."""

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

from lsprotocol import types

from dlprograms.analysis.analysis import Analysis
from dlprograms.analysis.options import Options
from dlprograms.analysis.workspace import Workspace
from dlprograms.lsp.buffers import Buffer, path_of
from dlprograms.lsp.messages import Checked, Client
from dlprograms.text.edits import FileChange
from dlprograms.text.errors import EditError
from dlprograms.text.files import read_source
from dlprograms.text.source import Location, Source


class Session:
    def __init__(self, client: Client) -> None:
        self.client, self.positions = client, client.positions
        self.workspace = Workspace()
        self.so_far: Callable[[], tuple[Checked, Checked]] | None = None
        """Gives what the running check knows, and the same if it is stopped. Any thread may ask."""
        self._settings = Options()
        self._buffers: dict[Path, Buffer] = {}

    def update(self, changes: Mapping[Path, Buffer | None], settings: Options) -> None:
        """None stands for a buffer that was closed."""
        if settings != self._settings:
            self._settings = settings
            self.workspace.forget_analyses()
        self._buffers = {path: b for path, b in {**self._buffers, **changes}.items() if b}
        self.workspace.files.buffers = {path: b.text for path, b in self._buffers.items()}
        if None in changes.values():
            self.workspace.keep_only(self._open_programs)

    def programs(self) -> list[Analysis]:
        """The open programs, but for those that another one includes."""
        return [self.analyse(path) for path in self._open_programs if self.owner(path) == path]

    def owner(self, path: Path) -> Path:
        return self.workspace.owner(path, self._open_programs)

    def analyse(self, path: Path) -> Analysis:
        """The program that a `.dlp` file is part of."""
        return self.workspace.analyse(
            self.owner(path), self.client.ontology, settings=self._settings
        )

    def document(self, uri: str) -> tuple[Analysis, Source] | None:
        """A file's text, and the program that it belongs to. It may be an ontology file."""
        path = path_of(uri)
        candidates = [self.analyse(path)] if path in self._open_programs else self.programs()
        sources = ((analysis, analysis.versions.get(path)) for analysis in candidates)
        return next(((analysis, source) for analysis, source in sources if source), None)

    def uri(self, path: Path) -> str:
        return self._buffers[path].uri if path in self._buffers else path.as_uri()

    def location(self, location: Location) -> types.Location:
        return types.Location(self.uri(location.source.path), self.positions.range(location))

    def text_edits(self, change: FileChange) -> list[types.TextEdit]:
        places = ((Location(change.source, edit.span), edit.text) for edit in change.edits)
        return [types.TextEdit(self.positions.range(place), text) for place, text in places]

    def workspace_edit(self, changes: Sequence[FileChange]) -> types.WorkspaceEdit:
        """Raises EditError."""
        for change in changes:
            self._check_encoding(change.source)
        edits = {change.source.path: self.text_edits(change) for change in changes}
        if not self.client.checks_versions:
            return types.WorkspaceEdit({self.uri(path): own for path, own in edits.items()})
        versions = {path: buffer.version for path, buffer in self._buffers.items()}
        identify = types.OptionalVersionedTextDocumentIdentifier
        new = (path for path in edits if path not in self._buffers and not path.exists())
        return types.WorkspaceEdit(
            document_changes=[
                *(types.CreateFile(path.as_uri()) for path in new),
                *(
                    types.TextDocumentEdit(identify(self.uri(path), versions.get(path)), own)
                    for path, own in edits.items()
                ),
            ]
        )

    @property
    def _open_programs(self) -> list[Path]:
        return [path for path, buffer in self._buffers.items() if buffer.is_program]

    def _check_encoding(self, source: Source) -> None:
        """An editor that has misread a legacy encoding would damage the file when it saves it."""
        if source.path not in self._buffers:
            is_misread = self.client.assumes_utf8 and not source.text.isascii()
        elif is_misread := "\ufffd" in source.text and source.path.is_file():
            source = read_source(source.path)
        if is_misread and not source.encoding.startswith("utf"):
            raise EditError(
                f"{source.path.name} is in {source.encoding.upper()}. Open it with that encoding "
                "first, or use `dlp repair --write`."
            )
