"""The server's side of a worker process: calling it, watching it, and replacing it.

clingo cannot be interrupted while it grounds, so work is stopped by ending the process.
"""

import asyncio
import pickle
import subprocess
import sys
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from time import monotonic
from typing import Any

from dlprograms.lsp.buffers import Buffer
from dlprograms.lsp.messages import Client, Inbox, News
from dlprograms.lsp.settings import Settings
from dlprograms.text.errors import DlpError, LimitError

_TICK = 0.1
_SHORT = 1.5
_LEAST_PATIENCE = 2.0
"""Work that nobody waits for may run this long, since a new worker starts with empty caches."""


class _DiedError(Exception):
    pass


class Worker:
    """Runs the functions of `replies`, one call at a time, on the buffers as they are then."""

    def __init__(self, client: Client, buffers: Mapping[Path, Buffer], settings: Settings) -> None:
        self._client, self._buffers, self._settings = client, buffers, settings
        self._turn = asyncio.Lock()
        self._patience = _LEAST_PATIENCE
        self._started = 0.0
        self._jobs: set[asyncio.Task[None]] = set()
        self._start()

    @property
    def is_occupied(self) -> bool:
        """Whether it is at work that has already proved long."""
        return self._turn.locked() and monotonic() - self._started > _SHORT

    async def call(self, reply: str, *arguments: object, inbox: Inbox | None = None) -> Any:
        """Raises DlpError. Cancelling the call abandons the work. `inbox` gets its news."""
        answer = asyncio.get_running_loop().create_future()
        job = asyncio.create_task(self._run(reply, arguments, answer, inbox or Inbox()))
        self._jobs.add(job)
        job.add_done_callback(self._jobs.discard)
        return await answer

    def stop(self) -> None:
        for job in self._jobs:
            job.cancel()
        self._kill()

    def _kill(self) -> None:
        # Closing the pipe ends the real interpreter too, where the process is only its launcher.
        self._process.kill()
        self._process.wait()
        with suppress(OSError):
            assert self._process.stdin
            self._process.stdin.close()

    def _start(self) -> None:
        # -P keeps the current folder, which is the user's workspace, off the module path.
        command = [sys.executable, "-P", "-m", "dlprograms.lsp.worker"]
        self._process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self._sent: dict[Path, Buffer] = {}
        self._greeting = pickle.dumps(self._client)

    def _restart(self) -> None:
        self._kill()
        self._start()

    async def _run(
        self, reply: str, arguments: object, answer: asyncio.Future[Any], inbox: Inbox
    ) -> None:
        async with self._turn:
            result: object = DlpError("The reasoner's process ended unexpectedly, twice.")
            for _ in range(2):
                if answer.done():
                    return
                try:
                    result = await self._supervise(reply, arguments, answer, inbox)
                    break
                except _DiedError:
                    self._restart()
        if answer.done():
            return
        if isinstance(result, DlpError):
            answer.set_exception(result)
        else:
            answer.set_result(result)

    async def _supervise(
        self, reply: str, arguments: object, answer: asyncio.Future[Any], inbox: Inbox
    ) -> Any:
        buffers, sent = dict(self._buffers), self._sent
        changes = {
            p: buffers.get(p) for p in {*buffers, *sent} if buffers.get(p) is not sent.get(p)
        }
        call = (changes, self._settings.options, self._settings.budget, reply, arguments)
        message = self._greeting + pickle.dumps(call)
        self._sent, self._greeting = buffers, b""
        started = self._started = inbox.started = monotonic()
        exchange = asyncio.create_task(asyncio.to_thread(_exchange, self._process, message, inbox))
        try:
            while not (await asyncio.wait([exchange], timeout=_TICK))[0]:
                elapsed = monotonic() - started
                used = self._settings.budget.overrun(elapsed, self._process.pid)
                if used or (answer.cancelled() and elapsed > self._patience):
                    self._restart()
                    during = inbox.news.activity.during
                    return LimitError(f"Reasoning was stopped after it had used {used}{during}.")
        except asyncio.CancelledError:
            self._kill()
            raise
        self._patience = max(self._patience, 1.5 * (monotonic() - started))
        if isinstance(result := exchange.result(), _DiedError):
            raise result
        return result


def _exchange(process: subprocess.Popen[bytes], message: bytes, inbox: Inbox) -> object:
    assert process.stdin and process.stdout
    try:
        process.stdin.write(message)
        process.stdin.flush()
        while isinstance(received := pickle.load(process.stdout), News):
            inbox.news = received
        return received
    except (EOFError, OSError, ValueError, pickle.UnpicklingError):
        return _DiedError()
