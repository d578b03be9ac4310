"""Why a program has no answer set."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import clingo

from dlprograms.ontology.model import Assertion
from dlprograms.rewriting.datalog import THING
from dlprograms.rewriting.queries import ANYBODY
from dlprograms.solving.encoding import BROKEN, RULE_PRIORITY, Encoding, Purpose
from dlprograms.solving.ground_rules import GroundRules
from dlprograms.solving.ground_supports import Derivations
from dlprograms.solving.program import KnowledgeBase, Program
from dlprograms.solving.requirements import Requirement
from dlprograms.solving.snapshot import Snapshot
from dlprograms.solving.symbols import Symbols

MAX_INSTANCES = 5
"""How many instances of one requirement are explained. The others are counted."""
MAX_CLASHES = 20


@dataclass(frozen=True)
class Clash:
    """A minimal set of assertions that contradicts the TBox. It is empty if the TBox does so."""

    base: KnowledgeBase
    assertions: tuple[Assertion, ...]
    more: bool
    """There may be clashes beyond this one, which is the last listed."""


@dataclass(frozen=True)
class Violation:
    """An instance of a requirement that the best candidate for an answer set breaks."""

    requirement: Requirement
    values: tuple[str, ...]
    assertions: tuple[Assertion, ...]
    """Those behind it, nearest first."""
    blocked: tuple[tuple[str, str], ...]
    """Atoms whose absence matters, each with a true atom that keeps it from being derived."""
    avoidable: bool
    """Some other candidate does not break it, but breaks something else."""
    more: int
    """How many instances go unexplained, if this is the last that is explained."""
    literal: int


Conflict = Clash | Violation


def clashes(program: Program) -> list[Clash]:
    found = []
    for base in program.bases:
        if not base.consistency_rules:
            continue
        symbols = Symbols(program.individuals)
        everybody = [("", [symbols.term(v)]) for v in (ANYBODY, *program.individuals.known)]
        goal, rules = base.consistency.goal, base.consistency_rules
        derivations = Derivations(base, rules, goal, symbols, {}, {THING: everybody})
        if derivations.answers:
            supports = derivations.supports((), MAX_CLASHES)
            for support in supports.sets:
                assertions = tuple(fact for fact in support if isinstance(fact, Assertion))
                more = not supports.whole and support is supports.sets[-1]
                found.append(Clash(base, assertions, more))
    return found


class Diagnosis:
    """The candidate for an answer set that breaks the least, given a consistent ontology."""

    def __init__(self, program: Program) -> None:
        self.encoding = Encoding(program, Purpose.DIAGNOSE)
        self._rules = GroundRules()
        self.solver = self.encoding.ground(self._rules)
        self.breakable = self.solver.atoms(BROKEN, 3)
        self.deletions = self.encoding.deletions(self.solver)
        self.broken: set[int] = set()
        self.violations: list[Violation] = []
        self.snapshot: Snapshot | None = None
        self._diagnose()

    def _diagnose(self) -> None:
        diagnosing = list(self.solver.atoms("diagnosing", 0))
        with self.solver.first(diagnosing, optimal=True) as model:
            if model is None:
                return
            self.snapshot = Snapshot(self.encoding, model)
            self.broken = set(filter(model.is_true, self.breakable))
            explained = [self._explain(literal, more, model) for literal, more in self._chosen()]
        # Avoiding a constraint by ignoring a rule does not count, unless that rule is to blame.
        rules = (a for a, s in self.breakable.items() if s.arguments[0].number == RULE_PRIORITY)
        obeyed = [-literal for literal in rules if literal not in self.broken]
        for violation in explained:
            avoidable = self.solver.is_satisfiable([*diagnosing, *obeyed, -violation.literal])
            self.violations.append(replace(violation, avoidable=avoidable))

    def _chosen(self) -> Iterator[tuple[int, int]]:
        """The instances to explain, each with how many more go unexplained after it."""
        instances = defaultdict(list)
        for literal in sorted(self.broken, key=self.breakable.__getitem__):
            instances[self.breakable[literal].arguments[1].number].append(literal)
        for _, literals in sorted(instances.items()):
            *first, last = literals[:MAX_INSTANCES]
            yield from ((literal, 0) for literal in first)
            yield last, len(literals) - len(first) - 1

    def _explain(self, literal: int, more: int, model: clingo.Model) -> Violation:
        _, number, values = self.breakable[literal].arguments
        reasons = self._rules.reasons(literal, model.is_true, *self._interface)
        symbols, atoms = self.encoding.symbols, self._rule_atoms
        blocked = [pair for pair in reasons.blocked.items() if atoms.keys() >= set(pair)]
        return Violation(
            self.encoding.requirements[number.number],
            tuple(map(symbols.show, values.arguments)),
            tuple(self.deletions[-part] for part in reasons.literals if -part in self.deletions),
            tuple((symbols.show_atom(atoms[a]), symbols.show_atom(atoms[b])) for a, b in blocked),
            avoidable=False,
            more=more,
            literal=literal,
        )

    @cached_property
    def _interface(self) -> tuple[set[int], set[int]]:
        """The atoms by which slices give answers to the rules, and those that feed them."""
        name = self.encoding.dl_atoms.ontology.name
        answers, inputs = set[int](), set[int]()
        for occurrence in self.encoding.program.occurrences.values():
            base, goal = occurrence.base, occurrence.slice.goal
            answers.update(self.solver.atoms(name(base, goal), goal.arity))
            fed = (item.predicate for item in occurrence.question.inputs)
            for predicate in (*fed, occurrence.slice.demand, THING):
                inputs.update(self.solver.atoms(name(base, predicate), predicate.arity))
        return answers, inputs

    @cached_property
    def _rule_atoms(self) -> dict[int, clingo.Symbol]:
        atoms: dict[int, clingo.Symbol] = {}
        for name, arity in self.encoding.signatures:
            atoms |= self.solver.atoms(self.encoding.symbols.predicates[name], arity)
        return atoms
