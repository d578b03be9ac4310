"""Ground support sets: the minimal sets of facts from which a slice derives its goal."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from heapq import heappop, heappush
from itertools import chain, count, islice, product

import clingo

from dlprograms.ontology.model import Assertion
from dlprograms.rewriting.datalog import Predicate, Rule
from dlprograms.rewriting.graphs import reachable
from dlprograms.solving.ground_rules import GroundRules
from dlprograms.solving.ontology_text import DELETED, OntologyText
from dlprograms.solving.program import KnowledgeBase
from dlprograms.solving.solver import Solver
from dlprograms.solving.symbols import Symbols

Support = tuple[Assertion | str, ...]
"""Assertions, and input atoms as the user would write them."""
Rows = Mapping[Predicate, Sequence[tuple[str, list[str]]]]
"""By predicate: what each fact stands for, and its arguments as clingo text."""

_SPARE = 16
"""How many more sets than are wanted to follow on the way, since some will be subsumed."""


@dataclass(frozen=True)
class Supports:
    """Smallest first. If not `whole`, there may be more."""

    sets: tuple[Support, ...]
    whole: bool


class Derivations:
    """A slice, grounded over the ABox and some facts. `inputs` appear in supports, `given` not."""

    def __init__(
        self,
        base: KnowledgeBase,
        rules: Iterable[Rule],
        goal: Predicate,
        symbols: Symbols,
        inputs: Rows,
        given: Rows,
    ) -> None:
        rules, ontology = list(rules), OntologyText(symbols)
        lines = [*ontology.rules(base, rules), *ontology.assertions(base, rules, deletable=True)]
        for facts, deletable in ((inputs, True), (given, False)):
            for predicate, rows in facts.items():
                lines += ontology.facts(ontology.name(base, predicate), rows, deletable)
        self._rules = GroundRules()
        solver = Solver("\n".join([*lines, *ontology.unnamed()]), self._rules)
        self._facts = list(ontology.numbers)
        self._leaves = {a: s.arguments[0].number for a, s in solver.atoms(DELETED, 1).items()}
        self._edges = {a: list(chain(*bodies)) for a, bodies in self._rules.bodies.items()}
        goals = solver.atoms(ontology.name(base, goal), goal.arity)
        self.answers: dict[tuple[clingo.Symbol, ...], int] = {
            tuple(symbol.arguments): atom for atom, symbol in goals.items()
        }

    def supports(self, answer: tuple[clingo.Symbol, ...], most: int) -> Supports:
        goal = self.answers[answer]
        labels, whole = self._labels(goal, most + _SPARE)
        sets = tuple(tuple(self._facts[n] for n in sorted(label)) for label in labels[:most])
        return Supports(sets, whole and len(labels) <= most)

    def _labels(self, goal: int, capacity: int) -> tuple[list[frozenset[int]], bool]:
        """Pass sets of facts up through the rules, smallest first, so each one kept is minimal."""
        bodies = self._rules.bodies
        users, turn = defaultdict(list), count()
        agenda: list[tuple[int, int, int, frozenset[int]]] = []
        for atom in reachable([goal], self._edges):
            for body in bodies.get(atom, ()):
                facts = frozenset(self._leaves[-part] for part in body if part < 0)
                premises = [part for part in body if part > 0]
                for premise in premises:
                    users[premise].append((atom, facts, [p for p in premises if p != premise]))
                if not premises:
                    heappush(agenda, (len(facts), next(turn), atom, facts))
        labels: dict[int, list[frozenset[int]]] = defaultdict(list)
        whole = True
        while agenda:
            _, _, atom, label = heappop(agenda)
            if any(known <= label for known in labels[atom]):
                continue
            if len(labels[atom]) == capacity:
                whole = False
                continue
            labels[atom].append(label)
            for head, facts, others in users[atom]:
                combinations = product(*(labels[other] for other in others))
                for combination in islice(combinations, capacity):
                    joined = label.union(facts, *combination)
                    heappush(agenda, (len(joined), next(turn), head, joined))
                whole = whole and next(combinations, None) is None
        return labels[goal], whole
