"""A line on the terminal that says what is taking so long."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from threading import Lock

_QUIET_SECONDS = 1


class Progress:
    def __init__(self) -> None:
        self.task = "Reading the files"
        self._width = 0
        self._drawing = Lock()

    def show(self, elapsed: float) -> None:
        if elapsed >= _QUIET_SECONDS and sys.stderr.isatty():
            with self._drawing:
                self._draw(f"{self.task}… {elapsed:.0f} s (Ctrl-C stops)")

    @contextmanager
    def hidden(self) -> Iterator[None]:
        """Clear the line, so that something else can be printed."""
        with self._drawing:
            if self._width:
                self._draw("")
            yield

    def _draw(self, text: str) -> None:
        print(f"\r{text:<{self._width}}\r", end="", file=sys.stderr, flush=True)
        self._width = len(text)
