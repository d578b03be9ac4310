"""Standard output and standard error, with a line on the terminal that shows the progress."""

import json
import os
import sys
from contextlib import suppress
from threading import Lock
from typing import Any, TextIO

from dlprograms.cli.escapes import one_line, printable, well_formed
from dlprograms.cli.messages import Say

QUIET_SECONDS = 1


class Console:
    """Prints under any encoding, and never raises. Any thread may use it."""

    def __init__(self) -> None:
        self.failure: OSError | None = None
        """Why standard output takes no more."""
        self._out, self._err = sys.stdout, sys.stderr
        self._is_out_terminal, self._is_err_terminal = map(_is_terminal, (self._out, self._err))
        is_terminal = self._is_out_terminal and self._is_err_terminal
        self._has_colours = is_terminal and not os.environ.get("NO_COLOR")
        self._width = 0
        """The width of the progress line that is on the terminal."""
        self._printing = Lock()

    def say(self, message: Say) -> None:
        stream = self._out if message.is_result else self._err
        if message.data is not None and not self._is_out_terminal:
            self._print(stream, f"{message.text}\n", message.data)
        else:
            coloured = message.coloured if self._has_colours else None
            self._print(stream, f"{coloured or printable(message.text)}\n")

    def result(self, text: str) -> None:
        self._print(self._out, f"{printable(text)}\n")

    def remark(self, text: str) -> None:
        self._print(self._err, f"{printable(text)}\n")

    def json(self, data: dict[str, Any]) -> None:
        """Print an object in ASCII, which every reader of JSON takes."""
        text = json.dumps(data)
        if "\\ud" in text:  # Strict readers refuse a lone surrogate, even as an escape.
            text = json.dumps(_well_formed(data))
        self._print(self._out, f"{text}\n", f"{text}\n".encode("ascii"))

    def show_progress(self, stage: str, elapsed: float) -> None:
        """Draw the progress line, unless a slow reader is holding up the output."""
        if elapsed >= QUIET_SECONDS and self._is_err_terminal and self._printing.acquire(False):
            try:
                self._draw(f"{one_line(stage) or 'Working'}… {elapsed:.0f} s (Ctrl-C stops)")
            finally:
                self._printing.release()

    def hide_progress(self) -> None:
        self._print(self._err, "")

    def _print(self, stream: TextIO | None, text: str, data: bytes | None = None) -> None:
        with self._printing:
            if self._width:
                self._draw("")
            self._put(stream, text, data)

    def _draw(self, text: str) -> None:
        # A line that wraps could not be overwritten. A terminal of unknown size says 0.
        columns = 0
        with suppress(OSError, ValueError):
            columns = os.get_terminal_size(self._err.fileno()).columns
        if _encodable("…", self._err) != "…":
            text = text.replace("…", "...")
        text = _encodable(text, self._err)[: (columns or 80) - 1]
        self._put(self._err, f"\r{text:<{self._width}}\r")
        self._width = len(text)

    def _put(self, stream: TextIO | None, text: str, data: bytes | None = None) -> None:
        if stream is None or not text:
            return
        try:
            if data is not None and hasattr(stream, "buffer"):
                stream.flush()
                while data:  # Without a buffer, as under `python -u`, a write may take only some.
                    data = data[stream.buffer.write(data) :]
            else:
                stream.write(_encodable(text, stream))
            stream.flush()
        except OSError as error:
            if stream is self._out:
                self.failure = self.failure or error
            _discard(stream)


def _is_terminal(stream: TextIO | None) -> bool:
    return stream is not None and stream.isatty()


def _encodable(text: str, stream: TextIO) -> str:
    encoding = getattr(stream, "encoding", None) or "utf-8"
    return text if text.isascii() else text.encode(encoding, "backslashreplace").decode(encoding)


def _discard(stream: TextIO) -> None:
    """Point a stream at nothing, so that Python's last flush does not fail on it again."""
    with suppress(OSError, ValueError):
        descriptor, nothing = stream.fileno(), os.open(os.devnull, os.O_WRONLY)
        os.dup2(nothing, descriptor)
        os.close(nothing)


def _well_formed(value: object) -> object:
    match value:
        case str():
            return well_formed(value)
        case dict():
            return {_well_formed(key): _well_formed(item) for key, item in value.items()}
        case list() | tuple():
            return list(map(_well_formed, value))
    return value
