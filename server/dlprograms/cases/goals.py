"""The search for the support sets that one ontology's slices lack."""

from collections import defaultdict
from collections.abc import Callable, Collection, Hashable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from typing import NamedTuple

from dlprograms.cases.deciding import Decider
from dlprograms.cases.facts import Fact, Translation
from dlprograms.cases.limits import Hermit, Limit, LimitReachedError
from dlprograms.cases.lower_bound import LowerBound
from dlprograms.cases.relevance import Module
from dlprograms.cases.scope import Scope
from dlprograms.cases.support_search import Facts, Variation, clashing_sets
from dlprograms.cases.theory import Theory, matches
from dlprograms.ontology import model
from dlprograms.ontology.model import Axiom, Value
from dlprograms.rewriting.effort import Effort, OutOfEffortError
from dlprograms.rewriting.queries import Input, Question

MAX_NODES = 5_000
"""The most combinations of facts that are looked at for one goal."""
MAX_WORK = 30_000_000
"""For all goals together: the sizes of their modules, each times the questions put about it."""
_LARGE = 150
"""Goals that share a module with more instances than this are first tried together."""


class Goal(NamedTuple):
    """A DL-atom's tuple. With no hypothesis it is a clash: of the inputs, or of the ontology."""

    question: Question | None
    hypothesis: Fact | None
    module: Module


class Doubt(NamedTuple):
    """A goal that is left undecided, with the axioms that it may need and the slices do not use."""

    question: Question | None
    values: tuple[Value, ...] | None
    axioms: frozenset[Axiom]
    limit: Limit
    detail: str = ""
    covers_everything: bool = False
    """Whether it stands for all of an ontology's goals, because they are too many to list."""


@dataclass
class Memory:
    """What has been found out about a theory. It serves every scope, and lasts between edits."""

    theory: Theory
    deciders: dict[Hashable, Decider] = field(default_factory=dict)
    supports: dict[Hashable, list[tuple[int, ...]]] = field(default_factory=dict)
    """By the shape of a goal: its sets, as places among its facts."""


class GoalSearch:
    def __init__(
        self,
        memory: Memory,
        translation: Translation,
        lower: LowerBound,
        scope: Scope,
        hermit: Hermit,
    ) -> None:
        self._memory, self._theory, self._translation = memory, memory.theory, translation
        self._lower, self._scope, self._hermit = lower, scope, hermit
        self._effort = Effort(MAX_WORK)
        self.doubts: list[Doubt] = []
        self.has_unvaried_goals = False
        """Whether a goal was settled for the ABox as it is, though the scope has changes."""

    def supports(self) -> Iterator[tuple[Question | None, Facts]]:
        """Yield each new support set, which has its hypothesis unless it is a clash."""
        by_inputs: dict[tuple[Input, ...], list[Question]] = {(): []}
        scope = self._scope
        for question in self._translation.asked:
            if scope.answers is None or question in (scope.questions or ()):
                by_inputs.setdefault(question.inputs, []).append(question)
        for inputs, questions in by_inputs.items():
            for goal in self._clash_goals(inputs, questions):
                for found in self._search(goal, None):
                    if not inputs and not self._scope.has_changes:
                        self.doubts.clear()  # Everything follows from it.
                        yield None, found
                        return
                    yield goal.question, found
            for question in questions:
                for group in self._groups(question):
                    yield from ((question, found) for found in self._search_together(group))

    def _clash_goals(self, inputs: tuple[Input, ...], questions: list[Question]) -> Iterator[Goal]:
        question = max(questions, key=self._scope.varies_for) if inputs else None
        for module in self._theory.modules(inputs).of_clashes():
            if not inputs and self._scope.answers is None:
                yield Goal(None, None, module)
            elif any(fact.origin for fact in self._theory.facts_in(module, inputs)):
                yield Goal(question, None, module)

    def _groups(self, question: Question) -> Collection[list[Goal]]:
        theory, groups = self._theory, defaultdict(list)
        modules, known = theory.modules(question.inputs), dict[Hashable, Module | None]()
        for fact in theory.hypotheses.get(theory.terminology.hypothesis(question.query), ()):
            values, wanted = fact.assertion.arguments, self._scope.answers
            is_wanted = wanted is None or self._lower.row(values) in wanted
            if is_wanted and matches(values, self._translation.asked[question]):
                nodes = tuple(theory.nodes[fact])
                if nodes not in known:
                    known[nodes] = modules.of(nodes)
                if module := known[nodes]:
                    large = frozenset(one for one in module.shared if len(one.own) > _LARGE)
                    groups[large or module].append(Goal(question, fact, module))
        return groups.values()

    def _search_together(self, goals: list[Goal]) -> Iterator[Facts]:
        """One model refutes many goals at once, and most goals do not hold."""
        if len(goals) == 1:
            yield from self._search(goals[0], None)
            return
        question, by_fact = goals[0].question, {goal.hypothesis: goal for goal in goals}
        module = Module(
            set[int]().union(*(goal.module.own for goal in goals)),
            True,
            frozenset().union(*(goal.module.shared for goal in goals)),
        )
        facts = self._facts(Goal(question, None, module))
        asked = [fact for fact in by_fact if fact]
        decider = self._decider(module, [*facts, *asked])
        if not self._variation(question, facts).facts:
            known = self._lower.refuted(question, [*facts, *asked])
            asked = [] if known is None else [fact for fact in asked if fact not in known]
        asked = _failing(asked, lambda some: decider.bounds.prove_consistent([*facts, *some]))
        if len(asked) > _LARGE // 10:
            unproven = [h for h in asked if decider.bounds.contradiction([*facts, h]) is None]
            with suppress(LimitReachedError):  # Each goal meets the limit again by itself.
                _failing(unproven, lambda some: decider.is_consistent(facts + some, self._hermit))
        for fact in asked:
            yield from self._search(by_fact[fact], decider)

    def _search(self, goal: Goal, decider: Decider | None) -> Iterator[Facts]:
        facts = [*filter(None, [goal.hypothesis]), *self._facts(goal)]
        variation = self._variation(goal.question, facts)
        shape = self._shape(goal, facts, variation)
        if (known := self._memory.supports.get(shape)) is not None:
            yield from (frozenset(facts[at] for at in places) for places in known)
            return
        decider, found = decider or self._decider(goal.module, facts), []
        lower = partial(self._is_horn_refuted, goal.question, facts)
        nodes = Effort(MAX_NODES)
        clash = partial(self._clash, decider, lower, variation.facts)
        try:
            for one in clashing_sets(facts, variation, clash, nodes.spend):
                if not lower(list(one)):
                    found.append(tuple(at for at, fact in enumerate(facts) if fact in one))
                    yield one
            self._memory.supports[shape] = found
        except OutOfEffortError:
            self._doubt(goal, Limit.TOO_MANY)
        except LimitReachedError as error:
            self._doubt(goal, error.limit, str(error))

    def _clash(
        self,
        decider: Decider,
        lower: Callable[[Sequence[Fact]], bool],
        varying: Facts,
        facts: list[Fact],
    ) -> list[Fact] | None:
        """For the ABox as it is, a set serves as well with assertions that it does not need."""
        self._effort.spend(decider.size)
        is_minimal = self._scope.wants_minimal_sets or (self._scope.has_changes and bool(varying))
        kept = [f for f in facts if f not in varying and not (is_minimal and f.premises)]
        others = [f for f in facts if f in varying or (is_minimal and f.premises)]
        return decider.clash(kept, others, lower, self._hermit)

    def _is_horn_refuted(
        self, question: Question | None, module: list[Fact], facts: Sequence[Fact]
    ) -> bool:
        """The slices take names for distinct wherever a link is missing, so none may be."""
        links = (f for f in module if f.assertion.predicate == model.SAME_AS and not f.is_apart)
        is_apart = {fact for fact in facts if fact.is_apart}
        has_links = not self._theory.unique_names or set(facts).issuperset(links)
        return has_links and not is_apart and self._lower.refutes(question, facts)

    def _facts(self, goal: Goal) -> list[Fact]:
        facts = self._theory.facts_in(goal.module, goal.question.inputs if goal.question else ())
        if self._scope.varies_for(goal.question):
            return facts
        self.has_unvaried_goals |= self._scope.has_changes
        addable = self._scope.addable
        return [f for f in facts if f.origin or not (f.is_apart or f.assertion in addable)]

    def _variation(self, question: Question | None, facts: list[Fact]) -> Variation:
        scope, is_certain = self._scope, self._translation.inputs
        optional = frozenset(f for f in facts if f.is_apart or not is_certain.get(f, True))
        if not self._scope.varies_for(question):
            return Variation(optional)
        deletable, addable = (
            frozenset(fact for fact in facts if not fact.origin and fact.assertion in assertions)
            for assertions in (scope.deletable, scope.addable)
        )
        return Variation(optional, deletable, addable, scope.max_deletions, scope.max_additions)

    def _shape(self, goal: Goal, facts: list[Fact], variation: Variation) -> Hashable:
        """Return what two goals have in common if they differ only in the individuals' names."""
        theory, numbers = self._theory, dict[Value, int]()

        def renamed(value: Value) -> Value | int:
            is_special = value in theory.terminology.values or value in theory.links
            is_plain = isinstance(value, str) and not (is_special or model.is_unnamed(value))
            return numbers.setdefault(value, len(numbers)) if is_plain else value

        described = tuple(
            (
                name,
                positive,
                fact.origin,
                *(fact in s for s in variation[:3]),
                *map(renamed, values),
            )
            for fact in facts
            for name, values, positive in [fact.assertion]
        )
        clauses = frozenset(theory.graph.instances[at].clause for at in goal.module.places)
        return goal.question, clauses, described, variation[3:]

    def _decider(self, module: Module, facts: list[Fact]) -> Decider:
        places = module.places
        if len(places) <= _LARGE:
            return Decider(self._theory, module, facts)
        key = (frozenset(places), frozenset(facts))
        return self._memory.deciders.setdefault(key, Decider(self._theory, module, facts))

    def _doubt(self, goal: Goal, limit: Limit, detail: str = "") -> None:
        theory = self._theory
        clauses = {theory.graph.instances[at].clause for at in goal.module.places}
        axioms = frozenset(axiom for clause in clauses for axiom in theory.gaps.get(clause, ()))
        values = goal.hypothesis.assertion.arguments if goal.hypothesis else None
        self.doubts.append(Doubt(goal.question, values, axioms, limit, detail))


def _failing(facts: list[Fact], passes: Callable[[list[Fact]], bool]) -> list[Fact]:
    """Return the facts that fail a test by themselves. Whatever passes it, its parts do too."""
    if not facts or passes(facts):
        return []
    if len(facts) == 1:
        return facts
    half = len(facts) // 2
    return _failing(facts[:half], passes) + _failing(facts[half:], passes)
