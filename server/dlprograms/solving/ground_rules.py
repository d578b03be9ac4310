"""The ground rules that clingo made, kept so that a model can be explained."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

import clingo

Body = tuple[int, ...]


@dataclass
class Reasons:
    literals: dict[int, None] = field(default_factory=dict)
    """The true literals that something rests on, nearest first."""
    blocked: dict[int, int] = field(default_factory=dict)
    """For a false atom, a true one that keeps a rule from deriving it."""


class GroundRules(clingo.Observer):
    def __init__(self) -> None:
        self.bodies: dict[int, list[Body]] = defaultdict(list)
        self._aggregates: set[int] = set()

    def rule(self, choice: bool, head: Sequence[int], body: Sequence[int]) -> None:
        for atom in head:
            self.bodies[atom].append(tuple(body))

    def weight_rule(
        self, choice: bool, head: Sequence[int], lower_bound: int, body: Sequence[tuple[int, int]]
    ) -> None:
        self._aggregates.update(head)
        self.rule(choice, head, [literal for literal, _ in body])

    def reasons(self, atom: int, is_true: Callable[[int], bool]) -> Reasons:
        """Follow the rules that derive a true atom, and those that fail to derive a false one."""
        reasons = Reasons({atom: None})
        pending = [atom]
        for literal in pending:
            causes = []
            for body in self.bodies.get(abs(literal), ()):
                if literal < 0:
                    failed = [-part for part in body if not is_true(part)]
                    causes += failed
                    if blocker := next((part for part in failed if part > 0), None):
                        reasons.blocked.setdefault(-literal, blocker)
                elif literal in self._aggregates or all(map(is_true, body)):
                    causes += filter(is_true, body)
            for cause in causes:
                if cause not in reasons.literals:
                    reasons.literals[cause] = None
                    pending.append(cause)
        return reasons
