"""Examine every violated instance of the bottom's constraints, at the cost of a few.

Instances whose cones have one shape have the same explanation. So clingo explains one instance for
each shape, and the others take the assertions that stand in the same places of their own cones.
"""

from collections import Counter
from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from heapq import nsmallest
from itertools import repeat
from typing import NamedTuple

from dlprograms.algorithms.effort import Effort, OutOfEffortError
from dlprograms.ontology.model import Assertion
from dlprograms.solving.clauses import Row
from dlprograms.solving.clingo_terms import row_order
from dlprograms.solving.explaining.conflicts import (
    MIN_INSTANCES,
    STEPS_PER_CONFLICT,
    Diagnosis,
    Violation,
)
from dlprograms.solving.grounding import Focus, Instances
from dlprograms.solving.splitting.bottom import Bottom, union
from dlprograms.solving.splitting.cone_shapes import ConeWalk

_FIRST_BATCH = 2_000
"""How many instances are walked at first. Each later batch is four times as large."""
_STEPS_PER_ATOM = 20
"""What it takes clingo to explain one atom of a cone."""


class _Instance(NamedTuple):
    values: Row
    assertions: Sequence[Assertion] = ()
    """Those of its cone."""


def examine_violations(
    program: Bottom, focus_on: Callable[[Instances], Focus], effort: Effort, most: int | None = None
) -> tuple[list[Violation], Counter[int]]:
    """Return the violations, and how many more each constraint has once `effort` is spent.

    At most `most` instances of each constraint are examined.
    """
    most = most or max(MIN_INSTANCES, effort.limit // STEPS_PER_CONFLICT)
    violated = program.violated(program.model)
    pairs = [
        (number, *pair)
        for number, rows in sorted(violated.items())
        for pair in _with_originals(program, number, nsmallest(most, rows, key=row_order), effort)
    ]
    originals = {(number, original.values) for number, _, original in pairs}
    focus = focus_on(union(*({number: {row}} for number, row in originals)))
    explained = {(v.number, v.values): v for v in Diagnosis(program.encoding, focus).violations}
    found = []
    for number, own, original in pairs:
        violation = explained[number, original.values]
        if own is not original:
            renamed = dict(zip(original.assertions, own.assertions, strict=True))
            assertions = tuple(map(renamed.__getitem__, violation.assertions))
            violation = replace(violation, values=own.values, assertions=assertions)
        found.append(violation)
    total = Counter({number: len(rows) for number, rows in violated.items()})
    return found, total - Counter(violation.number for violation in found)


def _with_originals(
    program: Bottom, number: int, rows: Sequence[Row], effort: Effort
) -> list[tuple[_Instance, _Instance]]:
    """Return the instances that are examined, each with the one that is explained in its place."""
    found: dict[Row, tuple[_Instance, _Instance]] = {}
    firsts: dict[Hashable, _Instance] = {}
    with suppress(OutOfEffortError):
        for batch in _batches(rows) if len(rows) > MIN_INSTANCES else ():
            for cones in ConeWalk(program, number, batch, effort):
                columns = zip(*cones.assertions, strict=True) if cones.assertions else repeat(())
                instances = list(map(_Instance, cones.atoms[0][1], columns))
                if (shape := tuple(cones.shape)) not in firsts:
                    effort.spend(_STEPS_PER_ATOM * len(shape))
                original = firsts.setdefault(shape, instances[0])
                found |= {own.values: (own, original) for own in instances}
    for own in map(_Instance, rows[:MIN_INSTANCES]):
        found.setdefault(own.values, (own, own))
    return [found[row] for row in rows if row in found]


def _batches(rows: Sequence[Row]) -> Iterator[Sequence[Row]]:
    start, size = 0, _FIRST_BATCH
    while batch := rows[start : start + size]:
        yield batch
        start, size = start + size, size * 4
