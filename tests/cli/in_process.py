"""Runs the command without a second process, for tests that run it very often."""

import gc
import io
import json
from contextlib import redirect_stderr, redirect_stdout
from dataclasses import dataclass

from dlprograms.cli.arguments import parse_arguments
from dlprograms.cli.console import Console
from dlprograms.cli.reply import Reply
from dlprograms.cli.reply_receiver import ReplyReceiver
from dlprograms.cli.work import run


@dataclass
class Finished:
    status: int
    output: bytes
    errors: bytes

    @property
    def json(self):
        """The reply, as a strict reader takes it."""
        reply = json.loads(self.output.decode("ascii"), parse_constant=int)
        json.dumps(reply, ensure_ascii=False).encode("utf-8")
        return reply


class _Terminal(io.TextIOWrapper):
    def isatty(self):
        return True


def dlp(*words, encoding="utf-8", newline="\n", is_terminal=False):
    stream = _Terminal if is_terminal else io.TextIOWrapper
    out, err = (stream(io.BytesIO(), encoding, newline=newline) for _ in range(2))
    with redirect_stdout(out), redirect_stderr(err):
        try:
            status = _run(parse_arguments(list(map(str, words))))
        except SystemExit as ended:
            status = ended.code
        finally:
            gc.unfreeze()  # A command keeps its program for good, but this process goes on.
    return Finished(status, out.buffer.getvalue(), err.buffer.getvalue())


def _run(arguments):
    receiver = ReplyReceiver(arguments, Console())

    def send(report):
        if answer := receiver.take(report):
            reply.receipts.put(answer)

    reply = Reply(arguments.command, arguments.json, arguments.quiet, send)
    run(arguments, reply)
    reply.close()
    receiver.close()
    return receiver.status
