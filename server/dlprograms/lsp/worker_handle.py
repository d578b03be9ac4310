"""The server's side of one worker process: starting it, calling it, and saying why it ended."""

import asyncio
import logging
import pickle
import signal
import subprocess
import sys
from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from threading import Thread
from time import monotonic
from typing import IO, cast

from dlprograms.lsp.buffers import Buffer
from dlprograms.lsp.messages import Client, Inbox, ProgressReport
from dlprograms.lsp.settings import Settings
from dlprograms.text.pipes import await_greeting

_SECONDS_TO_START = 60
_SECONDS_TO_END = 1
_KILLS = (-9, -15, 15)
"""The statuses of a process that something else has ended. The last is that of Windows."""


class EndedError(Exception):
    """A worker is gone. The message says how it ended."""

    def __init__(self, cause: str, *, had_started: bool, was_killed: bool = False) -> None:
        super().__init__(cause)
        self.had_started, self.was_killed = had_started, was_killed


class Worker:
    """Runs the functions of `replies`, one call at a time, on the buffers as they are then."""

    def __init__(self, client: Client) -> None:
        """Start the process. Raises OSError."""
        # -P keeps the current folder, which is the user's workspace, off the module path.
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-m", "dlprograms.lsp.worker"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
        self.pid = self._process.pid
        self._calls = cast(IO[bytes], self._process.stdin)
        self._answers = cast(IO[bytes], self._process.stdout)
        self._sent: Mapping[Path, Buffer] = {}
        self._last_line = ""
        # The log passes through the server, so a worker that has lost its server cannot write it.
        self._relay = Thread(target=self._relay_log, daemon=True)
        self._relay.start()
        self._thread = ThreadPoolExecutor(max_workers=1)
        self.seconds_to_start, self.has_caches = 0.0, False
        self.started = asyncio.create_task(self._start(client))
        """A task that ends once the worker can be called, with the error if it could not start."""

    async def call(
        self,
        buffers: Mapping[Path, Buffer],
        settings: Settings,
        program: Path | None,
        reply: str,
        arguments: tuple[object, ...],
        inbox: Inbox,
    ) -> object:
        """Return the answer, which may be a DlpError. Raises EndedError."""
        if failure := await self.started:
            raise failure
        sent, self._sent, self.has_caches = self._sent, dict(buffers), True
        changes = {
            p: buffers.get(p) for p in [*buffers, *sent] if buffers.get(p) is not sent.get(p)
        }
        call = (changes, settings.options, settings.budget, program, reply, arguments)
        inbox.started = monotonic()
        return await asyncio.wrap_future(self._thread.submit(self._exchange, call, inbox))

    def kill(self) -> None:
        """End the process, without waiting for the system to take its memory back."""
        self.started.cancel()
        self._process.kill()
        Thread(target=self._clean_up, daemon=True).start()

    def _clean_up(self) -> None:
        # Closing the pipe ends the real interpreter too, where the process is only its launcher.
        with suppress(OSError):
            self._calls.close()
        self._process.wait()
        self._thread.shutdown()
        self._answers.close()

    async def _start(self, client: Client) -> EndedError | None:
        began = monotonic()
        try:
            async with asyncio.timeout(_SECONDS_TO_START):
                await asyncio.wrap_future(self._thread.submit(self._introduce, client))
        except TimeoutError:
            return EndedError(f"it was not ready after {_SECONDS_TO_START} s", had_started=False)
        except EndedError as error:
            return error
        self.seconds_to_start = monotonic() - began
        return None

    def _introduce(self, client: Client) -> None:
        try:
            await_greeting(self._answers, self._log)
            self._send(client)
        except (EOFError, OSError, ValueError):
            raise self._ending(had_started=False) from None

    def _exchange(self, call: object, inbox: Inbox) -> object:
        try:
            self._send(call)
            while isinstance(received := pickle.load(self._answers), ProgressReport):
                inbox.report = received
        except (EOFError, OSError, ValueError, pickle.UnpicklingError):
            raise self._ending(had_started=True) from None
        return received

    def _send(self, message: object) -> None:
        self._calls.write(pickle.dumps(message))
        self._calls.flush()

    def _ending(self, had_started: bool) -> EndedError:
        with suppress(subprocess.TimeoutExpired):
            self._process.wait(_SECONDS_TO_END)
        self._relay.join(_SECONDS_TO_END)
        status = self._process.returncode
        cause = "it stopped answering" if status is None else f"it ended with status {status}"
        with suppress(ValueError):
            cause = f"it was ended by {signal.Signals(-(status or 0)).name}"
        if self._last_line and not had_started:
            cause += f", after it had printed “{self._last_line}”"
        return EndedError(cause, had_started=had_started, was_killed=status in _KILLS)

    def _relay_log(self) -> None:
        with cast(IO[bytes], self._process.stderr) as log:
            for line in log:
                self._log(line)

    def _log(self, line: bytes) -> None:
        if text := line.decode(errors="replace").rstrip():
            self._last_line = text[:300]
            logging.warning("%s", text)
