"""Examine every violated instance of a stratified program, at the cost of a few.

What explains an instance is its **cone**: the rule instances that make its body true, down to the
assertions. Two cones that differ only in the names of their atoms have the same explanation. So
clingo explains one instance for each shape of cone, and the others take the assertions that stand
in the same places of their own cones.
"""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from heapq import nsmallest
from itertools import islice
from typing import NamedTuple

from dlprograms.algorithms.effort import Effort, OutOfEffortError
from dlprograms.ontology.model import Assertion
from dlprograms.solving.clauses import Row
from dlprograms.solving.clingo_terms import row_order
from dlprograms.solving.datalog.strata import Fact
from dlprograms.solving.explaining.conflicts import (
    MIN_INSTANCES,
    STEPS_PER_CONFLICT,
    Diagnosis,
    Violation,
)
from dlprograms.solving.stratified import StratifiedProgram, union

_FIRST_BATCH = 128
"""How many instances are traced at first. Each later batch is eight times as large."""
_CLINGO_FACTOR = 10
"""How many times as long it takes to explain a cone as to trace it."""

_Instance = tuple[int, Row]


class _Cone(NamedTuple):
    shape: tuple[Hashable, ...]
    assertions: list[Assertion]


def examine_violations(
    program: StratifiedProgram, effort: Effort
) -> tuple[list[Violation], Counter[int]]:
    """Return the violations, and how many more each constraint has once `effort` is spent."""
    violated = program.violated(program.model)
    originals: dict[_Instance, _Instance] = {}
    """For each instance that is examined, the one that is explained in its place."""
    cones: dict[_Instance, _Cone] = {}
    for number, rows in sorted(violated.items()):
        ordered = nsmallest(
            max(MIN_INSTANCES, effort.limit // STEPS_PER_CONFLICT), rows, key=row_order
        )
        originals |= {(number, row): (number, row) for row in ordered[:MIN_INSTANCES]}
        if len(ordered) > MIN_INSTANCES:
            first: dict[Hashable, _Instance] = {}
            for row, cone in _cones(program, number, ordered, effort):
                cones[number, row] = cone
                if cone.shape not in first:
                    effort.spent += _CLINGO_FACTOR * len(cone.shape)
                originals.setdefault((number, row), first.setdefault(cone.shape, (number, row)))
    focus = program.focus(union(*({number: {row}} for number, row in set(originals.values()))))
    explained = {(v.number, v.values): v for v in Diagnosis(program.encoding, focus).violations}
    found = []
    for own, original in originals.items():
        violation = explained[original]
        if own != original:
            renamed = dict(zip(cones[original].assertions, cones[own].assertions, strict=True))
            assertions = tuple(renamed[assertion] for assertion in violation.assertions)
            violation = replace(violation, values=own[1], assertions=assertions)
        found.append(violation)
    total = Counter({number: len(rows) for number, rows in violated.items()})
    return found, total - Counter(violation.number for violation in found)


def _cones(
    program: StratifiedProgram, number: int, rows: Sequence[Row], effort: Effort
) -> Iterator[tuple[Row, _Cone]]:
    """Yield the cones of a constraint's instances, until the effort is spent."""
    start, size, signature = 0, _FIRST_BATCH, program.signature(number)
    try:
        while batch := rows[start : start + size]:
            effort.spend(len(batch))
            tracer = _Tracer(program, number, batch, effort)
            for row in batch:
                cone = tracer.cone((signature, row))
                effort.spend(len(cone.shape) // 4)
                yield row, cone
            start, size = start + size, size * 8
    except OutOfEffortError:
        return


class _Tracer:
    """The ground rules below some instances. Raises OutOfEffortError if they are too many."""

    def __init__(
        self, program: StratifiedProgram, number: int, rows: Sequence[Row], effort: Effort
    ) -> None:
        self._asserted = program.encoding.ontology.asserted
        self._causes: dict[Fact, list[tuple[Hashable, tuple[Fact, ...]]]] = defaultdict(list)
        causes = program.causes({number: set(rows)})
        for atom, key, body in islice(causes, effort.limit - effort.spent):
            self._causes[atom].append((key, body))
        effort.spend(1 + sum(map(len, self._causes.values())))

    def cone(self, root: Fact) -> _Cone:
        """Return a cone's shape, which numbers its atoms as they are met, and its assertions."""
        numbers, order, causes = {root: 0}, [root], self._causes.get
        shape: list[Hashable] = []
        assertions: list[Assertion] = []
        for atom in order:
            for key, body in causes(atom, ()):
                shape.append(key)
                for cause in body:
                    shape.append(number := numbers.setdefault(cause, len(order)))
                    if number == len(order):
                        order.append(cause)
            if table := self._asserted.get(atom[0]):
                assertions += table.at(atom[1])
            shape.append(-1 - len(assertions))
        return _Cone(tuple(shape), assertions)
