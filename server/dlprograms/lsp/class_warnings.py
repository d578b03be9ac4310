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
        self._last: dict[Path, CheckResult] = {}
        self._searches: dict[Path, asyncio.Task[CheckResult]] = {}

    async def post(self, path: Path, result: CheckResult) -> None:
        """Post a finished result at once, and an ontology's again with its classes."""
        earlier = self._last.get(path)
        self._last = {known: own for known, own in self._last.items() if known in self._buffers}
        if not (self._buffers.is_ontology(path) and result.state in ("consistent", "inconsistent")):
            self._publisher.post(path, result)
            return
        search = self._searches[path] = asyncio.create_task(self._search(path))
        try:
            shown = _joined(result, earlier)
            self._publisher.post(path, shown)
            await asyncio.wait([search], timeout=STALE_SECONDS)
            if not search.done() and shown != result:
                del self._last[path]
                self._publisher.post(path, shown := result)
            self._last[path] = await search
            if (whole := _joined(result, self._last[path])) != shown:
                self._publisher.post(path, whole)
        finally:
            search.cancel()
            if self._searches.get(path) is search:
                del self._searches[path]

    async def wait(self, path: Path) -> None:
        """Wait until the warnings of an ontology's last result are posted, or no longer wanted."""
        while search := self._searches.get(path):
            await asyncio.wait([search])
            await asyncio.sleep(0)

    def stop(self) -> None:
        if self._pool:
            self._pool.stop()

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


def _joined(result: CheckResult, classes: CheckResult | None) -> CheckResult:
    if classes is None:
        return result
    diagnostics = dict(result.diagnostics)
    for uri, found in classes.diagnostics.items():
        diagnostics[uri] = [*diagnostics.get(uri, ()), *found]
    return result._replace(diagnostics=diagnostics, summary=result.summary + classes.summary)
