"""The ground rules that clingo made, kept so that what holds can be explained."""

from collections import defaultdict
from collections.abc import Callable, Container, Iterator, Sequence
from heapq import heappop, heappush
from itertools import count, islice, product

import clingo

from dlprograms.algorithms.effort import Effort

Body = tuple[int, ...]
Leaves = frozenset[int]

_SPARE = 16
"""How many sets beyond the wanted number are followed, since some will be subsumed."""
_SUPPORTS_PER_ANSWER = 8


class GroundRules(clingo.Observer):
    def __init__(self) -> None:
        self._bodies: dict[int, list[Body]] = defaultdict(list)
        self._aggregates: set[int] = set()

    def rule(self, choice: bool, head: Sequence[int], body: Sequence[int]) -> None:
        for atom in head:
            self._bodies[atom].append(tuple(body))

    def weight_rule(
        self, choice: bool, head: Sequence[int], lower_bound: int, body: Sequence[tuple[int, int]]
    ) -> None:
        self._aggregates.update(head)
        self.rule(choice, head, [literal for literal, _ in body])

    def reasons(
        self,
        atom: int,
        is_true: Callable[[int], bool],
        answers: Container[int],
        inputs: Container[int],
    ) -> list[int]:
        """Return the true literals that an atom rests on, nearest first.

        They are what derives it, and what fails to derive its obstacles. From `answers` down to
        `inputs` the rules are a slice's, and only minimal supports count.
        """
        seen, pending = {atom}, [atom]
        for literal in pending:
            if literal in answers:
                supports, _ = self.minimal_sets(literal, _SUPPORTS_PER_ANSWER, inputs, is_true)
                causes = [leaf for support in supports for leaf in sorted(support, key=abs)]
            elif literal > 0:
                causes = list(self._deriving(literal, is_true))
            else:
                bodies = self._bodies.get(-literal, ())
                causes = [-part for body in bodies for part in body if not is_true(part)]
            for cause in causes:
                if cause not in seen:
                    seen.add(cause)
                    pending.append(cause)
        return pending

    def _deriving(self, atom: int, is_true: Callable[[int], bool]) -> Iterator[int]:
        for body in self._bodies.get(atom, ()):
            if atom in self._aggregates or all(map(is_true, body)):
                yield from filter(is_true, body)

    def minimal_sets(
        self,
        goal: int,
        most: int,
        inputs: Container[int] = (),
        is_usable: Callable[[int], bool] = bool,
        effort: Effort | None = None,
    ) -> tuple[list[Leaves], bool]:
        """Return the minimal sets of leaves that derive an atom, and whether those are all.

        The leaves are the negative literals and the `inputs`. Sets pass up through the rules
        smallest first, so none that is kept is subsumed later. Once `effort` is spent, the result
        has the smallest sets.
        """
        users, turn = defaultdict(list), count()
        agenda: list[tuple[int, int, int, Leaves]] = []
        for atom, leaves, premises in self._below(goal, inputs, is_usable):
            for premise in premises:
                users[premise].append((atom, leaves, [p for p in premises if p != premise]))
            if not premises:
                heappush(agenda, (len(leaves), next(turn), atom, leaves))
        labels: dict[int, list[Leaves]] = defaultdict(list)
        filed: dict[tuple[int, int], list[Leaves]] = {}  # Under an atom and one leaf, or 0.
        capacity, whole = most + _SPARE, True
        while agenda:
            _, _, atom, label = heappop(agenda)
            rivals = [known for leaf in (0, *label) for known in filed.get((atom, leaf), ())]
            if effort and not effort.allows(1 + len(rivals) // 8):
                return labels[goal][:most], False
            if any(map(label.issuperset, rivals)):
                continue
            if len(labels[atom]) == capacity:
                whole = False
                continue
            labels[atom].append(label)
            _, rarest = min(((len(filed.get((atom, n), ())), n) for n in label), default=(0, 0))
            filed.setdefault((atom, rarest), []).append(label)
            for head, leaves, others in users[atom]:
                combinations = product(*(labels[other] for other in others))
                for combination in islice(combinations, capacity):
                    joined = label.union(leaves, *combination)
                    if effort and not effort.allows(len(joined)):
                        return labels[goal][:most], False
                    heappush(agenda, (len(joined), next(turn), head, joined))
                whole = whole and next(combinations, None) is None
        return labels[goal][:most], whole and len(labels[goal]) <= most

    def _below(
        self, goal: int, inputs: Container[int], is_usable: Callable[[int], bool]
    ) -> Iterator[tuple[int, Leaves, list[int]]]:
        """Yield the head, leaves and other body atoms of each rule that a goal depends on."""
        seen, pending = {goal}, [goal]
        for atom in pending:
            for body in self._bodies.get(atom, ()):
                if all(map(is_usable, body)):
                    leaves = frozenset(part for part in body if part < 0 or part in inputs)
                    premises = [part for part in body if part not in leaves]
                    pending += [premise for premise in premises if premise not in seen]
                    seen.update(premises)
                    yield atom, leaves, premises
