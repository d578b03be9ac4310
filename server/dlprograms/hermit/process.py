"""The caller's side of the process that runs HermiT."""

import os
import pickle
import subprocess
import sys
from contextlib import suppress
from pathlib import Path
from queue import Empty, SimpleQueue
from threading import TIMEOUT_MAX, Thread
from typing import IO, cast

from dlprograms.hermit.messages import (
    STANDING_TBOXES,
    TOO_DEEP,
    Cause,
    Check,
    Groups,
    Interrupt,
    Tbox,
    UndecidedError,
)
from dlprograms.ontology.model import Assertion
from dlprograms.text.pipes import await_greeting

_SECONDS_TO_START = 60
_SECONDS_TO_OBEY = 0.25
_JAVA_SETTINGS = ("CLASSPATH", "JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS")
"""Variables that are not passed on, since they could load agents, open ports or grow the heap."""

_Answer = bool | UndecidedError | None
"""None says that the process has ended."""


class HermitProcess:
    """A child process that answers one check at a time, and ends when its input closes."""

    def __init__(self, jvm: Path, jar: Path) -> None:
        # -P keeps the current folder, which is the user's workspace, off the module path.
        self._child = subprocess.Popen(
            [sys.executable, "-P", "-m", "dlprograms.hermit.child", jvm, jar],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env={name: value for name, value in os.environ.items() if name not in _JAVA_SETTINGS},
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
        self._requests = cast(IO[bytes], self._child.stdin)
        self._owner = os.getpid()
        self._is_ready = False
        self._standing: list[tuple[Tbox, int]] = []
        """Each TBox that the child has, with its slot. The last was used most recently."""
        self._answers: SimpleQueue[_Answer] = SimpleQueue()
        Thread(target=self._listen, daemon=True).start()

    @property
    def is_usable(self) -> bool:
        """Whether it is running, or still has to say why it could not start."""
        return self._owner == os.getpid() and (not self._is_ready or self._child.poll() is None)

    def check(
        self, tbox: Tbox, assertions: tuple[Assertion, ...], distinct: Groups, seconds: float
    ) -> bool:
        if seconds <= 0:
            raise UndecidedError(Cause.TIMEOUT, "No time was left for HermiT.")
        try:
            self._await_start()
            slot, is_new = self._slot_for(tbox)
            self._send(Check(slot, tbox if is_new else None, assertions, distinct))
            answer = self._await_answer(seconds)
        except BaseException as error:
            self.kill()  # A late answer must not be taken for that of the next check.
            if isinstance(error, RecursionError):
                raise UndecidedError(Cause.REFUSED, TOO_DEEP) from None
            raise
        if isinstance(answer, UndecidedError):
            raise answer
        return answer

    def kill(self) -> None:
        self._is_ready = True
        self._child.kill()
        with suppress(OSError):
            self._requests.close()
        self._child.wait()

    def _await_start(self) -> None:
        if not self._is_ready:
            with suppress(Empty):
                self._is_ready = self._answers.get(timeout=_SECONDS_TO_START) is True
        if not self._is_ready:
            raise UndecidedError(Cause.NO_JAVA, "The Java that was found could not be started.")

    def _await_answer(self, seconds: float) -> bool | UndecidedError:
        try:
            answer = self._answers.get(timeout=min(seconds, TIMEOUT_MAX / 2))
        except Empty:
            self._send(Interrupt())
            with suppress(Empty):
                if (answer := self._answers.get(timeout=_SECONDS_TO_OBEY)) is not None:
                    return answer if isinstance(answer, bool) else _timeout(seconds)
            raise _timeout(seconds) from None
        if answer is None:
            raise UndecidedError(Cause.REFUSED, "HermiT stopped unexpectedly.")
        return answer

    def _slot_for(self, tbox: Tbox) -> tuple[int, bool]:
        """Return the slot of a TBox, and whether it has yet to be sent.

        TBoxes are compared and not hashed, since that is at once when they share their axioms.
        """
        standing = self._standing
        found = next((at for at, (known, _) in enumerate(standing) if known == tbox), None)
        if found is None and len(standing) < STANDING_TBOXES:
            slot = len(standing)
        else:
            _, slot = standing.pop(found or 0)
        standing.append((tbox, slot))
        return slot, found is None

    def _send(self, request: Check | Interrupt) -> None:
        data = pickle.dumps(request)
        with suppress(OSError, ValueError):  # The listener reports that the child has ended.
            self._requests.write(data)
            self._requests.flush()

    def _listen(self) -> None:
        stream = cast(IO[bytes], self._child.stdout)
        with stream, suppress(EOFError, OSError, pickle.UnpicklingError):
            await_greeting(stream)
            while True:
                self._answers.put(pickle.load(stream))
        self._answers.put(None)


def _timeout(seconds: float) -> UndecidedError:
    return UndecidedError(Cause.TIMEOUT, f"HermiT did not finish in {seconds:.3g} s.")
