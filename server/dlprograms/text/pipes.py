"""Standard output as a channel to another process, safe from whatever else prints there."""

import os
import signal
import sys
from collections.abc import Callable
from contextlib import suppress
from typing import IO

_GREETING = b"\0dlprograms is ready\0\n"
_PR_SET_PDEATHSIG = 1


def take_output() -> IO[bytes]:
    """Return the pipe that was standard output. What is printed from now on goes to the log.

    That also holds for C code, and for text that Python has so far only buffered.
    """
    pipe = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    with suppress(OSError):
        sys.stdout.flush()
    return pipe


def greet(pipe: IO[bytes]) -> None:
    """Mark the end of what Python, or code that it ran at its start, has printed on a pipe."""
    pipe.write(_GREETING)
    pipe.flush()


def await_greeting(pipe: IO[bytes], log: Callable[[bytes], object] | None = None) -> None:
    """Read a pipe up to its greeting, and log each line before that. Raises EOFError."""
    for line in pipe:
        if log:
            log(line.removesuffix(_GREETING))
        if line.endswith(_GREETING):
            return
    raise EOFError


def end_with_parent() -> None:
    """Have Linux kill this process when its parent ends.

    A thread that watches a pipe cannot do so while native code holds the GIL.
    """
    if sys.platform == "linux":
        with suppress(ImportError, OSError, AttributeError):
            import ctypes

            ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, ctypes.c_ulong(signal.SIGKILL))
