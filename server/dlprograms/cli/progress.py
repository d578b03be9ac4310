"""A line on the terminal that says what is taking so long."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from threading import Lock

QUIET_SECONDS = 1


class Progress:
    def __init__(self) -> None:
        self._width = 0
        self._drawing = Lock()

    def show(self, stage: str, elapsed: float) -> None:
        if elapsed >= QUIET_SECONDS and sys.stderr.isatty():
            with self._drawing:
                self._draw(f"{stage or 'Working'}… {elapsed:.0f} s (Ctrl-C stops)")

    @contextmanager
    def hidden(self) -> Iterator[None]:
        """Clear the line, so that something else can be printed."""
        with self._drawing:
            if self._width:
                self._draw("")
            yield

    def _draw(self, text: str) -> None:
        # A line that wraps could not be overwritten. A terminal of unknown size says 0.
        text = text[: (os.get_terminal_size(sys.stderr.fileno()).columns or 80) - 1]
        print(f"\r{text:<{self._width}}\r", end="", file=sys.stderr, flush=True)
        self._width = len(text)
