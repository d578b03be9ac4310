"""Start the child that does the work, and end it."""

import os
import signal
import sys
import threading
from argparse import Namespace
from contextlib import suppress
from typing import IO, NoReturn, Protocol, cast

from dlprograms.cli.messages import Channel

_STDERR_BYTES = 2**16
_DRAIN_SECONDS = 1
_BOOT = "import sys; sys.path[:] = sys.argv[1:]; from dlprograms.cli.child import boot; boot()"


class _Process(Protocol):
    pid: int

    def kill(self) -> None: ...

    def wait(self) -> int: ...


def should_fork(platform: str, threads: int) -> bool:
    """Return whether to fork, which saves starting Python again.

    Windows cannot. On macOS, or beside other threads, a copy may inherit a lock that is held.
    """
    return platform == "linux" and threads == 1


class Child:
    """A process at work on a command. It ends when this one does."""

    def __init__(self, arguments: Namespace, platform: str) -> None:
        _occupy_standard_descriptors()
        start = _fork if should_fork(platform, threading.active_count()) else _spawn
        self._process, self.channel, stderr = start(arguments)
        self.pid = self._process.pid
        self._stderr = b""
        self._draining = threading.Thread(target=self._drain, args=(stderr,), daemon=True)
        self._draining.start()

    def kill(self) -> None:
        self._process.kill()

    def wait(self) -> tuple[int, str]:
        """Return the exit code, and the last that libraries and Python printed in the child."""
        code = self._process.wait()
        self._draining.join(_DRAIN_SECONDS)
        return code, self._stderr.decode("utf-8", "replace")

    def _drain(self, stderr: IO[bytes]) -> None:
        with stderr:
            while more := os.read(stderr.fileno(), _STDERR_BYTES):
                self._stderr = (self._stderr + more)[-_STDERR_BYTES:]


def _occupy_standard_descriptors() -> None:
    """Open those that the caller left closed, so that no pipe gets one of their numbers."""
    while (descriptor := os.open(os.devnull, os.O_RDWR)) <= 2:
        pass
    os.close(descriptor)


def _spawn(arguments: Namespace) -> tuple[_Process, Channel, IO[bytes]]:
    from subprocess import PIPE, Popen  # Not needed after a fork, and slow to import.

    # -P keeps the current folder, which is the user's, off the module path.
    flags = ["-P", "-X", f"utf8={sys.flags.utf8_mode}"]
    command = [sys.executable, *flags, "-c", _BOOT, *map(str, sys.path)]
    process = Popen(command, stdin=PIPE, stdout=PIPE, stderr=PIPE)
    channel = Channel(cast(IO[bytes], process.stdout), cast(IO[bytes], process.stdin))
    channel.send(arguments)
    return process, channel, cast(IO[bytes], process.stderr)


def _fork(arguments: Namespace) -> tuple[_Process, Channel, IO[bytes]]:
    orders, reports, stderr = os.pipe(), os.pipe(), os.pipe()
    ours, theirs = (reports[0], orders[1], stderr[0]), (orders[0], reports[1], stderr[1])
    if not (pid := os.fork()):
        _become_child(arguments, ours, *theirs)
    for descriptor in theirs:
        os.close(descriptor)
    channel = Channel(os.fdopen(reports[0], "rb"), os.fdopen(orders[1], "wb"))
    return _Forked(pid), channel, os.fdopen(stderr[0], "rb")


def _become_child(
    arguments: Namespace, unused: tuple[int, ...], orders: int, reports: int, stderr: int
) -> NoReturn:
    """Do the work. Whatever happens, the copy never returns to the code that called `main`."""
    try:
        for descriptor in unused:
            os.close(descriptor)
        os.dup2(stderr, 2)
        from dlprograms.cli.child import serve

        serve(arguments, Channel(os.fdopen(orders, "rb"), os.fdopen(reports, "wb")))
    except BaseException as error:
        os.write(2, ascii(error).encode())
    finally:
        os._exit(1)


class _Forked:
    def __init__(self, pid: int) -> None:
        self.pid = pid
        self._code: int | None = None

    def kill(self) -> None:
        if self._code is None:  # Once it has been waited for, its id may be another's.
            with suppress(ProcessLookupError):
                os.kill(self.pid, signal.SIGKILL)

    def wait(self) -> int:
        if self._code is None:
            try:
                self._code = os.waitstatus_to_exitcode(os.waitpid(self.pid, 0)[1])
            except ChildProcessError:  # A caller that ignores SIGCHLD leaves no code to collect.
                self._code = 0
        return self._code
