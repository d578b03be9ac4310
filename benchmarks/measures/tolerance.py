"""`--tolerate` as a whole process, against the plain query or one repair of the same input."""

import json
from collections.abc import Iterator
from pathlib import Path
from random import Random
from statistics import median

from benchmarks.generators import campus
from benchmarks.layout import PROGRAM
from benchmarks.measures.processes import execute
from benchmarks.measures.rows import Row, duration, ratio
from benchmarks.measures.run import DLP, Run

STUDENTS = 19_600
TARGET_SECONDS = 10


def queries(run: Run) -> Iterator[Row]:
    """A plain query needs a consistent ontology, so it gets one without the disjointness axioms."""
    folders = {clashes: run.scratch / f"campus-{clashes}" for clashes in (False, True)}
    for clashes, folder in folders.items():
        instance = campus.generate(run.scaled(STUDENTS), Random(0), clashes)
        instance.write(folder)
    plain, _ = _query(run, folders[False])
    for tolerance in ("iar", "ar", "brave", "icar", "car"):
        seconds, answers = _query(run, folders[True], "--tolerate", tolerance)
        measure = f"`dlp query --tolerate {tolerance}`, {len(instance.assertions):,} assertions"
        figure = f"{duration(seconds)}, {answers:,} answers"
        yield Row(measure, figure, f"under {TARGET_SECONDS} s", seconds < TARGET_SECONDS)
        if tolerance == "iar":
            yield ratio("The same", seconds, plain, 2, "the plain query")


def programs(run: Run) -> Iterator[Row]:
    """The commands take turns, so that a change in load affects them all."""
    size = run.size("policy")
    program = str(run.folder("policy", size) / PROGRAM)
    commands = {"repair": ["repair", "-n", "1", "--minimal", "cardinality"]}
    commands |= {name: ["solve", "--tolerate", name] for name in ("ar", "iar", "brave")}
    rounds = [
        [execute([*DLP, *command, program], run.timeout).seconds for command in commands.values()]
        for _ in range(min(run.repeats, 3))
    ]
    seconds = dict(zip(commands, map(median, zip(*rounds, strict=True)), strict=True))
    repair = seconds.pop("repair")
    for name, own in seconds.items():
        yield ratio(f"`dlp solve --tolerate {name}`, {size:,} staff", own, repair, 3, "one repair")


def _query(run: Run, folder: Path, *flags: str) -> tuple[float, int]:
    command = [*DLP, "query", str(folder / PROGRAM), campus.QUERY, "--json", *flags]
    repeats = [execute(command, run.timeout) for _ in range(min(run.repeats, 3))]
    return median(one.seconds for one in repeats), len(json.loads(repeats[0].output)["answers"])
