"""The columns of Tables 2 to 6 of Eiter, Fink and Stepanova (2015): the first repair, by option."""

import json
from collections.abc import Iterator
from pathlib import Path

from benchmarks.layout import PROGRAM
from benchmarks.measures.processes import execute
from benchmarks.measures.rows import duration
from benchmarks.measures.run import DLP, Run

SIZES = [("policy", 10), ("policy", 250), ("policy", 500), ("osm", 285), ("lubm", 600)]
"""Those of the five tables."""
HEADINGS = ["Column", *(f"{benchmark} {size}" for benchmark, size in SIZES)]

_SUPPORTS = "--strategy supports"
_COLUMNS = {
    "default search": "",
    "no restr.": _SUPPORTS,
    "lim_f = 5": f"{_SUPPORTS} --max-deletions 5",
    "lim_p = 2": f"{_SUPPORTS} --max-predicates 2",
    "lim_c = 10": f"{_SUPPORTS} --max-constants 10",
    "lim_c = 20": f"{_SUPPORTS} --max-constants 20",
    "del_p = StaffRequest": f"{_SUPPORTS} --delete-predicates StaffRequest",
    **{f"size = {size}": f"{_SUPPORTS} --support-size {size}" for size in (1, 3, 5, 6)},
    **{f"num = {count}": f"{_SUPPORTS} --support-count {count}" for count in (1, 3)},
    "num = ∞": f"{_SUPPORTS} --support-method approximate",
}
PATIENCE = 20
"""Seconds. A bound that leaves no repair can take exponential time to prove so."""


def columns(run: Run) -> Iterator[list[str]]:
    """The cells under `HEADINGS`, from one process each."""
    for label, flags in _COLUMNS.items():
        cells = (
            _cell(run, run.folder(benchmark, run.scaled(size)), flags.split())
            if benchmark == "policy" or "StaffRequest" not in flags
            else ""
            for benchmark, size in SIZES
        )
        yield [label, *cells]


def _cell(run: Run, folder: Path, flags: list[str]) -> str:
    command = [*DLP, "repair", "-n", "1", "--json", *flags, str(folder / PROGRAM)]
    patience = min(PATIENCE, run.timeout)
    try:
        finished = execute(command, patience, statuses=(0, 1))
    except TimeoutError:
        return f"over {patience:g} s"
    repairs = json.loads(finished.output)["repairs"]
    return f"{duration(finished.seconds)} ({len(repairs[0]['delete']) if repairs else 'none'})"
