"""Ask HermiT whether an ontology is consistent.

Each calling process has at most one HermiT process. It starts when it is first needed, stays for
later checks, and ends with its caller.
"""

from collections.abc import Collection, Sequence
from importlib.util import find_spec
from threading import Lock

from dlprograms.hermit import java
from dlprograms.hermit.messages import Cause, Tbox, UndecidedError
from dlprograms.hermit.process import HermitProcess
from dlprograms.ontology.model import Assertion

__all__ = ["Cause", "Tbox", "UndecidedError", "is_available", "is_consistent", "stop", "warm_up"]

_process: HermitProcess | None = None
_starting = Lock()
_checking = Lock()


def is_available() -> bool:
    """Return whether Java and HermiT are installed. This starts nothing."""
    return bool(java.find_jvm() and java.find_jar() and find_spec("jpype"))


def warm_up() -> None:
    """Start HermiT without waiting for it, unless it is running or there is no Java."""
    _running()


def stop() -> None:
    """End HermiT's process, if there is one. The next check starts another."""
    with _starting:
        if _process:
            _process.kill()


def is_consistent(
    tbox: Tbox,
    assertions: Collection[Assertion],
    distinct: Sequence[Collection[str]],
    seconds: float,
) -> bool:
    """Return whether the axioms and assertions have a model, or raise `UndecidedError`.

    Individuals in different groups of `distinct` are different, and no others need be. The time
    that Java takes to start does not count towards `seconds`.
    """
    with _checking:
        process = _running()
        if process is None:
            raise UndecidedError(Cause.NO_JAVA, "Java was not found.")
        return process.check(tbox, tuple(assertions), tuple(map(tuple, distinct)), seconds)


def _running() -> HermitProcess | None:
    global _process
    with _starting:
        if not (_process and _process.is_usable):
            jvm, jar = java.find_jvm(), java.find_jar()
            _process = HermitProcess(jvm, jar) if jvm and jar and find_spec("jpype") else None
        return _process
