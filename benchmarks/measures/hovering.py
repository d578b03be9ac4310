"""How soon the server answers a question about the text."""

from collections.abc import Iterator
from pathlib import Path
from statistics import median, quantiles
from time import perf_counter, sleep

from benchmarks.baselines.parsing import read_links
from benchmarks.layout import ONTOLOGY, PROGRAM
from benchmarks.measures.editor import Editor, is_inconsistent, started
from benchmarks.measures.rows import Row, latency, ratio
from benchmarks.measures.run import EXAMPLE, MeasureError, Run

LONG_GROUNDING = "n(1..5000). :- n(X), n(Y), n(Z), (X*Y + Z) \\ 7 = 8."
"""Takes hours, and next to no memory."""

HEAD_START_SECONDS, PAUSE_SECONDS = 2, 0.01
PLACES = {
    "hover": ["DL[Project", "DL[Staff", "DL[; hasTarget", "DL[; hasSubject"],
    "completion": ["StaffRequest]", "hasTarget]", "deny(X).", "projfile(Z)"],
}
ROUNDS = 50


def while_busy(run: Run) -> Iterator[Row]:
    name = EXAMPLE.name
    with started(EXAMPLE.parent, run.timeout) as editor:
        editor.open(name)
        editor.diagnostics(name, is_inconsistent)
        editor.replace(name, "projfile(p1).", f"projfile(p1). {LONG_GROUNDING}")
        sleep(HEAD_START_SECONDS)
        for feature, places in PLACES.items():
            measure = f"{feature.capitalize()} while the solver is busy, 95th percentile"
            if editor.capabilities.get(f"{feature}Provider") in (None, False):
                yield Row(measure, "not offered by the server")
                continue
            times = []
            for place in places * run.scaled(ROUNDS):
                sleep(PAUSE_SECONDS)
                start = perf_counter()
                _ask(editor, feature, name, place)
                times.append(perf_counter() - start)
            if not editor.is_working():
                raise MeasureError("The solver was meant to be busy, and is idle.")
            yield latency(measure, quantiles(times, n=20, method="inclusive")[-1], 0.05)


def first_hover(run: Run) -> Iterator[Row]:
    size = run.size("taxonomy")
    folder = run.folder("taxonomy", size)
    hovers, parses = [], []
    for _ in range(min(run.repeats, 3)):
        hovers.append(_first_hover(run, folder))
        start = perf_counter()
        read_links(folder / ONTOLOGY)
        parses.append(perf_counter() - start)
    yield ratio(f"First hover, {size:,} classes", median(hovers), median(parses), 3, "the parse")


def _first_hover(run: Run, folder: Path) -> float:
    with started(folder, run.timeout) as editor:
        # Another program first, so that the workers have started and imported what they need.
        other = str(EXAMPLE)
        editor.open(other)
        editor.diagnostics(other, is_inconsistent)
        _ask(editor, "hover", other, "DL[")
        editor.close(other)
        editor.settle()

        start = perf_counter()
        editor.open(PROGRAM)
        _ask(editor, "hover", PROGRAM, "DL[")
        return perf_counter() - start


def _ask(editor: Editor, feature: str, name: str, place: str) -> None:
    if editor.ask(feature, name, place) is None:
        raise MeasureError(f"There is no {feature} at `{place}`.")
