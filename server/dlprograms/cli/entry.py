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
from typing import NoReturn

from dlprograms.cli.arguments import parse_arguments
from dlprograms.cli.reply import Reply, Status
from dlprograms.cli.stopping import give_up, watch
from dlprograms.text.budget import Budget, relax_collector
from dlprograms.text.errors import DlpError, LimitError, UnreadableFileError
from dlprograms.text.stages import Activity, OutOfMemoryError, current


def main(argv: Sequence[str] | None = None) -> NoReturn:
    arguments = parse_arguments(argv)
    if arguments.command == "serve":
        from dlprograms.lsp.server import serve

        sys.exit(serve(arguments.ontology))
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    relax_collector()
    reply = Reply(arguments.command, arguments.json, arguments.quiet)
    work = Thread(target=run, args=(arguments, reply), daemon=True)
    work.start()
    try:
        stop = watch(work, reply, Budget(arguments.timeout, arguments.memory))
    except KeyboardInterrupt:
        stop = Status.INTERRUPTED, "Interrupted"
    reply.writing.acquire()
    activity = current()
    with suppress(BrokenPipeError):
        if stop and not reply.data.get("written"):
            give_up(reply, *stop, activity)
        reply.close()
    os._exit(reply.status)


def run(arguments: Namespace, reply: Reply) -> None:
    from dlprograms.cli.commands import COMMANDS

    try:
        COMMANDS[arguments.command](arguments, reply)
    except UnreadableFileError as error:
        reply.fail(Status.WRONG_CALL, str(error))
    except (MemoryError, OutOfMemoryError) as error:
        activity = error.activity if isinstance(error, OutOfMemoryError) else Activity()
        with reply.writing:
            give_up(reply, Status.LIMIT, "Ran out of memory", activity)
    except LimitError as error:
        reply.fail(Status.LIMIT, str(error))
    except DlpError as error:
        reply.fail(Status.FAULT, str(error))
    except BrokenPipeError:
        pass  # The reader has seen enough, as with `| head`.
    except Exception as error:
        if os.environ.get("DLP_DEBUG"):
            traceback.print_exc()
        message = f"An internal error occurred: {error!r}. Set DLP_DEBUG=1 to see where."
        reply.fail(Status.INTERNAL_ERROR, message)
