"""What a worker does: answer the editor's questions from `analysis`, in the protocol's terms."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from pathlib import Path

from lsprotocol import types

from dlprograms.analysis import hover
from dlprograms.analysis.analysis import Analysis
from dlprograms.analysis.quick_fixes import QuickFix, quick_fixes, repair_all
from dlprograms.analysis.workspace import Workspace
from dlprograms.lsp.buffers import Buffer
from dlprograms.lsp.messages import Checked, Client, Offer
from dlprograms.text.diagnostics import Diagnostic
from dlprograms.text.edits import FileChange
from dlprograms.text.errors import EditError
from dlprograms.text.files import read_source
from dlprograms.text.source import Location, Source


class Session:
    def __init__(self, client: Client) -> None:
        self._client, self._positions = client, client.positions
        self._workspace = Workspace()
        self._buffers: dict[Path, Buffer] = {}

    def update(self, changes: Mapping[Path, Buffer | None]) -> None:
        """None stands for a buffer that was closed."""
        self._buffers = {path: b for path, b in {**self._buffers, **changes}.items() if b}
        self._workspace.files.buffers = {path: b.text for path, b in self._buffers.items()}
        if None in changes.values():
            self._workspace.keep_only(self._programs)

    def check(self, path: Path, solve: bool) -> Checked:
        """An open program's diagnostics. It has none of its own if another one includes it."""
        if self._workspace.owner(path, self._programs) != path:
            return Checked({}, {})
        analysis = self._analyse(path)
        found = [f.diagnostic for f in analysis.findings] if solve else analysis.plain_problems
        by_uri = defaultdict(list)
        for diagnostic in found:
            by_uri[self._uri(diagnostic.location)].append(self._diagnostic(diagnostic))
        stamps = self._workspace.files.stamps
        return Checked(dict(by_uri), {p: stamps.get(p) for p in analysis.versions})

    def hover(self, path: Path, position: types.Position, solve: bool) -> types.Hover | None:
        """The part of a hover that needs solving, or the part that does not."""
        analysis = self._analyse(path)
        if (source := analysis.versions.get(path)) is None:
            return None
        atom = hover.atom_at(analysis, path, self._positions.offset(source, position))
        if atom is None:
            return None
        text = (hover.holding_now if solve else hover.family)(analysis, atom)
        content = types.MarkupContent(types.MarkupKind.Markdown, text)
        return types.Hover(content, self._positions.range(atom.location))

    def code_actions(self, path: Path, selection: types.Range) -> list[types.CodeAction]:
        actions = []
        for key, (fix, diagnostics) in self._fixes(path, selection).items():
            action = types.CodeAction(
                fix.title, types.CodeActionKind.QuickFix, list(map(self._diagnostic, diagnostics))
            )
            if self._client.resolves_edits and fix.is_costly:
                action.data = Offer(str(path), key)._asdict()
            else:
                try:
                    action.edit = self._edit(fix.changes())
                except EditError:
                    continue
            actions.append(action)
        return actions

    def resolve(self, offer: Offer) -> types.WorkspaceEdit:
        """The edit of a fix, for the files as they are now. Raises EditError if it is gone."""
        if found := self._fixes(Path(offer.path), None, offer.key).get(offer.key):
            return self._edit(found[0].changes())
        raise EditError("The files have changed, and this fix no longer applies.")

    def _fixes(
        self, path: Path, selection: types.Range | None, until: str | None = None
    ) -> dict[str, tuple[QuickFix, list[Diagnostic]]]:
        """The fixes in a selection, by their keys, each with the diagnostics that it mends."""
        analysis = self._analyse(path)
        found: dict[str, tuple[QuickFix, list[Diagnostic]]] = {}
        conflicts = []
        for finding in analysis.findings:
            if until not in found and self._touches(finding.diagnostic.location, path, selection):
                conflicts += [finding.diagnostic] if finding.conflict else []
                for fix in quick_fixes(analysis, finding):
                    found.setdefault(fix.key, (fix, []))[1].append(finding.diagnostic)
        if conflicts and until not in found and (everything := repair_all(analysis)):
            found[everything.key] = (everything, conflicts)
        return found

    def _touches(self, location: Location, path: Path, selection: types.Range | None) -> bool:
        if selection is None or location.source.path != path:
            return selection is None
        start, end = self._positions.span(location.source, selection)
        return start <= location.span.end and location.span.start <= end

    @property
    def _programs(self) -> list[Path]:
        return [path for path, buffer in self._buffers.items() if buffer.is_program]

    def _analyse(self, path: Path) -> Analysis:
        owner = self._workspace.owner(path, self._programs)
        return self._workspace.analyse(owner, self._client.ontology)

    def _uri(self, where: Location | FileChange) -> str:
        path = where.source.path
        return self._buffers[path].uri if path in self._buffers else path.as_uri()

    def _diagnostic(self, found: Diagnostic) -> types.Diagnostic:
        severity = types.DiagnosticSeverity
        related = [
            types.DiagnosticRelatedInformation(
                types.Location(self._uri(r.location), self._positions.range(r.location)), r.message
            )
            for r in found.related
        ]
        return types.Diagnostic(
            range=self._positions.range(found.location),
            message=found.message,
            severity=severity.Error if found.is_error else severity.Warning,
            code=found.code,
            source="dlp",
            related_information=related or None,
        )

    def _edit(self, changes: Sequence[FileChange]) -> types.WorkspaceEdit:
        for change in changes:
            self._check_encoding(change.source)
        if not self._client.checks_versions:
            return types.WorkspaceEdit({self._uri(c): self._text_edits(c) for c in changes})
        versions = {path: buffer.version for path, buffer in self._buffers.items()}
        return types.WorkspaceEdit(
            document_changes=[
                types.TextDocumentEdit(
                    types.OptionalVersionedTextDocumentIdentifier(
                        self._uri(change), versions.get(change.source.path)
                    ),
                    self._text_edits(change),
                )
                for change in changes
            ]
        )

    def _check_encoding(self, source: Source) -> None:
        """An editor that has misread a legacy encoding would damage the file when it saves it."""
        if source.path not in self._buffers:
            is_misread = self._client.assumes_utf8 and not source.text.isascii()
        elif is_misread := "\ufffd" in source.text and source.path.is_file():
            source = read_source(source.path)
        if is_misread and not source.encoding.startswith("utf"):
            raise EditError(
                f"{source.path.name} is in {source.encoding.upper()}. Open it with that encoding "
                "first, or use `dlp repair --write`."
            )

    def _text_edits(self, change: FileChange) -> list[types.TextEdit]:
        places = ((Location(change.source, edit.span), edit.text) for edit in change.edits)
        return [types.TextEdit(self._positions.range(place), text) for place, text in places]
