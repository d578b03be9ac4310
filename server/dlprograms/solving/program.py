"""A DL-program with every name resolved: what solving starts from."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from dlprograms.ontology.display import Display
from dlprograms.ontology.model import Assertion, Value
from dlprograms.ontology.names import Individuals
from dlprograms.rewriting.datalog import Kind, Predicate, Rule, predicate_of
from dlprograms.rewriting.queries import Question
from dlprograms.rewriting.slices import Denials, Rewriting, Slice
from dlprograms.syntax import tree
from dlprograms.text.source import Location, Span


class KnowledgeBase:
    """An ontology with all that it imports, as DL-atoms see it."""

    def __init__(
        self, rewriting: Rewriting, assertions: Iterable[Assertion], display: Display
    ) -> None:
        self.rewriting, self.display = rewriting, display
        grouped = defaultdict(list)
        for assertion in assertions:
            grouped[assertion.predicate, len(assertion.arguments), assertion.positive].append(
                assertion
            )
        self.abox: dict[Predicate, list[Assertion]] = {
            predicate_of(group[0]): group for group in grouped.values()
        }
        self.denials: Denials = frozenset(p for p in self.abox if p.kind is Kind.DENIED)

    @cached_property
    def consistency(self) -> Slice:
        return self.rewriting.consistency(self.denials)

    @cached_property
    def consistency_rules(self) -> list[Rule]:
        return self.consistency.given(self.abox)


@dataclass(frozen=True, eq=False)
class Occurrence:
    """A DL-atom in a rule, in whichever dialect it was written."""

    statement: tree.Statement
    span: Span
    base: KnowledgeBase
    question: Question
    arguments: tuple[tree.Term, ...]
    opposite: bool = False
    """The atom is true when the question's answer is no."""

    @property
    def location(self) -> Location:
        return self.statement.locate(self.span)

    @cached_property
    def slice(self) -> Slice:
        return self.base.rewriting.slice(self.question, self.base.denials)

    @cached_property
    def rules(self) -> list[Rule]:
        """The part of the slice that this ABox, or any part of it, can set off."""
        return self.slice.given(self.base.abox)


Place = tuple[tree.Statement, Span]


@dataclass(frozen=True)
class Program:
    statements: tuple[tree.Statement, ...]
    """The rules, and the directives that concern them."""
    bases: tuple[KnowledgeBase, ...]
    occurrences: Mapping[Place, Occurrence]
    individuals: Individuals
    literals: Mapping[Place, Value]
    """The constants that stand as the value of a data property, and so name no individual."""

    @cached_property
    def consts(self) -> frozenset[str]:
        return frozenset(s.node.name for s in self.statements if isinstance(s.node, tree.Const))

    def restricted_to(self, statements: Iterable[tree.Statement]) -> "Program":
        kept = dict.fromkeys(statements)
        occurrences = {place: o for place, o in self.occurrences.items() if o.statement in kept}
        return replace(self, statements=tuple(kept), occurrences=occurrences)
