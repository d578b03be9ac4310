"""An upper bound on what holds of the named individuals: datalog, run on a summary of the ABox.

Every test, such as `Y != Z`, is taken to pass, since a node stands for many individuals. What could
hold of anybody, as an input can, is derived once, of `ANYBODY`.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Set

from dlprograms.rewriting.saturation.numbered_rules import (
    ANYBODY,
    EVERYTHING,
    Binding,
    Fact,
    Trigger,
    instance,
    matched,
)


class NamedIndividuals:
    def __init__(self) -> None:
        self.concepts: dict[int, set[int]] = defaultdict(set)
        self.predicates: set[int] = {EVERYTHING}
        """The predicates that have a fact."""
        self.steps = 0
        self._facts: set[Fact] = set()
        self._near: dict[int, set[int]] = defaultdict(set)
        """The predicates of the facts about each node."""
        self._lookup: dict[tuple[int, int, int], list[Fact]] = defaultdict(list)
        """The facts by predicate, place and node. Under place 0 are all facts of a predicate."""
        self._linked: dict[int, list[int]] = {}
        """For a node, the other nodes that owl:sameAs links to it."""

    def holds(self, fact: Fact) -> bool:
        if fact in self._facts:
            return True
        if len(fact) == 2:
            return (fact[0], ANYBODY) in self._facts
        wider = [(fact[0], ANYBODY, ANYBODY), (*fact[:2], ANYBODY), (fact[0], ANYBODY, *fact[2:])]
        return len(fact) == 3 and not self._facts.isdisjoint(wider)

    def add(self, fact: Fact) -> None:
        predicate = fact[0]
        self._facts.add(fact)
        self.predicates.add(predicate)
        self._lookup[predicate, 0, 0].append(fact)
        for place in range(1, len(fact)):
            self._near[fact[place]].add(predicate)
        if len(fact) == 2:
            self.concepts[fact[1]].add(predicate)
        elif len(fact) == 3:
            self._lookup[predicate, 1, fact[1]].append(fact)
            self._lookup[predicate, 2, fact[2]].append(fact)

    def link(self, first: int, second: int) -> Iterator[Fact]:
        """Note that two nodes may be one individual, and yield what that adds to known facts."""
        if first == second != ANYBODY:
            return
        self._linked.setdefault(first, []).append(second)
        self._linked.setdefault(second, []).append(first)
        for fact in sorted(self._facts):
            yield from self.of_linked_nodes(fact)

    def of_linked_nodes(self, fact: Fact) -> list[Fact]:
        """Return a fact with one of its nodes replaced by a linked one, in every way."""
        if not (twins := self._linked):
            return []
        return [
            (*fact[:place], twin, *fact[place + 1 :])
            for place in range(1, len(fact))
            for twin in twins.get(ANYBODY if ANYBODY in twins else fact[place], [])
        ]

    def facts_of(self, predicate: int) -> list[Fact]:
        return self._lookup.get((predicate, 0, 0), [])

    def nearby(self, fact: Fact) -> list[Set[int]]:
        """Return the predicates that the individuals of a fact can have."""
        if len(fact) == 1 or ANYBODY in fact[1:]:
            return [self.predicates]
        return [self._near[node] for node in (ANYBODY, *fact[1:])]

    def fire(self, trigger: Trigger, fact: Fact) -> Iterator[Fact]:
        """Yield the new facts that a clause gives when one of its atoms is the given fact."""
        clause, pattern, rest = trigger
        self.steps += 1
        if clause.is_subsumed or (binding := matched(pattern, fact, clause.unbound)) is None:
            return
        # Once a clause has fired, nothing is to be gained by deriving its head a second time.
        is_determined = ANYBODY not in (head := instance(clause.head, binding))[1:]
        if clause.has_fired and self.holds(head):
            return
        for complete in self._joins(rest, binding) if rest else [binding]:
            clause.has_fired = True
            if not self.holds(head := instance(clause.head, complete)):
                yield head
            if is_determined:
                return

    def _joins(self, patterns: tuple[Fact, ...], binding: Binding) -> Iterator[Binding]:
        pending = [(0, binding)]
        while pending:
            done, binding = pending.pop()
            if done == len(patterns):
                yield binding
                continue
            wanted = instance(patterns[done], binding)
            if self.holds(wanted):
                pending.append((done + 1, binding))
            elif ANYBODY in wanted[1:]:
                for fact in self._candidates(wanted):
                    self.steps += 1
                    if (extended := matched(patterns[done], fact, binding)) is not None:
                        pending.append((done + 1, extended))

    def _candidates(self, wanted: Fact) -> Iterable[Fact]:
        predicate = wanted[0]
        for place in range(1, len(wanted)):
            if (node := wanted[place]) != ANYBODY:
                own, shared = (self._lookup.get((predicate, place, n), []) for n in (node, ANYBODY))
                return own + shared
        return self.facts_of(predicate)
