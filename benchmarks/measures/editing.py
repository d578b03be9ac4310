"""From an edit to its diagnostics, debounce included.

Each edit finds the server idle, and makes a text that the server has not seen before.
"""

from collections.abc import Callable, Iterator
from statistics import median
from time import perf_counter

from benchmarks.layout import ONTOLOGY, PROGRAM
from benchmarks.measures.conflicts import are_counted, conflicts, differing_from, same_as
from benchmarks.measures.connection import Json
from benchmarks.measures.editor import Expectation, is_clean, is_inconsistent, started
from benchmarks.measures.rows import Row, duration, latency, ratio
from benchmarks.measures.run import EXAMPLE, Run


def edits(run: Run) -> Iterator[Row]:
    size = run.size("policy")
    chosen = conflicts(size, 2 * run.repeats)
    cold = median(_cold_start(run, size) for _ in range(run.repeats))

    with started(run.folder("policy", size), run.timeout) as editor:
        editor.open(ONTOLOGY)
        editor.open(PROGRAM)
        shown = editor.diagnostics(PROGRAM, is_inconsistent)

        def edit(
            name: str, old: str, new: str, expect: Callable[[list[Json]], Expectation]
        ) -> float:
            nonlocal shown
            # A check publishes in steps, and a late one must not be taken for this edit's.
            while not are_counted(shown := editor.latest(PROGRAM, shown)):
                shown = editor.diagnostics(PROGRAM, are_counted)
            sent = editor.replace(name, old, new)
            shown = editor.diagnostics(PROGRAM, expect(shown))
            return perf_counter() - sent

        seconds = median(edit(PROGRAM, c.fact, "", differing_from) for c in chosen[::2])
        yield ratio(f"One fact edited, {size:,} staff", seconds, cold, 0.2, "a cold start")

        seconds = median(edit(ONTOLOGY, c.assertion, "", differing_from) for c in chosen[1::2])
        yield ratio(f"One assertion edited, {size:,} staff", seconds, cold, 0.2, "a cold start")

        # Both stand above the constraint, so its diagnostics have to move.
        for kind, old, new in [
            ("comment", "% Owners", "% A comment.\n% Owners"),
            ("layout", "chief(Y) :-", "chief(Y) :-\n"),
        ]:
            seconds = median(edit(PROGRAM, old, new, same_as) for _ in range(run.repeats))
            target = "no reasoning, which the tests check"
            yield Row(f"A {kind} edit, {size:,} staff", duration(seconds), target)


def keystroke(run: Run) -> Iterator[Row]:
    """A `%` before the owner ends the conflict, and deleting it brings the conflict back."""
    name, owner = EXAMPLE.name, "hasowner(p1,john)."
    keys = [(owner, f"%{owner}", is_clean), (f"%{owner}", owner, is_inconsistent)]
    times = []
    with started(EXAMPLE.parent, run.timeout) as editor:
        editor.open(name)
        editor.diagnostics(name, is_inconsistent)
        for number, (old, new, expectation) in enumerate(keys * 2 * run.repeats):
            # One more fact, untimed, so that no verdict can be remembered.
            editor.replace(name, "projfile(p1).", f"projfile(p1). projfile(draft{number}).")
            editor.diagnostics(name, lambda _: True)
            editor.settle()
            sent = editor.replace(name, old, new)
            editor.diagnostics(name, expectation)
            times.append(perf_counter() - sent)
    yield latency("Keystroke to diagnostics, the policy example", median(times), 0.2)


def _cold_start(run: Run, size: int) -> float:
    folder = run.folder("policy", size)
    start = perf_counter()
    with started(folder, run.timeout) as editor:
        editor.open(PROGRAM)
        editor.diagnostics(PROGRAM, is_inconsistent)
        return perf_counter() - start
