"""The supervisor's side of a reply: printing it, writing its files, and finishing it."""

import errno
from argparse import Namespace
from threading import Lock
from typing import Any

from dlprograms.cli.console import Console
from dlprograms.cli.crashes import cause_of_failure
from dlprograms.cli.escapes import one_line
from dlprograms.cli.messages import Done, More, Report, Say, Snapshot, Status, Stop, Write, Written
from dlprograms.cli.reply import empty_data
from dlprograms.cli.stopping import unfinished
from dlprograms.text.errors import EditError
from dlprograms.text.stages import Activity


class ReplyReceiver:
    """Acts on the child's reports, and keeps what they say in case no more come."""

    def __init__(self, arguments: Namespace, console: Console) -> None:
        self._arguments, self._console = arguments, console
        self.status = Status.FINE
        self.activity = Activity()
        self.is_done = False
        self.writing = Lock()
        """Held while files are changed."""
        self._last_stages: tuple[str, ...] = ()
        self._data = empty_data(arguments.command)
        self._written: list[str] = []

    def take(self, report: Report) -> Written | None:
        """Act on a report, and return the answer to it if it needs one."""
        match report:
            case Say():
                self.status = report.status
                self._console.say(report)
            case Snapshot(stages, data):
                self.activity, self._last_stages = Activity(stages), stages or self._last_stages
                self._data = {key: self._updated(key, value) for key, value in data.items()}
            case Write():
                return self._write(report)
            case Done():
                self.status, self._data, self.is_done = report.status, report.data, True
        return None

    def cut_short(self, stop: Stop) -> None:
        """Finish the reply for a child that could not."""
        message = unfinished(stop, self.activity, self._last_stages)
        if self._written:
            message += f" The changes to {', '.join(self._written)} were written in full."
            self._data["changed" if self._arguments.command == "format" else "written"] = (
                self._written
            )
        if stop.reason.startswith("Crashed"):
            message += " Set DLP_DEBUG=1 to see where."
        self.status = stop.status
        self._data |= {"exact": False, "stage": self.activity.name or None, "error": message}
        self._console.remark(f"dlp: {one_line(message)}")

    def close(self) -> None:
        console = self._console
        console.hide_progress()
        if self._arguments.json:
            try:
                console.json(self._data)
            except (MemoryError, RecursionError, TypeError, ValueError) as error:
                self._data = empty_data(self._arguments.command)
                self.cut_short(cause_of_failure(error))
                console.json(self._data)
        # A reader that has seen enough, as `head` has, is no failure. Windows calls that EINVAL.
        if console.failure and console.failure.errno not in (errno.EPIPE, errno.EINVAL):
            console.remark(f"dlp: Cannot write the output: {console.failure.strerror}.")
            self.status = max(self.status, Status.WRONG_CALL)

    def _updated(self, key: str, value: Any) -> Any:
        if not isinstance(value, More):
            return value
        self._data[key] += value.items
        return self._data[key]

    def _write(self, request: Write) -> Written:
        from dlprograms.text.atomic_writes import write_changes  # Most commands write nothing.

        with self.writing:
            try:
                write_changes(request.changes)
            except EditError as error:
                return Written(str(error))
            self._written += request.names
        return Written(None)
