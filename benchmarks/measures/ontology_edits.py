"""From an edited assertion to the next verdict on a large TBox, against a cold start.

One more `#abox` block is added to the program's buffer, and its assertion is edited. No file is
changed. Each edit finds the server idle, and makes a text that the server has not seen before.
"""

from collections.abc import Iterator, Sequence
from pathlib import Path
from statistics import median
from time import perf_counter

from benchmarks.generators.shapes import SHAPES
from benchmarks.generators.shapes.shape import Data
from benchmarks.layout import PROGRAM
from benchmarks.measures.editor import started
from benchmarks.measures.rows import Row, ratio
from benchmarks.measures.run import MeasureError, Run
from benchmarks.programs import concept_in_a_program, ontologies_of, programs_in

MOST_OF_A_COLD_START = 0.1
TIMES_THE_SIZE = 10
"""This makes the anatomy as large as GALEN."""


def edits(run: Run) -> Iterator[Row]:
    size, folder = TIMES_THE_SIZE * run.shape_size("anatomy"), run.scratch / "edited-anatomy"
    SHAPES["anatomy"].case(Data.WAKING, size).instance.write(folder)
    anatomy = (f"anatomy of {size:,} parts", folder / PROGRAM)
    for name, program in (anatomy, *programs_in(run.ontologies, run.scratch)):
        measure = f"One assertion edited, {name}"
        try:
            yield from _edits_of(run, measure, program)
        except TimeoutError:
            yield Row(measure, f"not finished in {run.timeout:g} s", met=False)
        except MeasureError as error:
            yield Row(measure, str(error), met=False)


def _edits_of(run: Run, measure: str, program: Path) -> Iterator[Row]:
    ontologies = ontologies_of(program)
    asserted = ontologies.asserted_concepts()
    unused = [name for name in ontologies.described_concepts() if name not in asserted]
    if not asserted:
        yield Row(measure, "no concept is asserted, so there is nothing to edit")
        return
    cold = median(_cold_start(run, program) for _ in range(min(run.repeats, 3)))

    known = concept_in_a_program(asserted[0])
    kinds = {
        "no new concept": [f"{known}(edited{n + 1})" for n in range(run.repeats)],
        "a new concept": [
            f"{concept_in_a_program(name)}(edited0)" for name in _spread(unused, run.repeats)
        ],
    }
    with started(program.parent, run.timeout, with_status=True) as editor:
        current = f"{known}(edited0)"
        editor.open(program.name, f"\n#abox {{ {current}. }}\n")
        editor.verdict(program.name)
        for kind, assertions in kinds.items():
            times = []
            for assertion in assertions:
                editor.settle()
                sent = editor.replace(program.name, current, assertion)
                editor.verdict(program.name)
                times.append(perf_counter() - sent)
                current = assertion
            if times:
                seconds = median(times)
                yield ratio(
                    f"{measure}, {kind}", seconds, cold, MOST_OF_A_COLD_START, "a cold start"
                )


def _spread(names: Sequence[str], count: int) -> Sequence[str]:
    """At most `count` names, evenly spaced from the first on."""
    return names[:: max(1, len(names) // count)][:count]


def _cold_start(run: Run, program: Path) -> float:
    start = perf_counter()
    with started(program.parent, run.timeout, with_status=True) as editor:
        editor.open(program.name)
        editor.verdict(program.name)
        return perf_counter() - start
