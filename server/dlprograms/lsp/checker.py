"""Keep the diagnostics of the open programs current."""

import asyncio
from collections import defaultdict
from collections.abc import Mapping
from pathlib import Path

from lsprotocol import types
from pygls.lsp.server import LanguageServer

from dlprograms.lsp.buffers import Buffer, path_of
from dlprograms.lsp.messages import Checked
from dlprograms.lsp.progress import with_progress
from dlprograms.lsp.workers import Worker
from dlprograms.text.errors import DlpError, LimitError
from dlprograms.text.files import stamp

DEBOUNCE_SECONDS = 0.03
HEAD_START_SECONDS = 0.3
"""How long the solver has before the diagnostics that need no solving are shown by themselves."""
POLL_SECONDS = 0.5

_ADVICE = (
    "Nothing is known about consistency. Look for a rule that makes new values without end, "
    "or raise dlp.budget.seconds or dlp.budget.megabytes."
)


class Checker:
    def __init__(
        self, server: LanguageServer, buffers: Mapping[Path, Buffer], reader: Worker, solver: Worker
    ) -> None:
        self._server, self._buffers = server, buffers
        self._reader, self._solver = reader, solver
        self._results: dict[Path, Checked] = {}
        self._plain: dict[Path, Checked] = {}
        """For each program, the last result that needed no solving."""
        self._failed: set[Path] = set()
        self._due: dict[Path, None] = {}
        self._round: asyncio.Task[None] | None = None
        self._watcher = asyncio.create_task(self._watch())

    def changed(self, path: Path | None = None) -> None:
        """Start over with what a file affects, or with everything.

        This is the one place where stale work is dropped: its results are never delivered.
        """
        programs = [found for found, buffer in self._buffers.items() if buffer.is_program]
        for closed in self._results.keys() - programs:
            self._plain.pop(closed, None)
            self._publish(closed, None)
        # A program without files of its own is part of another, which may let go of it.
        unaffected = {
            p for p, r in self._results.items() if path and r.stamps and path not in r.stamps
        }
        if path and path not in programs and unaffected.issuperset(programs):
            return
        due = [path, *self._due, *(program for program in programs if program not in unaffected)]
        self._due = {program: None for program in due if program in programs}
        if self._round:
            self._round.cancel()
        self._round = asyncio.create_task(self._check_all())

    def has_failed(self, path: Path) -> bool:
        """Whether reasoning about the files as they are was stopped, and would be again."""
        return path in self._failed and path not in self._due

    def stop(self) -> None:
        for task in filter(None, (self._round, self._watcher)):
            task.cancel()

    async def _check_all(self) -> None:
        await asyncio.sleep(DEBOUNCE_SECONDS)
        await asyncio.gather(*map(self._check, self._due))

    async def _check(self, path: Path) -> None:
        self._failed.discard(path)
        solving = asyncio.create_task(self._solver.call("diagnostics.check", path, True))
        try:
            await asyncio.wait([solving], timeout=HEAD_START_SECONDS)
            if solving.done() and not solving.exception():
                self._publish(path, solving.result())
                self._due.pop(path, None)
                # Reading it too keeps the reader ready for hovers.
                await self._read(path)
                return
            before, plain = self._plain.get(path), await self._read(path)
            if not solving.done() and plain.diagnostics != (before.diagnostics if before else {}):
                self._publish(path, plain)
            try:
                result = await with_progress(self._server, f"Checking {path.name}", solving)
            except DlpError as error:
                self._failed.add(path)
                result = self._with_failure(path, plain, error)
            self._publish(path, result)
            self._due.pop(path, None)
        finally:
            solving.cancel()

    async def _read(self, path: Path) -> Checked:
        try:
            self._plain[path] = await self._reader.call("diagnostics.check", path, False)
        except DlpError:
            # The solver meets the same fault, and reports it.
            self._plain[path] = Checked({}, {})
        return self._plain[path]

    def _with_failure(self, path: Path, plain: Checked, error: DlpError) -> Checked:
        is_limit, uri = isinstance(error, LimitError), self._buffers[path].uri
        failure = types.Diagnostic(
            range=types.Range(types.Position(0, 0), types.Position(1, 0)),
            message=f"{error} {_ADVICE}" if is_limit else str(error),
            severity=types.DiagnosticSeverity.Warning,
            code="limit" if is_limit else "internal",
            source="dlp",
        )
        diagnostics = {**plain.diagnostics, uri: [failure, *plain.diagnostics.get(uri, ())]}
        return plain._replace(diagnostics=diagnostics)

    def _publish(self, path: Path, result: Checked | None) -> None:
        """Replace one program's diagnostics. Other programs may have some in the same files."""
        old = self._results.pop(path, Checked({}, {}))
        touched = dict.fromkeys(old.diagnostics)
        if result:
            self._results[path] = result
            touched |= dict.fromkeys([*result.diagnostics, self._buffers[path].uri])
        merged: dict[str, list[types.Diagnostic]] = defaultdict(list)
        for checked in self._results.values():
            for uri, diagnostics in checked.diagnostics.items():
                merged[uri] += [found for found in diagnostics if found not in merged[uri]]
        for uri in touched:
            buffer = self._buffers.get(path_of(uri))
            version = buffer.version if buffer else None
            params = types.PublishDiagnosticsParams(uri, merged[uri], version)
            self._server.text_document_publish_diagnostics(params)

    async def _watch(self) -> None:
        """Notice changes on the disk, which editors report only in part."""
        noticed: dict[Path, object] = {}
        while True:
            await asyncio.sleep(POLL_SECONDS)
            known = [pair for result in self._results.values() for pair in result.stamps.items()]
            for path, old in known:
                new = stamp(path)
                if path not in self._buffers and old != new and noticed.get(path) != (old, new):
                    noticed[path] = (old, new)
                    self.changed(path)
