"""What passes between the command's two processes: the supervisor, and the child that works."""

import pickle
from collections.abc import Iterator, Sequence
from contextlib import suppress
from enum import IntEnum
from threading import Lock
from time import monotonic
from typing import IO, Any, NamedTuple

from dlprograms.text.edits import FileChange

GREETING = b"\0dlp is at work\n"
"""The child's first bytes. Whatever Python printed before them, at its start, is no message."""
_BATCH_SECONDS = 0.02


class Status(IntEnum):
    FINE = 0
    FAULT = 1
    """Errors in the files, an inconsistent program, or no repair."""
    WRONG_CALL = 2
    LIMIT = 3
    INTERNAL_ERROR = 70
    HUNG_UP = 129
    INTERRUPTED = 130
    TERMINATED = 143


class Say(NamedTuple):
    """Lines to print."""

    text: str
    is_result: bool
    """A result goes to standard output, and anything else to standard error."""
    status: Status
    """The status so far, which stands if the reader stops reading here."""
    coloured: str | None = None
    """The text for a terminal, if it has colours. It is safe to print as it is."""
    data: bytes | None = None
    """What a file or a pipe gets instead of the text, whatever its encoding."""


class More(NamedTuple):
    """The items that a list has gained since the last snapshot."""

    items: list[Any]


class Snapshot(NamedTuple):
    """How far the work has come. If the child dies, the reply is made from the latest one."""

    stages: tuple[str, ...]
    data: dict[str, Any]
    """The JSON reply so far. A value may be `More`."""


class Write(NamedTuple):
    """Asks the supervisor to change files. It answers with `Written`."""

    changes: Sequence[FileChange]
    names: list[str]
    """The names of the files, as they are shown."""


class Done(NamedTuple):
    """The child's last message."""

    status: Status
    data: dict[str, Any]


class Stop(NamedTuple):
    """Tells the child to say what it knows, and to end."""

    status: Status
    reason: str


class Written(NamedTuple):
    """Answers `Write`, with the reason if it failed."""

    error: str | None


Report = Say | Snapshot | Write | Done
"""A message from the child."""


class Channel:
    """One process's ends of the two pipes. Any thread may send, and one receives."""

    def __init__(self, incoming: IO[bytes], outgoing: IO[bytes]) -> None:
        self._incoming, self._outgoing = incoming, outgoing
        self._sending = Lock()
        self._flushed_at = 0.0

    def greet(self) -> None:
        self._put(GREETING)

    def await_greeting(self) -> bool:
        """Return whether the child got as far as its greeting."""
        return any(line.endswith(GREETING) for line in iter(self._incoming.readline, b""))

    def send(self, message: object) -> None:
        """Send a message.

        Results in quick succession go in batches, since waking the other process for each is slow.
        The next snapshot takes the last of them along.
        """
        is_result = isinstance(message, Say) and message.is_result
        may_wait = is_result and monotonic() - self._flushed_at < _BATCH_SECONDS
        self._put(pickle.dumps(message), may_wait)

    def receive(self) -> Iterator[Any]:
        """Yield messages until the other process ends. One that it left unfinished is dropped."""
        with suppress(EOFError, OSError, pickle.UnpicklingError):
            while True:
                yield pickle.load(self._incoming)

    def close(self) -> None:
        for stream in (self._outgoing, self._incoming):
            with self._sending, suppress(OSError):
                stream.close()

    def _put(self, data: bytes, may_wait: bool = False) -> None:
        # If the other process has ended, the thread that receives will notice.
        with self._sending, suppress(OSError, ValueError):
            self._outgoing.write(data)
            if not may_wait:
                self._outgoing.flush()
                self._flushed_at = monotonic()
