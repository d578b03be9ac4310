"""List a support family by unfolding its slice (Eiter, Fink and Stepanova 2015, section 3.1).

Every predicate of the slice gets a family of its own, from the leaves up, with subsumed sets
dropped as they appear. If that comes to an end the family is complete, even if the slice is
recursive. Small sets go first, so a listing that is cut short has the ones most worth reading.
"""

from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from heapq import heappop, heappush
from itertools import count

from dlprograms.rewriting.bounds import Extent, upper_bound
from dlprograms.rewriting.datalog import Kind, Predicate, Rule, Term, in_pairs
from dlprograms.rewriting.support_sets import Effort, OutOfEffortError, SupportSet, unfold

MAX_SETS = 1000
"""How many sets are kept for any one predicate, unless more are asked for."""
STEPS_PER_SET = 6_000
"""The effort allowed for each set that is asked for."""
STEPS_TO_COUNT = 100_000
"""The effort allowed once there are enough sets, only to learn how many there are in all."""


@dataclass(frozen=True)
class Family:
    """`sets` are smallest first. If not `whole`, `extent` is an upper bound, or None."""

    sets: tuple[SupportSet, ...]
    whole: bool
    extent: Extent | None


def list_family(
    rules: Collection[Rule], goal: Predicate, arguments: tuple[Term, ...], wanted: int
) -> Family:
    """The family of `goal(arguments)`, with at least `wanted` sets if they can be had."""
    top = Predicate(Kind.DERIVED, "top", len(arguments))
    usable = [Rule(top(*arguments), (goal(*arguments),))]
    # The order of the rules decides which sets a shortened listing has.
    for head, body in sorted(rules, key=repr):
        tests_last = sorted(body, key=lambda atom: atom.predicate.kind is Kind.TEST)
        rule = Rule(head, tuple(a for a in tests_last if a.predicate.kind is not Kind.GIVEN))
        usable.append(rule)
    unfolding = _Unfolding(usable, top, wanted)
    whole = unfolding.run()
    sets = tuple(sorted(unfolding.kept[top], key=lambda found: found.size))
    if whole:
        return Family(sets, True, Extent(len(sets), max((s.size for s in sets), default=0)))
    return Family(sets, False, upper_bound(usable, top))


def _has_sets(predicate: Predicate) -> bool:
    return predicate.kind is not Kind.TEST


def _parts(rule: Rule) -> list[Predicate]:
    return [atom.predicate for atom in rule.body if _has_sets(atom.predicate)]


_Candidates = Iterator[tuple[SupportSet, ...]]


class _Unfolding:
    def __init__(self, rules: list[Rule], top: Predicate, wanted: int) -> None:
        self.kept: dict[Predicate, dict[SupportSet, None]] = defaultdict(dict)
        self._rules = [part for rule in rules for part in in_pairs(rule, _has_sets)]
        self._top, self._wanted = top, wanted
        self._capacity = max(MAX_SETS, wanted + 1)
        self._effort = Effort(STEPS_TO_COUNT + STEPS_PER_SET * max(wanted, 50))
        self._distance = _distances(self._rules, top)
        self._users: dict[Predicate, list[tuple[Rule, int]]] = defaultdict(list)
        self._agenda: list[tuple[int, int, int, Rule, tuple[SupportSet, ...], _Candidates]] = []
        self._turn = count()

    def run(self) -> bool:
        """Unfold, and say whether nothing was left out."""
        for rule in self._rules:
            for position, predicate in enumerate(_parts(rule)):
                self._users[predicate].append((rule, position))
            if not _parts(rule):
                self._schedule(rule, iter([()]))
        for predicate in self._users:
            if predicate.kind is not Kind.DERIVED:
                atom = predicate(*range(predicate.arity))
                self._schedule(Rule(atom, (atom,)), iter([(SupportSet(atom.terms, [atom]),)]))
        whole = True
        try:
            while self._agenda:
                *_, rule, parts, rest = heappop(self._agenda)
                if len(self.kept[rule.head.predicate]) >= self._capacity:
                    whole = False
                    continue
                self._schedule(rule, rest)
                self._effort.spend(20 + 5 * sum(part.size for part in parts))
                if found := unfold(rule, parts):
                    self._consider(rule.head.predicate, found)
        except OutOfEffortError:
            return False
        return whole

    def _schedule(self, rule: Rule, candidates: _Candidates) -> None:
        """Queue the next of some candidates. The others wait behind it."""
        if (parts := next(candidates, None)) is not None:
            siblings, depth = self._distance[rule.head.predicate]
            size = siblings + sum(part.size for part in parts)
            heappush(self._agenda, (size, depth, next(self._turn), rule, parts, candidates))

    def _consider(self, predicate: Predicate, found: SupportSet) -> None:
        kept, effort = self.kept[predicate], self._effort
        effort.spend(len(kept) // 8)
        if any(old.subsumes(found, effort) for old in kept):
            return
        found = found.core(effort)
        for old in [old for old in kept if found.subsumes(old, effort)]:
            del kept[old]
        kept[found] = None
        if predicate == self._top and len(kept) > self._wanted:
            effort.limit = min(effort.limit, effort.spent + STEPS_TO_COUNT)
        for rule, position in self._users.get(predicate, ()):
            parts = _parts(rule)
            partners = list(self.kept[parts[1 - position]]) if len(parts) == 2 else None
            self._schedule(rule, _combinations(found, position, partners))


def _combinations(new: SupportSet, position: int, partners: list[SupportSet] | None) -> _Candidates:
    if partners is None:
        return iter([(new,)])
    return ((partner, new) if position else (new, partner) for partner in partners)


def _distances(rules: list[Rule], top: Predicate) -> dict[Predicate, tuple[int, int]]:
    """From each predicate to the top: the fewest atoms that join it on the way, and the steps."""
    defining = defaultdict(list)
    for rule in rules:
        defining[rule.head.predicate].append(_parts(rule))
    turn = count()
    distance, pending = {}, [(0, 0, next(turn), top)]
    while pending:
        siblings, depth, _, predicate = heappop(pending)
        if predicate not in distance:
            distance[predicate] = (siblings, depth)
            for parts in defining[predicate]:
                for part in parts:
                    heappush(pending, (siblings + len(parts) - 1, depth + 1, next(turn), part))
    return distance
