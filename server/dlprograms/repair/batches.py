"""Find a cheapest change for many conflicts by solving them a few at a time.

The time that clingo needs for n independent conflicts grows like n². But conflicts are seldom
quite independent: a few assertions, such as `Project(p1)`, lie behind them all. So each part is
solved as if the assertions that it shares with others cost next to nothing, which gives a lower
bound. If no part then toggles a shared assertion, their changes together reach that bound. Parts
that do toggle one are merged with those that share it, and solved again.
"""

from collections import Counter
from collections.abc import Generator, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain

from dlprograms.algorithms.union_find import connected_parts
from dlprograms.repair.minimal_changes import minimal_changes
from dlprograms.repair.policy import Allowance
from dlprograms.solving.clauses import Row
from dlprograms.solving.grounding import Focus, Grounding, Purpose
from dlprograms.solving.program import Assertions
from dlprograms.solving.stratified import Instances, Stratified, united

PART_SIZE = 64
"""How many instances of constraints go into a part, unless more belong together."""


@dataclass(frozen=True, eq=False)
class _Part:
    focus: Focus
    assertions: Assertions


class Parts:
    """The allowance must have no bound, since a bound ties all parts together."""

    def __init__(self, program: Stratified, allowance: Allowance) -> None:
        self._program, self._allowance = program, allowance

    def cheapest(self, instances: Instances) -> Generator[Assertions, None, None]:
        """Some of the cheapest changes for the instances. None if there is but one part."""
        parts = list(map(self._part, _groups(instances)))
        solved: dict[_Part, Assertions | None] = {}
        while len(parts) > 1:
            counts = Counter(chain.from_iterable(part.assertions for part in parts))
            shared = frozenset(assertion for assertion, holders in counts.items() if holders > 1)
            unsolved = [part for part in parts if part not in solved]
            with ThreadPoolExecutor(2) as pool:
                results = pool.map(partial(self._solve, shared), unsolved)
                solved.update(zip(unsolved, results, strict=True))
            changes = {part: found for part in parts if (found := solved[part]) is not None}
            if len(changes) < len(parts):
                return
            contested = shared.intersection(chain.from_iterable(changes.values()))
            if not contested:
                yield from self._variations(changes, shared)
                return
            merging = [part for part in parts if not contested.isdisjoint(part.assertions)]
            parts = [part for part in parts if part not in merging]
            parts.append(self._part(united(*(part.focus.instances for part in merging))))

    def _part(self, instances: Instances) -> _Part:
        focus, ontology = self._program.focus(instances), self._program.encoding.ontology
        tables = (*ontology.asserted.items(), *ontology.candidates.items())
        inside = (table.among(focus.atoms.get(signature, ())) for signature, table in tables)
        return _Part(focus, frozenset(assertion for pairs in inside for _, assertion in pairs))

    def _ground(self, shared: Assertions, part: _Part) -> Grounding:
        focus = replace(part.focus, shared=part.assertions & shared)
        grounding = Grounding(self._program.encoding, Purpose.REPAIR, focus)
        return self._allowance.impose(grounding, weightless=focus.shared)

    def _solve(self, shared: Assertions, part: _Part) -> Assertions | None:
        grounding = self._ground(shared, part)
        with grounding.solver.first([-grounding.diagnosing], optimal=True) as model:
            return grounding.toggled_in(model) if model else None

    def _variations(
        self, changes: dict[_Part, Assertions], shared: Assertions
    ) -> Iterator[Assertions]:
        """The parts' changes together, and then with each other choice of one part."""
        together = frozenset(chain.from_iterable(changes.values()))
        yield together
        for part, own in changes.items():
            with closing(
                minimal_changes(self._ground(shared, part), cheapest_only=True)
            ) as choices:
                others = (choice.toggled for choice in choices if choice.toggled != own)
                yield from ((together - own) | other for other in others)


def _groups(instances: Instances) -> Iterator[Instances]:
    """Instances go together if they have a value in common that few others have."""
    members = [(number, row) for number, rows in sorted(instances.items()) for row in sorted(rows)]
    counts = Counter(value for _, row in members for value in row)
    rare = {value for value, count in counts.items() if count <= PART_SIZE}
    group: list[tuple[int, Row]] = []
    for part in connected_parts(members, lambda member: rare.intersection(member[1])):
        group += part
        if len(group) >= PART_SIZE:
            yield _by_constraint(group)
            group = []
    yield from [_by_constraint(group)] if group else []


def _by_constraint(members: Iterable[tuple[int, Row]]) -> Instances:
    return united(*({number: {row}} for number, row in members))
