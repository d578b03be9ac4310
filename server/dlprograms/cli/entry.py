"""Run a command, and end it when time is up.

clingo cannot be interrupted while it grounds. So the command runs in a thread of its own, and
the process ends without waiting for that thread.
"""

import io
import os
import sys
import traceback
from argparse import Namespace
from collections.abc import Sequence
from contextlib import suppress
from threading import Thread
from time import monotonic
from typing import NoReturn

from dlprograms.cli.arguments import parse_arguments
from dlprograms.cli.reply import Reply, Status
from dlprograms.text.budget import Budget, relax_collector
from dlprograms.text.errors import DlpError, LimitError, UnreadableFileError

_TICK = 0.2


def main(argv: Sequence[str] | None = None) -> NoReturn:
    arguments = parse_arguments(argv)
    if arguments.command == "serve":
        from dlprograms.lsp.server import serve

        sys.exit(serve(arguments.ontology))
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    relax_collector()
    reply = Reply(arguments.command, arguments.json)
    work = Thread(target=run, args=(arguments, reply), daemon=True)
    work.start()
    try:
        stop = _watch(work, reply, Budget(arguments.timeout, arguments.memory))
    except KeyboardInterrupt:
        stop = Status.INTERRUPTED, "Interrupted"
    reply.writing.acquire()
    with suppress(BrokenPipeError):
        if stop and not reply.data.get("written"):
            reply.salvage()
            reply.fail(stop[0], f"{stop[1]}, so the result is not complete.")
        reply.close()
    os._exit(reply.status)


def _watch(work: Thread, reply: Reply, budget: Budget) -> tuple[Status, str] | None:
    """Wait for the work to end, or say why it has to be stopped."""
    started = monotonic()
    while True:
        work.join(min(_TICK, budget.seconds or _TICK))
        if not work.is_alive():
            return None
        elapsed = monotonic() - started
        if used := budget.overrun(elapsed, os.getpid()):
            return Status.LIMIT, f"Stopped after using {used}"
        reply.progress.show(elapsed)


def run(arguments: Namespace, reply: Reply) -> None:
    from dlprograms.cli.commands import COMMANDS

    try:
        COMMANDS[arguments.command](arguments, reply)
    except UnreadableFileError as error:
        reply.fail(Status.WRONG_CALL, str(error))
    except LimitError as error:
        reply.fail(Status.LIMIT, str(error))
    except DlpError as error:
        reply.fail(Status.FAULT, str(error))
    except MemoryError:
        reply.fail(Status.LIMIT, "Ran out of memory.")
    except BrokenPipeError:
        pass  # The reader has seen enough, as with `| head`.
    except Exception as error:
        if os.environ.get("DLP_DEBUG"):
            traceback.print_exc()
        message = f"An internal error occurred: {error!r}. Set DLP_DEBUG=1 to see where."
        reply.fail(Status.INTERNAL_ERROR, message)
