"""A DL-program with every name resolved: what solving starts from."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence, Set
from copy import copy
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import chain
from typing import Literal, NamedTuple

from dlprograms.ontology import model
from dlprograms.ontology.display import Display
from dlprograms.ontology.literals import canonical
from dlprograms.ontology.model import Assertion, Named, Role, Value
from dlprograms.ontology.names import Individuals
from dlprograms.ontology.signature import values_in
from dlprograms.rewriting.datalog import Kind, Predicate, Rule, predicate_of
from dlprograms.rewriting.equality import SAME
from dlprograms.rewriting.normal_form import Gap, Naming
from dlprograms.rewriting.parts import FOR_A_VERDICT, Patience
from dlprograms.rewriting.queries import ConceptQuery, Input, Question, RoleQuery
from dlprograms.rewriting.saturation.engine import StepLimits
from dlprograms.rewriting.slices import Denials, Slice, Slicer
from dlprograms.rewriting.tbox import Data, Rewriting
from dlprograms.solving.clauses import applied
from dlprograms.solving.values.order import ValueOrder, Written
from dlprograms.syntax import tree
from dlprograms.text.source import Location, Span

Semantics = Literal["flp", "weak"]
Assertions = frozenset[Assertion]
Learned = Mapping[Question | None, Set[Rule]]
"""Ground support sets that reasoning by cases has found. Those of a clash are under None."""


class Change(NamedTuple):
    deleted: Assertions = frozenset()
    added: Assertions = frozenset()

    @property
    def size(self) -> int:
        return len(self.deleted) + len(self.added)


NO_CHANGE = Change()


class KnowledgeBase:
    """An ontology with all that it imports, as DL-atoms see it.

    `questions` are those that the program puts to it. `candidates` are assertions that it lacks,
    and that a repair may add. `is_named` tells whether the rules can name one of some individuals.
    """

    def __init__(
        self,
        rewrite: Callable[[], Rewriting],
        assertions: Iterable[Assertion],
        display: Display,
        questions: Sequence[Question],
        candidates: Iterable[Assertion] = (),
        unique_names: bool = True,
        is_named: Callable[[Set[Value]], bool] = bool,
        has_opaque_literals: bool = False,
    ) -> None:
        self.has_opaque_literals = has_opaque_literals
        self._rewrite, self.display, self._is_named = rewrite, display, is_named
        self._questions, self.unique_names = questions, unique_names
        self.abox, self.candidates = _by_predicate(assertions), _by_predicate(candidates)
        self.populated = self.abox.keys() | self.candidates.keys()
        self.denials: Denials = frozenset(p for p in self.populated if p.kind is Kind.DENIED)
        self.learned: Learned = {}
        self._literals: dict[Predicate, set[model.Literal]] = {}

    @property
    def assertions(self) -> Iterator[Assertion]:
        return chain.from_iterable(self.abox.values())

    def literals(self, predicate: Predicate) -> set[model.Literal]:
        """Return those in the assertions on a predicate, in their canonical forms."""
        if predicate not in self._literals:
            values = {value for found in self.abox[predicate] for value in found.arguments}
            self._literals[predicate] = {canonical(v) for v in values if not isinstance(v, str)}
        return self._literals[predicate]

    def having(
        self, assertions: Iterable[Assertion], candidates: Iterable[Assertion] = ()
    ) -> "KnowledgeBase":
        """The same TBox with another ABox."""
        other = KnowledgeBase(
            lambda: self.rewriting,
            assertions,
            self.display,
            self._questions,
            candidates,
            self.unique_names,
            self._is_named,
            self.has_opaque_literals,
        )
        other.learned = self.learned
        return other

    def learning(self, rules: Learned) -> "KnowledgeBase":
        """Return it with further rules for its slices. If none is new, that is itself."""
        known = self.learned
        if not (new := {q: own for q in rules if (own := rules[q] - known.get(q, set()))}):
            return self
        other = copy(self)
        other.learned = {**known, **{q: own | known.get(q, set()) for q, own in new.items()}}
        for name in ("consistency", "consistency_rules"):
            vars(other).pop(name, None)
        return other

    def slice(self, question: Question) -> Slice:
        return self.with_learned(self.slicer.slice(question, self.denials), question)

    def with_learned(self, cut: Slice, question: Question | None) -> Slice:
        rules = self.learned.get(question)
        return replace(cut, rules=cut.rules.union(rules)) if rules else cut

    @property
    def naming(self) -> Naming:
        return Naming(self.unique_names, frozenset(self.display.entities.data_properties))

    @cached_property
    def rewriting(self) -> Rewriting:
        """Made when it is first needed, which for completion and navigation is never."""
        return self._rewrite()

    @cached_property
    def slicer(self) -> Slicer:
        """Complete for any part of the assertions and candidates, with the questions' inputs."""
        return self.assuming((), FOR_A_VERDICT)

    def assuming(self, predicates: Iterable[Predicate], limits: StepLimits) -> Slicer:
        """Complete also with any facts about some predicates."""
        data = Data(self.abox, self._questions, frozenset([*self.candidates, *predicates]))
        return self.rewriting.for_data(data._replace(are_links_idle=not self.has_links), limits)

    @cached_property
    def linked_names(self) -> frozenset[Value]:
        """Those of the owl:sameAs assertions and candidates."""
        links = (*self.abox.get(SAME, ()), *self.candidates.get(SAME, ()))
        return frozenset(name for link in links for name in link.arguments)

    @cached_property
    def has_links(self) -> bool:
        """Whether there are owl:sameAs assertions or candidates that can change a result."""
        if SAME not in self.populated or self.candidates:
            return SAME in self.populated
        return not self.rewriting.are_links_idle(Data(self.abox, self._questions), self._is_named)

    def slice_for_any_abox(self, question: Question, patience: Patience) -> Slice:
        """The one that a support family is listed from. No verdict waits for it."""
        return self.rewriting.for_any_abox(patience).slice(question, self.denials_for(question))

    def denials_for(self, question: Question) -> Denials:
        """The negative assertions that there are, and those that could answer a question."""
        return self.denials | self.rewriting.deniable(question)

    @cached_property
    def consistency(self) -> Slice:
        return self.with_learned(self.slicer.consistency(self.denials), None)

    @cached_property
    def consistency_rules(self) -> list[Rule]:
        return self.consistency.given(self.populated)


def _by_predicate(assertions: Iterable[Assertion]) -> dict[Predicate, list[Assertion]]:
    grouped = defaultdict(list)
    for found in assertions:
        grouped[found.predicate, len(found.arguments), found.positive].append(found)
    return {predicate_of(group[0]): group for group in grouped.values()}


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
    substitute: Slice | None = None
    """What to solve with, in place of the question's own slice."""

    @property
    def location(self) -> Location:
        return self.statement.locate(self.span)

    @property
    def is_external(self) -> bool:
        return self.statement.text.startswith("&", self.span.start)

    def input_location(self, item: Input) -> Location:
        """Where an input is written. One of dlvhex's has only the whole atom."""
        atoms = (a for a in tree.find(tree.DlAtom, self.statement.node) if a.span == self.span)
        written = [node for atom in atoms for node in atom.inputs]
        if len(written) != len(self.question.inputs):
            return self.location
        return self.statement.locate(written[self.question.inputs.index(item)].span)

    def instance(self, values: Sequence[str]) -> str:
        """The atom's query, of some values: `StaffRequest(r1)`."""
        match self.question.query:
            case ConceptQuery(Named(name)):
                return applied(self.base.display.predicate(name), values)
            case RoleQuery(Role(name, False), True):
                return applied(self.base.display.predicate(name), values)
        text = self.statement.excerpt(self.span)
        return applied(text[: text.rindex("]") + 1], values)

    @cached_property
    def slice(self) -> Slice:
        return self.substitute or self.base.slice(self.question)

    @cached_property
    def rules(self) -> list[Rule]:
        """The part of the slice that this ABox, or any part of it, can set off."""
        return self.slice.given(self.base.populated)

    @cached_property
    def literals(self) -> set[model.Literal]:
        """The ontology's literals that it may give as answers, in their canonical forms."""
        atoms = [atom for rule in self.rules for atom in (rule.head, *rule.body)]
        values: set[object] = {term for atom in atoms for term in atom.terms}
        base, read = self.base, {atom.predicate for atom in atoms}
        if base.rewriting.index.all_gaps and not isinstance(self.question.query, ConceptQuery):
            # Reasoning by cases can reach any.
            values.update(value for axiom in base.rewriting.axioms for value in values_in(axiom))
            read.update(base.abox)
        own = {canonical(value) for value in values if isinstance(value, model.Literal)}
        return own.union(*(base.literals(predicate) for predicate in read & base.abox.keys()))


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
    semantics: Semantics = "flp"
    assertions_in_place: tuple[tree.Statement, ...] = ()
    """Those of the #abox blocks, whose quoted names are text like the rules' own."""
    origin: "Program | None" = field(default=None, compare=False, repr=False)
    """The whole and unchanged program, if this one is made from it."""

    @cached_property
    def value_order(self) -> ValueOrder:
        """The same for every part of a program, and after every change."""
        if self.origin:
            return self.origin.value_order
        literals = set[model.Literal]().union(*(o.literals for o in self.occurrences.values()))
        written = Written.of((*self.statements, *self.assertions_in_place))
        return ValueOrder(literals, written, self.individuals.is_known)

    @cached_property
    def writes_decimals(self) -> bool:
        """Whether a rule or a fact has a decimal without quotes."""
        if self.origin:
            return self.origin.writes_decimals
        candidates = (s for s in self.statements if re.search(r"[0-9]\.[0-9]", s.text))
        return any("." in numeral.text for numeral in Written.of(candidates).numerals)

    @cached_property
    def consts(self) -> frozenset[str]:
        return frozenset(s.node.name for s in self.statements if isinstance(s.node, tree.Const))

    @cached_property
    def candidates(self) -> Assertions:
        return frozenset(a for b in self.bases for group in b.candidates.values() for a in group)

    def costly_gaps(self, base: KnowledgeBase) -> frozenset[Gap]:
        """Return the axioms of an ontology that were too costly to follow in full for its data."""
        slices = (o.slice for o in self.occurrences.values() if o.base is base)
        return base.consistency.left_out.union(*(cut.left_out for cut in slices))

    def change(self, toggled: Assertions) -> Change:
        """A search toggles assertions: it adds those that are candidates, and deletes the rest."""
        return Change(toggled - self.candidates, toggled & self.candidates)

    def after(self, change: Change) -> "Program":
        def changed(base: KnowledgeBase) -> KnowledgeBase:
            kept = (found for found in base.assertions if found not in change.deleted)
            return base.having([*kept, *change.added])

        return self.over({base: changed(base) for base in self.bases})

    def over(self, bases: Mapping[KnowledgeBase, KnowledgeBase]) -> "Program":
        """The same rules, with each ontology replaced."""
        occurrences = {at: replace(o, base=bases[o.base]) for at, o in self.occurrences.items()}
        origin = self.origin or self
        return replace(self, bases=tuple(bases.values()), occurrences=occurrences, origin=origin)

    def restricted_to(self, statements: Iterable[tree.Statement]) -> "Program":
        kept = dict.fromkeys(statements)
        occurrences = {place: o for place, o in self.occurrences.items() if o.statement in kept}
        origin = self.origin or self
        return replace(self, statements=tuple(kept), occurrences=occurrences, origin=origin)
