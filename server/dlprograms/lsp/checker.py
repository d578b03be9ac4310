"""Keep the diagnostics of the open programs current."""

import asyncio
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from lsprotocol import types
from pygls.lsp.server import LanguageServer

from dlprograms.lsp.board import Board
from dlprograms.lsp.buffers import Buffer
from dlprograms.lsp.messages import Checked, code_description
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
        self,
        server: LanguageServer,
        buffers: Mapping[Path, Buffer],
        board: Board,
        reader: Worker,
        solver: Worker,
    ) -> None:
        self._server, self._buffers = server, buffers
        self._reader, self._solver = reader, solver
        self._board = board
        self._idle = asyncio.Event()
        self._idle.set()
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
        for closed in self._board.results.keys() - programs:
            self._plain.pop(closed, None)
            self._board.post(closed, None)
        # A program without files of its own is part of another, which may let go of it.
        unaffected = {
            p for p, r in self._board.results.items() if path and r.stamps and path not in r.stamps
        }
        if path and path not in programs and unaffected.issuperset(programs):
            return
        due = [path, *self._due, *(program for program in programs if program not in unaffected)]
        self._due = {program: None for program in due if program in programs}
        (self._idle.clear if self._due else self._idle.set)()
        if self._round:
            self._round.cancel()
        self._round = asyncio.create_task(self._check_all())

    @property
    def is_settled(self) -> bool:
        return self._idle.is_set()

    async def settled(self, timeout: float | None) -> None:
        """Wait until the results are those of the files as they are, or until time is up."""
        with suppress(TimeoutError):
            await asyncio.wait_for(self._idle.wait(), timeout)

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
        tasks = [solving]
        try:
            await asyncio.wait([solving], timeout=HEAD_START_SECONDS)
            if not solving.done():
                self._board.announce(path, "checking", "checking")
            # Even if the solver is quicker, reading it too keeps the reader ready for hovers.
            before, reading = self._plain.get(path), asyncio.create_task(self._read(path))
            tasks.append(reading)
            await asyncio.wait(tasks, return_when=asyncio.FIRST_COMPLETED)
            if solving.done() and not solving.exception():
                self._finish(path, solving.result())
                await reading
                return
            plain = await reading
            if not solving.done() and plain.diagnostics != (before.diagnostics if before else {}):
                self._board.post(path, plain)
            try:
                result = await with_progress(self._server, f"Checking {path.name}", solving)
            except DlpError as error:
                self._failed.add(path)
                result = self._with_failure(path, plain, error)
            self._finish(path, result)
        finally:
            for task in tasks:
                task.cancel()

    def _finish(self, path: Path, result: Checked) -> None:
        self._due.pop(path, None)
        self._board.post(path, result)
        if not self._due:
            self._idle.set()

    async def _read(self, path: Path) -> Checked:
        try:
            self._plain[path] = await self._reader.call("diagnostics.check", path, False)
        except DlpError:
            # The solver meets the same fault, and reports it.
            self._plain[path] = Checked({}, {})
        return self._plain[path]

    def _with_failure(self, path: Path, plain: Checked, error: DlpError) -> Checked:
        is_limit, uri = isinstance(error, LimitError), self._buffers[path].uri
        code = "limit" if is_limit else "internal"
        failure = types.Diagnostic(
            range=types.Range(types.Position(0, 0), types.Position(1, 0)),
            message=f"{error} {_ADVICE}" if is_limit else str(error),
            severity=types.DiagnosticSeverity.Warning,
            code=code,
            code_description=code_description(code),
            source="dlp",
        )
        diagnostics = {**plain.diagnostics, uri: [failure, *plain.diagnostics.get(uri, ())]}
        return plain._replace(diagnostics=diagnostics, state="stopped", summary="reasoning stopped")

    async def _watch(self) -> None:
        """Notice changes on the disk, which editors report only in part."""
        noticed: dict[Path, object] = {}
        while True:
            await asyncio.sleep(POLL_SECONDS)
            known = [
                pair for result in self._board.results.values() for pair in result.stamps.items()
            ]
            for path, old in known:
                new = stamp(path)
                if path not in self._buffers and old != new and noticed.get(path) != (old, new):
                    noticed[path] = (old, new)
                    self.changed(path)
