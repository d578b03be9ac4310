"""The last step of an ontology's check: the warnings about classes that can have no member.

It can take many seconds, and the calls about one file run in their order. So it has workers of its
own, and no fix or hover waits for it.
"""

import asyncio
from collections.abc import Callable
from pathlib import Path

from pygls.lsp.server import LanguageServer

from dlprograms.lsp.buffers import Buffers
from dlprograms.lsp.failures import classes_failure
from dlprograms.lsp.messages import CheckResult, Inbox
from dlprograms.lsp.pool import Pool
from dlprograms.lsp.progress import with_progress
from dlprograms.lsp.publisher import Publisher
from dlprograms.text.errors import DlpError

STALE_SECONDS = 2.0
"""How long the warnings from before an edit stay, so that they do not flicker while one types."""
_NONE = CheckResult({}, {})


class ClassWarnings:
    def __init__(
        self,
        server: LanguageServer,
        buffers: Buffers,
        publisher: Publisher,
        start_pool: Callable[[], Pool],
    ) -> None:
        """`start_pool` is called when the first ontology has its verdict."""
        self._server, self._buffers, self._publisher = server, buffers, publisher
        self._start_pool = start_pool
        self._pool: Pool | None = None
        self._results: dict[Path, CheckResult] = {}
        """For each ontology that has a verdict, the result of its check."""
        self._warnings: dict[Path, CheckResult] = {}
        """What the last search added to that. It may be from before an edit."""
        self._searches: dict[Path, asyncio.Task[None]] = {}

    def post(self, path: Path, result: CheckResult) -> None:
        """Post a finished result. An ontology's gets the warnings that were last found for it."""
        if self._buffers.is_ontology(path) and result.state in ("consistent", "inconsistent"):
            self._results[path] = result
            result = _joined(result, self._warnings.get(path, _NONE))
        else:
            self.forget(path)
        self._publisher.post(path, result)

    def renew(self, path: Path) -> asyncio.Task[None]:
        """Start a task that brings the warnings of the result just posted up to date."""
        task = self._searches[path] = asyncio.create_task(self._renew(path))
        return task

    async def wait(self, path: Path) -> None:
        """Wait until the warnings of an ontology's last result are posted, or no longer wanted."""
        if path in self._searches:
            await asyncio.wait([self._searches[path]])

    def forget(self, path: Path) -> None:
        for known in (self._results, self._warnings, self._searches):
            known.pop(path, None)

    def stop(self) -> None:
        if self._pool:
            self._pool.stop()

    async def _renew(self, path: Path) -> None:
        if path not in self._results:
            return
        search = asyncio.create_task(self._search(path))
        try:
            await asyncio.wait([search], timeout=STALE_SECONDS)
            if not search.done():
                self._show(path, _NONE)
            self._show(path, await search)
        finally:
            search.cancel()

    def _show(self, path: Path, warnings: CheckResult) -> None:
        old, self._warnings[path] = self._warnings.get(path, _NONE), warnings
        if warnings.diagnostics != old.diagnostics:
            self.post(path, self._results[path])

    async def _search(self, path: Path) -> CheckResult:
        pool = self._pool = self._pool or self._start_pool()
        call = pool.call(path, "diagnostics.empty_classes", path, inbox=(inbox := Inbox()))
        try:
            found: CheckResult = await with_progress(
                self._server, inbox, f"Checking {path.name}", call
            )
        except DlpError as error:
            return CheckResult({self._buffers[path].uri: [classes_failure(error)]}, {})
        return found


def _joined(result: CheckResult, classes: CheckResult) -> CheckResult:
    diagnostics = dict(result.diagnostics)
    for uri, found in classes.diagnostics.items():
        diagnostics[uri] = [*diagnostics.get(uri, ()), *found]
    return result._replace(diagnostics=diagnostics, summary=result.summary + classes.summary)
