"""What a command has to say, gathered as it goes, so that a timeout loses nothing."""

import json
import sys
from collections.abc import Callable
from enum import IntEnum
from threading import Lock
from typing import Any

from dlprograms.cli.progress import Progress


class Status(IntEnum):
    FINE = 0
    FAULT = 1
    """Errors in the files, an inconsistent program, or no repair."""
    WRONG_CALL = 2
    LIMIT = 3
    INTERNAL_ERROR = 70
    INTERRUPTED = 130


class Reply:
    """Text is printed at once. With `--json`, `data` is printed at the end instead."""

    def __init__(self, command: str, as_json: bool, is_quiet: bool = False) -> None:
        self.command, self.as_json, self.is_quiet = command, as_json, is_quiet
        empty: dict[str, dict[str, Any]] = {
            "check": {"consistent": None},
            "solve": {"answer_sets": [], "exhausted": False},
            "repair": {"repairs": [], "exhausted": False},
            "retract": {"repairs": [], "exhausted": False},
            "why": {"holds": None, "supports": [], "missing": [], "rules": [], "limits": []},
            "query": {"answers": []},
            "supports": {"atoms": []},
            "format": {"changed": []},
        }
        self.data: dict[str, Any] = empty[command] | {"diagnostics": [], "exact": False}
        self.status = Status.FINE
        self.salvage: Callable[[], None] = lambda: None
        """Adds what is worth saying if the command is stopped now."""
        self.meanwhile: Callable[[], None] = lambda: None
        """Remarks on what is known already. It is called now and then, once the work is slow."""
        self.progress = Progress()
        self.writing = Lock()
        """Held while a result or a file is written, which a timeout must not cut short."""

    def say(self, text: str) -> None:
        if not self.as_json:
            with self.progress.hidden():
                print(text, flush=True)

    def remark(self, text: str) -> None:
        """Say something that is not the result."""
        with self.progress.hidden():
            print(text, file=sys.stderr, flush=True)

    def warn(self, text: str) -> None:
        """Say something that is neither the result nor an error, unless quiet is asked for."""
        if not self.is_quiet:
            self.remark(text)

    def worsen(self, status: Status) -> None:
        self.status = max(self.status, status)

    def fail(self, status: Status, message: str) -> None:
        self.worsen(status)
        self.data |= {"exact": False, "error": message}
        self.remark(f"dlp: {message}")

    def close(self) -> None:
        with self.progress.hidden():
            if self.as_json:
                print(json.dumps(self.data), flush=True)
