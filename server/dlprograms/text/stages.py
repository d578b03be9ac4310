"""What the process is working on, for progress displays and for the message at a timeout.

Any layer names its work with `with stage("Grounding the rules"):`. A name starts with a verb in
-ing, so that it can follow "while". Do not yield inside a stage: it would last until the generator
is resumed.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from dlprograms.text.diagnostics import Diagnostic

WARNING_SECONDS = 2.0
"""How long a stage goes on with a warning before the warning is shown."""


@dataclass(eq=False)
class _Stage:
    name: str
    warnings: tuple[Diagnostic, ...] = ()


_open: list[_Stage] = []
_listeners: list[Callable[[], None]] = []


@contextmanager
def stage(name: str) -> Iterator[None]:
    """Name the work that is done inside. Stages can be nested."""
    _open.append(entered := _Stage(name))
    try:
        _notify()
        yield
    except MemoryError as error:
        error.add_note(current_stage())
        raise
    finally:
        _open.remove(entered)
        _notify()


def warn(warning: Diagnostic) -> None:
    """Say what may keep the innermost stage from ending. It is withdrawn if the stage does end.

    It replaces an earlier warning at the same place.
    """
    for innermost in _open[-1:]:
        others = (found for found in innermost.warnings if found.location != warning.location)
        innermost.warnings = (warning, *others)
    _notify()


def current_stage() -> str:
    """Return the outermost stage, with the innermost in brackets, or "". Any thread may ask."""
    names = [found.name for found in _open.copy()]
    if len(names) > 1 and names[0] != names[-1]:
        return f"{names[0]} ({_lowered(names[-1])})"
    return names[0] if names else ""


def current_warnings() -> list[Diagnostic]:
    """Return the warnings of the open stages, latest first. Any thread may ask."""
    return [warning for found in _open[::-1] for warning in found.warnings]


def stage_of(error: MemoryError) -> str:
    """Return the stage in which memory ran out, or ""."""
    return next(iter(getattr(error, "__notes__", ())), "")


def during(name: str) -> str:
    """Return words to add to a sentence, such as " while solving". No stage gives no words."""
    return name and f" while {_lowered(name)}"


@contextmanager
def listening(listener: Callable[[], None]) -> Iterator[None]:
    """Call a function, in the working thread, whenever the stage or its warnings change."""
    _listeners.append(listener)
    try:
        yield
    finally:
        _listeners.remove(listener)


def _notify() -> None:
    for listener in _listeners:
        listener()


def _lowered(name: str) -> str:
    return name[0].lower() + name[1:]
