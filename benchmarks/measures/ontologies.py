"""`dlp check` on the programs of given folders, beside HermiT and beside just reading the files.

All three are whole processes. A program that fails or takes too long gets a row that says so.
"""

import json
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from statistics import median
from tempfile import mkdtemp
from typing import NamedTuple

from benchmarks.hermit import driver
from benchmarks.hermit.inputs import leaves_something_out
from benchmarks.measures.processes import execute
from benchmarks.measures.rows import duration, verdict
from benchmarks.measures.run import DLP, MeasureError, Run
from benchmarks.programs import Ontologies, ontologies_of, programs_in

HEADINGS = [
    "Program",
    "Axioms",
    "`dlp check`",
    "Peak memory",
    "Reading alone",
    "HermiT",
    "Against reading",
    "Against HermiT",
    "No slower than HermiT, or twice if it is needed, and under 500 MB",
]
MOST_BYTES = 500e6
_VERDICTS = {True: "consistent", False: "inconsistent"}
_STATUSES = (0, 1, 3)
"""Those of `dlp check` for a consistent program, a faulty one, and a limit."""


class _Outcome(NamedTuple):
    """`seconds` is None if there was no verdict, and then `words` say why."""

    seconds: float | None
    words: str
    peak_bytes: int = 0
    stopped_after: float = 0
    """The seconds after which it was stopped, if it was."""
    needs_hermit: bool = False

    def __str__(self) -> str:
        return self.words if self.seconds is None else f"{duration(self.seconds)}, {self.words}"


def against_hermit(run: Run) -> Iterator[list[str]]:
    for name, program in programs_in(run.ontologies, run.scratch):
        ontologies = ontologies_of(program)
        ours, theirs = _check(run, program), _hermit(run, ontologies)
        paths = [str(document.source.path) for document in ontologies.files]
        reading = _median(run, [sys.executable, "-m", "benchmarks.reading", *paths])
        yield [
            name,
            f"{ontologies.axiom_count:,}",
            str(ours),
            f"{ours.peak_bytes / 1e6:.0f} MB" if ours.peak_bytes else "",
            duration(reading),
            str(theirs),
            _ratio(ours.seconds, reading),
            _ratio(ours.seconds, theirs.seconds),
            verdict(_is_met(ours, theirs)),
        ]


def _check(run: Run, program: Path) -> _Outcome:
    """The verdict and the memory come from runs of their own, which are not timed.

    The timed command is the plain one, since `--json` would leave out the quick fixes.
    """
    command = [*DLP, "check", str(program)]
    try:
        reply = json.loads(execute([*command, "--json"], run.timeout, statuses=_STATUSES).output)
        if reply.get("consistent") is None:
            return _Outcome(None, "errors or a limit, and no verdict")
        words = f"{_VERDICTS[reply['consistent']]}, {'exact' if reply['exact'] else 'inexact'}"
        watched = execute(command, run.timeout, watch_memory=True, statuses=_STATUSES)
        needs_hermit = watched.had_hermit
        words += ", with HermiT" * needs_hermit
        seconds = _median(run, command, _STATUSES)
        return _Outcome(seconds, words, watched.peak_bytes, needs_hermit=needs_hermit)
    except TimeoutError:
        return _Outcome(None, f"not finished in {run.timeout:g} s")
    except MeasureError:
        return _Outcome(None, "failed")


def _hermit(run: Run, ontologies: Ontologies) -> _Outcome:
    """Its verdict is on the ontology alone, so the rules can make ours differ."""
    if not driver.is_available():
        return _Outcome(None, "not run: it needs `java` and `javac`")
    command = driver.command(ontologies, run.scratch / "hermit", Path(mkdtemp(dir=run.scratch)))
    note = " (without the program's axioms)" if leaves_something_out(ontologies) else ""
    try:
        first = execute(command, run.hermit_timeout)
        words = first.output.strip().rpartition("\n")[2]
        if words not in _VERDICTS.values():
            return _Outcome(None, words)
        more = [execute(command, run.hermit_timeout) for _ in range(min(run.repeats, 3) - 1)]
        return _Outcome(median(one.seconds for one in (first, *more)), words + note)
    except TimeoutError:
        return _Outcome(
            None, f"not finished in {run.hermit_timeout:g} s", stopped_after=run.hermit_timeout
        )
    except MeasureError:
        return _Outcome(None, "failed")


def _median(run: Run, command: Sequence[str], statuses: Sequence[int] = (0,)) -> float:
    repeats = range(min(run.repeats, 3))
    return median(execute(command, run.timeout, statuses=statuses).seconds for _ in repeats)


def _ratio(seconds: float | None, baseline: float | None) -> str:
    return f"{seconds / baseline:.2f}×" if seconds and baseline else ""


def _is_met(ours: _Outcome, theirs: _Outcome) -> bool | None:
    """None if only the lack of HermiT's time leaves it open."""
    if ours.seconds is None or ours.peak_bytes >= MOST_BYTES:
        return False
    if theirs.seconds is None:
        return True if ours.seconds <= theirs.stopped_after else None
    return ours.seconds <= theirs.seconds * (2 if ours.needs_hermit else 1)
