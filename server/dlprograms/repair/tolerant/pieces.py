"""Split a ground program into pieces that share no atom.

The minimal repairs of the whole are the unions of one from each piece. A piece numbers its atoms
afresh, so that pieces of the same shape are equal, and are solved once.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import NamedTuple

from dlprograms.algorithms.union_find import UnionFind
from dlprograms.solving.rule_recorder import GroundRule


class Piece(NamedTuple):
    """A ground program. Its `toggles` are free choices without rules. `wanted` are literals."""

    size: int
    rules: tuple[GroundRule, ...]
    toggles: tuple[int, ...]
    wanted: tuple[int, ...]


def pieces(
    rules: Sequence[GroundRule], toggles: Collection[int], wanted: Iterable[int]
) -> Iterator[tuple[Piece, list[int]]]:
    """Yield each piece that has a wanted literal, with the original atoms for its own 1, 2, …"""
    rules = without_forbidden_heads(rules)
    members = [[*rule.head, *map(abs, rule.body)] for rule in rules]
    groups = UnionFind(members)
    wanted_in: dict[int, list[int]] = defaultdict(list)
    for literal in wanted:
        wanted_in[groups.find(abs(literal))].append(literal)
    rules_in: dict[int, list[GroundRule]] = defaultdict(list)
    for rule, atoms in zip(rules, members, strict=True):
        if atoms:
            rules_in[groups.find(atoms[0])].append(rule)
    for leader, literals in wanted_in.items():
        yield _renumbered(rules_in[leader], toggles, literals)


def without_forbidden_heads(rules: Sequence[GroundRule]) -> list[GroundRule]:
    """Return the rules, with those for atoms that must be false turned into constraints.

    That keeps clashes in separate pieces.
    """
    deriving = defaultdict(list)
    for at, rule in enumerate(rules):
        deriving[rule.head if rule.is_normal else None].append(at)
    changed, pending = list(rules), deriving[()]
    for at in pending:
        rule = changed[at] = rules[at]._replace(head=())
        if len(rule.body) == 1 and not rule.weights:
            pending += deriving.pop(rule.body, ())
    return changed


def _renumbered(
    rules: list[GroundRule], toggles: Collection[int], wanted: list[int]
) -> tuple[Piece, list[int]]:
    numbers: dict[int, int] = {}

    def own(literal: int) -> int:
        number = numbers.setdefault(abs(literal), len(numbers) + 1)
        return number if literal > 0 else -number

    shape = tuple(
        GroundRule(tuple(map(own, head)), tuple(map(own, body)), *rest)  # type: ignore[arg-type]
        for head, body, *rest in rules
    )
    literals = tuple(sorted(map(own, wanted)))
    free = tuple(number for atom, number in numbers.items() if atom in toggles)
    return Piece(len(numbers), shape, free, literals), list(numbers)
