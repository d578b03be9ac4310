"""Ground support sets: the minimal sets of facts from which a slice derives its goal."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

import clingo

from dlprograms.ontology.model import Assertion
from dlprograms.rewriting.datalog import Predicate, Rule
from dlprograms.solving.ground_rules import GroundRules
from dlprograms.solving.ontology_text import DELETED, OntologyText
from dlprograms.solving.program import KnowledgeBase
from dlprograms.solving.solver import Solver
from dlprograms.solving.symbols import Symbols

Support = tuple[Assertion | str, ...]
"""Assertions, and input atoms as the user would write them."""
Rows = Mapping[Predicate, Sequence[tuple[str, list[str]]]]
"""By predicate: what each fact stands for, and its arguments as clingo text."""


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
        solver = Solver("\n".join([*lines, *ontology.unnamed()]), ontology.data_tests, self._rules)
        self._facts = list(ontology.numbers)
        self._leaves = {a: s.arguments[0].number for a, s in solver.atoms(DELETED, 1).items()}
        goals = solver.atoms(ontology.name(base, goal), goal.arity)
        self.answers: dict[tuple[clingo.Symbol, ...], int] = {
            tuple(symbol.arguments): atom for atom, symbol in goals.items()
        }

    def supports(self, answer: tuple[clingo.Symbol, ...], most: int) -> Supports:
        found, whole = self._rules.minimal_sets(self.answers[answer], most)
        numbers = (sorted(self._leaves[-literal] for literal in leaves) for leaves in found)
        return Supports(tuple(tuple(self._facts[n] for n in group) for group in numbers), whole)
