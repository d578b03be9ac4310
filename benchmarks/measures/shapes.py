"""`dlp check` on the shapes that can blow up: against the policy example, and as they grow.

At 1× both sides are whole processes. Growth is timed inside a process that has already started,
since start-up would hide it. The exponent is k if the time grows as the size to the power of k.
"""

import json
import sys
from collections.abc import Iterator, Sequence
from enum import StrEnum
from math import log
from pathlib import Path
from statistics import median
from typing import NamedTuple

from benchmarks.generators.shapes import SHAPES
from benchmarks.generators.shapes.shape import Case, Data
from benchmarks.layout import PROGRAM
from benchmarks.measures.processes import execute
from benchmarks.measures.rows import Row, duration, ratio, verdict
from benchmarks.measures.run import DLP, EXAMPLE, MeasureError, Run

MOST_TIMES_THE_EXAMPLE = 3
MIDDLE, LARGE = 3, 10
HEADINGS = [
    "Shape",
    "Size at 1×",
    "`dlp check` at 1×, against the policy example",
    f"At most {MOST_TIMES_THE_EXAMPLE}×",
    f"At {MIDDLE}×, after start-up",
    f"At {LARGE}×, after start-up",
    "Exponent",
    "Answers",
]


class Answer(StrEnum):
    """How a result compares with the known one, from best to worst."""

    RIGHT = "right"
    INCOMPLETE = "**incomplete**"
    """It lacks a consequence, and is marked inexact."""
    WRONG = "**wrong**"


class _Checked(NamedTuple):
    size: int
    seconds: float
    is_exact: bool
    answer: Answer


def growth(run: Run) -> Iterator[list[str]]:
    """A shape that takes too long gets a row that says so. A wrong answer fails the measure."""
    wrong = []
    for name in run.shapes:
        for data in SHAPES[name].variants:
            checked = _at_each_size(run, name, data)
            wrong += [
                f"{name}, {data}, size {one.size}" for one in checked if one.answer is Answer.WRONG
            ]
            yield _row(run, name, data, checked)
    if wrong:
        raise MeasureError(f"The answer was not the known one for {'; '.join(wrong)}.")


def exponent(small: tuple[int, float], large: tuple[int, float]) -> float:
    """The slope between two pairs of a size and a time, on logarithmic axes."""
    return log(large[1] / small[1]) / log(large[0] / small[0])


def judged(case: Case, answer_sets: Sequence[Sequence[str]], is_exact: bool) -> Answer:
    """No DL-atom of a shape is negated, so a missed consequence loses atoms or a conflict."""
    found = list(map(frozenset, answer_sets))
    if found == ([case.answer_set] if case.consistent else []):
        return Answer.RIGHT
    is_less = len(found) == 1 and (case.answer_set is None or found[0] < case.answer_set)
    return Answer.INCOMPLETE if is_less and not is_exact else Answer.WRONG


def _row(run: Run, name: str, data: Data, checked: list[_Checked]) -> list[str]:
    unfinished = f"not finished in {run.timeout:g} s"
    size = run.shape_size(name)
    try:
        compared = _against_the_example(run, _written(run, name, data, size)[1])
    except TimeoutError:
        compared = Row(name, unfinished, met=False)
    cells = [f"{name}, {data}", f"{size:,}", compared.figure, verdict(compared.met)]
    if not checked:
        return [*cells, "", "", "", ""]
    times = [*(duration(one.seconds) for one in checked[1:]), unfinished, ""][:2]
    points = [(one.size, one.seconds) for one in checked[1:]]
    slope = f"{exponent(*points):.1f}" if len(points) == 2 else ""
    answers = max((one.answer for one in checked), key=list(Answer).index)
    exactness = "exact" if all(one.is_exact for one in checked) else "inexact"
    return [*cells, *times, slope, f"{answers}, {exactness}"]


def _against_the_example(run: Run, program: Path) -> Row:
    """The two take turns, so that a change in the machine's load affects both."""
    pairs = [(_whole(run, program), _whole(run, EXAMPLE)) for _ in range(run.repeats)]
    seconds, baseline = map(median, zip(*pairs, strict=True))
    return ratio("`dlp check`", seconds, baseline, MOST_TIMES_THE_EXAMPLE, "the policy example")


def _at_each_size(run: Run, name: str, data: Data) -> list[_Checked]:
    """The results at 1× and the larger sizes, up to the first that takes too long."""
    found = []
    for factor in (1, MIDDLE, LARGE):
        size = factor * run.shape_size(name)
        case, program = _written(run, name, data, size)
        command = [sys.executable, "-m", "benchmarks.checking", str(EXAMPLE), str(program)]
        repeats = range(1 if factor == 1 else min(run.repeats, 3))
        try:
            replies = [json.loads(execute(command, run.timeout).output) for _ in repeats]
        except TimeoutError:
            break
        is_exact, answer_sets = replies[0]["exact"], replies[0]["answer_sets"]
        seconds = median(one["seconds"] for one in replies)
        found.append(_Checked(size, seconds, is_exact, judged(case, answer_sets, is_exact)))
    return found


def _written(run: Run, name: str, data: Data, size: int) -> tuple[Case, Path]:
    case, folder = SHAPES[name].case(data, size), run.scratch / f"{name}-{data}-{size}"
    case.instance.write(folder)
    return case, folder / PROGRAM


def _whole(run: Run, program: Path) -> float:
    return execute([*DLP, "check", str(program)], run.timeout, statuses=(0, 1)).seconds
