"""One branch of a tableau, in which each label and edge has the trace of the axioms behind it."""

from collections import deque
from collections.abc import Callable, Iterator
from copy import copy
from functools import partial
from itertools import combinations
from typing import Self

from dlprograms.algorithms.effort import Effort
from dlprograms.justifying.trace_rules import Label, Trace, TraceRules
from dlprograms.ontology import model
from dlprograms.ontology.data_ranges import contains, is_data_range
from dlprograms.ontology.literals import canonical
from dlprograms.ontology.model import Literal, Role, Value

Node = Value | int
"""An individual, a literal, or the number of a successor that an existential has made."""


class ClashError(Exception):
    def __init__(self, trace: Trace) -> None:
        self.trace = trace


class Branch:
    """Raises ClashError as soon as it is closed, and OutOfEffortError at its bound."""

    def __init__(self, rules: TraceRules, unique_names: bool, effort: Effort) -> None:
        self._rules, self._unique_names, self._effort = rules, unique_names, effort
        self.labels: dict[Node, dict[Label, Trace]] = {}
        self._edges: dict[Node, dict[Role, dict[Node, Trace]]] = {}
        self._restrictions: dict[tuple[Node, Role], tuple[Label, ...]] = {}
        """The `only` and `max` restrictions of each node on each role."""
        self._merged: dict[Node, tuple[Node, Trace]] = {}
        self._depths: dict[Node, int] = {}
        self._new_labels: deque[tuple[Node, Label, Trace, bool]] = deque()
        self._new_edges: deque[tuple[Node, Role, Node, Trace]] = deque()
        self.existentials: list[tuple[Node, Label]] = []
        self.disjunctions: list[tuple[Node, Label]] = []

    def fork(self) -> Self:
        """Return a copy of a saturated branch."""
        self._effort.spend(len(self.labels))
        other = copy(self)
        other.labels = {node: own.copy() for node, own in self.labels.items()}
        other._edges = {n: {r: e.copy() for r, e in own.items()} for n, own in self._edges.items()}
        other._restrictions, other._merged = self._restrictions.copy(), self._merged.copy()
        other._depths, other._new_labels, other._new_edges = self._depths.copy(), deque(), deque()
        other.existentials, other.disjunctions = [*self.existentials], [*self.disjunctions]
        return other

    def add(self, node: Node, label: Label, trace: Trace, holds_already: bool = False) -> None:
        self._new_labels.append((self._node(node), label, trace, holds_already))

    def link(self, first: Node, role: Role, second: Node, trace: Trace) -> None:
        first, second = self._node(first), self._node(second)
        self._new_edges += ((first, role, second, trace), (second, role.inverse, first, trace))

    def saturate(self, depth: int) -> None:
        """Apply all rules but that for `or`, making successors down to a depth."""
        while True:
            while self._new_labels or self._new_edges:
                self._effort.spend()
                if self._new_labels:
                    self._take_label(*self._new_labels.popleft())
                else:
                    self._take_edge(*self._new_edges.popleft())
            due = [one for one in self.existentials if self._depths[one[0]] < depth]
            if not due:
                return
            self.existentials = [one for one in self.existentials if self._depths[one[0]] >= depth]
            for node, label in due:
                self._make_successor(node, label)

    def cases(self, node: Node, label: Label) -> tuple[list[Callable[[Self, Trace], None]], Trace]:
        """Return the ways to satisfy one of `disjunctions`, or none if it is satisfied already."""
        own = self.labels[node]
        if not isinstance(label.concept, model.AtMost):
            parts = () if any(part in own for part in label.parts) else label.parts
            return [partial(_adding, node, part) for part in parts], own[label]
        counted, trace = self._too_many(node, label)
        return [partial(_merging, *pair) for pair in combinations(counted, 2)], trace

    def merge(self, first: Node, second: Node, trace: Trace, is_stated: bool = False) -> None:
        """Make two nodes one. A name or a value stays, or else the older successor."""
        (first, one), (second, other) = (
            self._current(self._node(first)),
            self._current(self._node(second)),
        )
        if first == second:
            return
        trace |= one | other
        kept, gone = sorted((first, second), key=lambda n: (not _is_named(n), self._depths[n]))
        if isinstance(gone, Literal) or (_is_named(gone) and self._unique_names and not is_stated):
            raise ClashError(trace)
        for names, bit in self._rules.different:
            if kept in names and gone in names:
                raise ClashError(trace | bit)
        self._merged[gone] = kept, trace
        for label, own in self.labels[gone].items():
            self.add(kept, label, own | trace)
        for role, neighbours in self._edges[gone].items():
            for neighbour, own in neighbours.items():
                self.link(kept, role, neighbour, own | trace)

    def _node(self, node: Node, depth: int = 0) -> Node:
        """Return a node, which is made if it is new."""
        node = canonical(node) if isinstance(node, Literal) else node
        if node not in self.labels:
            self.labels[node], self._edges[node], self._depths[node] = {}, {}, depth
            self.add(node, self._rules.thing, 0)
            if isinstance(node, Literal):
                for label in self._rules.data_ranges:
                    if contains(label.concept, node):
                        self.add(node, label, 0, holds_already=True)
            elif isinstance(node, str) and (nominal := self._rules.nominals.get(node)):
                self.add(node, nominal, 0, holds_already=True)
        return node

    def _current(self, node: Node) -> tuple[Node, Trace]:
        trace = 0
        while node in self._merged:
            node, more = self._merged[node]
            trace |= more
        return node, trace

    def _neighbours(self, node: Node, role: Role) -> Iterator[tuple[Node, Trace]]:
        edges = self._edges[node].get(role, {}).items()
        return (edge for edge in edges if edge[0] not in self._merged)

    def _take_label(self, node: Node, label: Label, trace: Trace, holds_already: bool) -> None:
        node, merging = self._current(node)
        if label in (own := self.labels[node]):
            return
        own[label] = trace = trace | merging
        if label.opposite in own:
            raise ClashError(trace | own[label.opposite])
        for concept, bit in () if isinstance(node, Literal) else label.implies:
            self.add(node, self._rules.stated(concept), trace | bit)
        for whole in label.part_of:
            self._recognise(node, whole, trace)
        for role, edges in self._edges[node].items() if label is not self._rules.thing else ():
            for other in edges:
                self._count_again(other, role.inverse, label)
        if not holds_already:
            self._expand(node, label, trace)

    def _recognise(self, node: Node, whole: Label, trace: Trace) -> None:
        own = self.labels[node]
        match whole.concept:
            case model.Some(role):
                for other, edge in self._neighbours(node, role.inverse):
                    self.add(other, whole, trace | edge, holds_already=True)
            case model.And() if all(part in own for part in whole.parts):
                for part in whole.parts:
                    trace |= own[part]
                self.add(node, whole, trace, holds_already=True)
            case model.Or() | model.OneOf():
                self.add(node, whole, trace, holds_already=True)

    def _expand(self, node: Node, label: Label, trace: Trace) -> None:
        match label.concept:
            case model.Named() as concept:
                if concept == model.NOTHING:
                    raise ClashError(trace)
            case concept if isinstance(node, Literal) and is_data_range(concept):
                if contains(concept, node) is False:
                    raise ClashError(trace)
            case model.And():
                for part in label.parts:
                    self.add(node, part, trace)
            case model.OneOf((value,)):
                self.merge(node, value, trace)
            case model.Or() | model.OneOf():
                self.disjunctions.append((node, label))
            case model.Some(role, model.OneOf((value,))):
                self.link(node, role, value, trace)
            case model.Some() | model.AtLeast():
                self.existentials.append((node, label))
            case model.HasSelf(role):
                self.link(node, role, node, trace)
            case model.Only(role) | model.AtMost(role=role):
                if isinstance(label.concept, model.AtMost) and label.concept.number > 1:
                    self.disjunctions.append((node, label))
                self._restrictions[node, role] = (*self._restrictions.get((node, role), ()), label)
                for other, edge in list(self._neighbours(node, role)):
                    self._restrict(node, label, other, edge)

    def _make_successor(self, node: Node, label: Label) -> None:
        assert isinstance(label.concept, model.Some | model.AtLeast)
        role, [filler] = label.concept.role, label.parts
        is_met = any(filler in self.labels[other] for other, _ in self._neighbours(node, role))
        if node not in self._merged and not is_met:
            successor, trace = (
                self._node(len(self.labels), self._depths[node] + 1),
                self.labels[node][label],
            )
            self.link(node, role, successor, trace)
            self.add(successor, filler, trace)

    def _take_edge(self, first: Node, role: Role, second: Node, trace: Trace) -> None:
        (first, one), (second, other) = self._current(first), self._current(second)
        if second in (edges := self._edges[first].setdefault(role, {})):
            return
        edges[second] = trace = trace | one | other
        rules = self._rules
        for above, bit in rules.above.get(role, ()):
            self.link(first, above, second, trace | bit)
        for following, implied, bit in rules.chains.get(role, ()):
            for end, edge in self._neighbours(second, following):
                self.link(first, implied, end, trace | edge | bit)
        for excluded, bit in rules.disjoint.get(role, ()):
            if second in (forbidden := self._edges[first].get(excluded, {})):
                raise ClashError(trace | forbidden[second] | bit)
        for label in rules.somes.get(role, ()):
            if (filler := self.labels[second].get(label.parts[0])) is not None:
                self.add(first, label, trace | filler, holds_already=True)
        if first == second and role in rules.loops:
            self.add(first, rules.loops[role], trace, holds_already=True)
        for label in self._restrictions.get((first, role), ()):
            self._restrict(first, label, second, trace)

    def _restrict(self, node: Node, label: Label, neighbour: Node, edge: Trace) -> None:
        if isinstance(label.concept, model.Only):
            self.add(neighbour, label.parts[0], self.labels[node][label] | edge)
        else:
            self._count(node, label)

    def _count_again(self, node: Node, role: Role, filler: Label) -> None:
        for label in self._restrictions.get((node, role), ()):
            if label.parts[0] is filler and isinstance(label.concept, model.AtMost):
                self._count(node, label)

    def _count(self, node: Node, label: Label) -> None:
        """Merge two neighbours if only one is allowed. With more, it takes a choice."""
        if isinstance(label.concept, model.AtMost) and label.concept.number == 1:
            counted, trace = self._too_many(node, label)
            if counted:
                self.merge(counted[0], counted[1], trace)

    def _too_many(self, node: Node, label: Label) -> tuple[list[Node], Trace]:
        """Return one neighbour more than a `max` allows, or none if there are not so many."""
        assert isinstance(label.concept, model.AtMost)
        [filler], trace, counted = label.parts, self.labels[node][label], []
        for other, edge in self._neighbours(node, label.concept.role):
            if filler is self._rules.thing or filler in self.labels[other]:
                counted.append(other)
                trace |= edge | self.labels[other].get(filler, 0)
            if len(counted) > label.concept.number:
                return counted, trace
        return [], trace


def _adding(node: Node, label: Label, branch: Branch, trace: Trace) -> None:
    branch.add(node, label, trace)


def _merging(first: Node, second: Node, branch: Branch, trace: Trace) -> None:
    branch.merge(first, second, trace)


def _is_named(node: Node) -> bool:
    return not (isinstance(node, int) or model.is_unnamed(node))
