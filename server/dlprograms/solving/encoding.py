"""A whole DL-program as one clingo program.

Each DL-atom becomes the goal of its slice, and the slices go in as positive rules. With `+=` and
`-=` a DL-atom is monotone, so the stable models of the result are the FLP answer sets.
"""

from collections.abc import Iterable, Iterator
from enum import Enum, auto
from functools import cached_property
from importlib.resources import files

import clingo

from dlprograms.ontology.model import Assertion
from dlprograms.solving.dl_atoms import DlAtoms
from dlprograms.solving.ontology_text import DELETED
from dlprograms.solving.program import Program
from dlprograms.solving.requirements import (
    Constraint,
    Opposites,
    Requirement,
    RuleRequirement,
    opposites,
    rule_requirements,
)
from dlprograms.solving.rule_text import SHOWN
from dlprograms.solving.solver import Solver
from dlprograms.solving.symbols import Symbols, applied
from dlprograms.syntax import tree
from dlprograms.syntax.rules import (
    Signature,
    body_of,
    derived_atoms,
    instance_variables,
    signatures,
)

BROKEN = "broken"
CONSTRAINT_PRIORITY, RULE_PRIORITY = 1, 2


class Purpose(Enum):
    SOLVE = auto()
    REPAIR = auto()
    """Assertions can be deleted."""
    DIAGNOSE = auto()
    """Requirements can be broken as well."""


class Encoding:
    def __init__(self, program: Program, purpose: Purpose) -> None:
        self.program, self.purpose = program, purpose
        self.symbols = Symbols(program.individuals)
        self.dl_atoms = DlAtoms(program, self.symbols, deletable=purpose is not Purpose.SOLVE)
        self.requirements: list[Requirement] = []
        """By the number that `broken` gives them."""
        self.text = "\n".join(self._lines())
        """Line n stands for the program's statement n."""

    def ground(self, observer: clingo.Observer | None = None) -> Solver:
        return Solver(self.text, self.dl_atoms.ontology.data_tests, observer)

    def answer_set(self, shown: Iterable[clingo.Symbol]) -> tuple[str, ...]:
        show_term, show_atom = self.symbols.show, self.symbols.show_atom
        atoms = {show_term(s.arguments[0]) if s.name == SHOWN else show_atom(s) for s in shown}
        return tuple(sorted(atoms))

    def deletions(self, solver: Solver) -> dict[int, Assertion]:
        """The assertions that can be deleted, by the literal that deletes each."""
        facts = list(self.dl_atoms.ontology.numbers)
        found = {a: facts[s.arguments[0].number] for a, s in solver.atoms(DELETED, 1).items()}
        return {literal: fact for literal, fact in found.items() if isinstance(fact, Assertion)}

    @cached_property
    def signatures(self) -> list[Signature]:
        """Those of the predicates that rules can derive."""
        heads = (s.node.head for s in self.program.statements if isinstance(s.node, tree.Rule))
        atoms = (atom for head in heads for atom in derived_atoms(head))
        return list({signature: None for atom in atoms for signature in signatures(atom)})

    def _lines(self) -> Iterator[str]:
        breakable = rule_requirements(self.program) if self.purpose is Purpose.DIAGNOSE else ()
        relaxed = {requirement.statement: requirement for requirement in breakable}
        for statement in self.program.statements:
            if statement in relaxed:
                yield self._relaxed(relaxed[statement])
            else:
                yield self.dl_atoms.text(statement).statement()
        yield from map(self._exclusion, opposites(self.program))
        yield from self.dl_atoms.lines()
        yield from self._shown()
        if self.purpose is not Purpose.SOLVE:
            yield files(__package__).joinpath("costs.lp").read_text(encoding="utf-8")

    def _relaxed(self, requirement: RuleRequirement) -> str:
        rule, text = requirement.statement.node, self.dl_atoms.text(requirement.statement)
        assert isinstance(rule, tree.Rule)
        broken = self._broken(requirement, map(text.variable, instance_variables(body_of(rule))))
        body = text.joined(rule.body)
        if isinstance(requirement, Constraint):
            return f"{broken} :- {body}."
        unless_broken = "; ".join(filter(None, [f"not {broken}", body]))
        return f"{{ {broken} }} :- {body}. {text.joined(rule.head)} :- {unless_broken}."

    def _exclusion(self, requirement: Opposites) -> str:
        name, arity = requirement.signature
        terms = [f"X{at}" for at in range(arity)]
        both = ", ".join(applied(self.symbols.predicates[n], terms) for n in (name, f"-{name}"))
        head = self._broken(requirement, terms) if self.purpose is Purpose.DIAGNOSE else ""
        return f"{head} :- {both}."

    def _broken(self, requirement: Requirement, values: Iterable[str]) -> str:
        self.requirements.append(requirement)
        is_constraint = isinstance(requirement, Constraint | Opposites)
        priority = CONSTRAINT_PRIORITY if is_constraint else RULE_PRIORITY
        return f"{BROKEN}({priority},{len(self.requirements) - 1},{applied('at', list(values))})"

    def _shown(self) -> Iterator[str]:
        nodes = (statement.node for statement in self.program.statements)
        asked = [node.signature for node in nodes if isinstance(node, tree.ShowSignature)]
        yield f"#show {SHOWN}/1."
        for name, arity in filter(None, asked) if asked else self.signatures:
            yield f"#show {self.symbols.predicates[name]}/{arity}."
