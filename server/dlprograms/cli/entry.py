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
from dlprograms.text.errors import DlpError, LimitError, UnreadableFileError


def main(argv: Sequence[str] | None = None) -> NoReturn:
    arguments = parse_arguments(argv)
    if arguments.command == "serve":
        from dlprograms.lsp.server import serve

        sys.exit(serve(arguments.ontology))
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    reply = Reply(arguments.json)
    work = Thread(target=run, args=(arguments, reply), daemon=True)
    work.start()
    try:
        work.join(arguments.timeout)
        reply.writing.acquire()
        if work.is_alive() and not reply.data.get("written"):
            message = f"Stopped after {arguments.timeout:g} s, so the result is not complete."
            reply.fail(Status.LIMIT, message)
    except KeyboardInterrupt:
        reply.writing.acquire()
        reply.fail(Status.INTERRUPTED, "Interrupted, so the result is not complete.")
    with suppress(BrokenPipeError):
        reply.close()
    os._exit(reply.status)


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
