"""Keep the diagnostics of the open programs current."""

import asyncio
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from pygls.lsp.server import LanguageServer

from dlprograms.lsp.board import Board
from dlprograms.lsp.buffers import Buffer
from dlprograms.lsp.failures import with_failure
from dlprograms.lsp.messages import Checked, Inbox
from dlprograms.lsp.progress import with_progress
from dlprograms.lsp.workers import Worker
from dlprograms.text.errors import DlpError
from dlprograms.text.files import stamp

DEBOUNCE_SECONDS = 0.03
HEAD_START_SECONDS = 0.3
"""How long the solver has before the diagnostics that need no solving are shown by themselves."""
POLL_SECONDS = 0.5

_TICK = 0.15
"""How long an unfinished result must last to be shown."""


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
        self._told: set[Path] = set()
        """The programs whose running check has posted something that should not wait."""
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
        self._told.clear()
        (self._idle.clear if self._due else self._idle.set)()
        if self._round:
            self._round.cancel()
        self._round = asyncio.create_task(self._check_all())

    @property
    def is_settled(self) -> bool:
        return self._idle.is_set()

    async def settled(self, timeout: float | None) -> None:
        """Wait until the results are those of the files as they are, or until time is up."""
        if timeout is not None and self._told.issuperset(self._due):
            return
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
        inbox, solver = Inbox(), self._solver
        solving = asyncio.create_task(solver.call("diagnostics.check", path, True, inbox=inbox))
        tasks: list[asyncio.Task[Any]] = [solving]
        try:
            await asyncio.wait([solving], timeout=HEAD_START_SECONDS)
            if not solving.done():
                self._board.announce(path, "checking", "checking")
            # Even if the solver is quicker, reading it too keeps the reader ready for hovers.
            before, reading = self._plain.get(path), asyncio.create_task(self._read(path))
            showing = asyncio.create_task(self._show_meanwhile(path, inbox, reading, before))
            tasks += [reading, showing]
            try:
                result = await with_progress(self._server, inbox, f"Checking {path.name}", solving)
            except DlpError as error:
                self._failed.add(path)
                known = inbox.news.if_stopped
                if known is None or (reading.done() and not known.stamps):
                    known = await reading
                result = with_failure(known, self._buffers[path].uri, error, inbox.news)
            showing.cancel()
            self._finish(path, result)
            await reading
        finally:
            for task in tasks:
                task.cancel()

    async def _show_meanwhile(
        self, path: Path, inbox: Inbox, reading: asyncio.Task[Checked], before: Checked | None
    ) -> None:
        """Post what is known while the solver works, but keep the last result until it is news."""
        is_read, posted = False, None
        while True:
            earlier = inbox.news.so_far
            await (asyncio.sleep(_TICK) if is_read else asyncio.wait([reading], timeout=_TICK))
            if reading.done() and not is_read:
                is_read, plain = True, reading.result()
                if not posted and plain.diagnostics != (before.diagnostics if before else {}):
                    self._board.post(path, plain)
                continue
            activity, suspect, known, _ = inbox.news
            if known is None or known != earlier:
                continue
            if suspect and activity.is_worth_showing:
                known = known.adding(*suspect)
            if known != posted and (posted or self._is_news(path, known)):
                if known.state != "checking" or suspect:
                    self._told.add(path)
                self._board.post(path, posted := known)

    def _is_news(self, path: Path, known: Checked) -> bool:
        """Return whether an unfinished result has a verdict, or a diagnostic that is not shown."""
        shown = self._board.results.get(path, Checked({}, {})).diagnostics
        return known.state != "checking" or any(
            found not in shown.get(uri, ())
            for uri, group in known.diagnostics.items()
            for found in group
        )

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
