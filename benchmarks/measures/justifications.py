"""What the justification of one conflict adds to a check, which is a whole process."""

import json
import sys
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from benchmarks.generators.shapes import SHAPES
from benchmarks.generators.shapes.shape import Data
from benchmarks.layout import PROGRAM
from benchmarks.measures.processes import execute
from benchmarks.measures.rows import Row, ratio
from benchmarks.measures.run import Run
from benchmarks.programs import programs_in

_SHAPE = "anatomy"


def against_the_check(run: Run) -> Iterator[Row]:
    """Yield a row for each program that has a conflict. Its first is the one that costs most."""
    for name, program in _programs(run):
        command = [sys.executable, "-m", "benchmarks.justifying", str(program)]
        runs = [execute(command, run.timeout) for _ in range(min(run.repeats, 3))]
        times = [(json.loads(one.output), one.seconds) for one in runs]
        if times[0][0]:
            first = median(own[0] for own, _ in times)
            rest = median(seconds - sum(own) for own, seconds in times)
            yield ratio(f"Justifying a conflict, {name}", first, rest, 0.2, "the check without it")


def _programs(run: Run) -> Iterator[tuple[str, Path]]:
    size = run.size("policy")
    yield f"{size:,} staff", run.folder("policy", size) / PROGRAM
    folder = run.scratch / "justified"
    SHAPES[_SHAPE].case(Data.CLASHING, run.shape_size(_SHAPE)).instance.write(folder)
    yield _SHAPE, folder / PROGRAM
    yield from programs_in(run.ontologies, run.scratch)
