"""The classes that are empty by cases. Each has an unnamed member, as a fact that may be left out.

The bounds try each member alone: first by predicates, which is quick and clears most, and then on
ground clauses. HermiT gets the rest in groups. A model with members of several classes clears them
all, and a group with none is halved.
"""

from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from itertools import chain
from typing import Any, NamedTuple

from dlprograms.cases.deciding import Decider
from dlprograms.cases.given_facts import Fact, GivenFacts, literals_of, numbers_as_individuals
from dlprograms.cases.goals import clash_modules
from dlprograms.cases.hermit_budget import HermitBudget
from dlprograms.cases.relevance import Module
from dlprograms.cases.sorts import Sorts
from dlprograms.cases.terminology import Terminology
from dlprograms.cases.theory import Theory
from dlprograms.cases.undecided_goals import Limit, LimitReachedError
from dlprograms.hermit import reasoner
from dlprograms.ontology import model
from dlprograms.ontology.model import Assertion, Axiom
from dlprograms.solving.knowledge_base import KnowledgeBase
from dlprograms.unsatisfiable.told import Told

GROUP = 64
"""How many members HermiT gets at once."""
FEW = 4
"""How many members a theory that tells individuals apart has."""
MAX_THEORIES = 8
"""How many such theories are tried, if there is no HermiT."""

Undecided = dict[str, LimitReachedError]
_THING = model.THING.name


class _Trial(NamedTuple):
    """The clauses that can refute a member of some classes."""

    decider: Decider
    facts: dict[str | None, list[Fact]]
    """The facts about each class's member. Under None are those of the ontology."""


class CaseSearch:
    """Adds to the `empty` classes of an ontology. With no model, that adds owl:Thing."""

    def __init__(
        self, base: KnowledgeBase, gaps: frozenset[Axiom], told: Told, empty: set[str]
    ) -> None:
        self._base, self._gaps, self._told, self._empty = base, gaps, told, empty
        self._sorts = Sorts.of(base)
        self._terminology = Terminology(base.rewriting.axioms, self._sorts)
        self._cleared = set[str]()
        self._undecided: Undecided = {}

    def decide(self, classes: Sequence[str], seconds: float) -> Undecided:
        """Decide some classes, and return those that are left undecided."""
        hermit, has_hermit = HermitBudget(seconds), seconds and reasoner.is_available()
        trial = self._by_the_bounds(classes, tells_apart=False)
        for _ in range(MAX_THEORIES if not has_hermit else len(self._open(classes)) <= FEW):
            names = self._told.most_specific(self._open(classes))[:FEW]
            if names:
                self._by_the_bounds(names, tells_apart=True)
                if self._open(names):
                    break
        while specific := self._told.most_specific(self._open(classes)):
            for start in range(0, len(specific), GROUP):
                self._ask(trial, specific[start : start + GROUP], hermit)
        settled = self._empty | self._cleared
        return {name: why for name, why in self._undecided.items() if name not in settled}

    def _by_the_bounds(self, classes: Sequence[str], tells_apart: bool) -> _Trial:
        trial, without_hermit = self._trial(classes, tells_apart), HermitBudget(0)
        for name in dict.fromkeys([*self._told.most_specific(classes), *classes]):
            with suppress(LimitReachedError):
                self._decide(trial, [name], without_hermit)
        return trial

    def _trial(self, classes: Sequence[str], tells_apart: bool) -> _Trial:
        base, sorts = self._base, self._sorts
        members = {Assertion(name, (f"_:member{at}",)): name for at, name in enumerate(classes)}
        known = frozenset(
            chain(base.display.individuals.known, numbers_as_individuals(base, sorts))
        )
        assertions, none = (*base.assertions, *members), frozenset[Any]()
        theory = Theory(
            self._terminology,
            GivenFacts(assertions, none, none, sorts, known, none),
            self._gaps,
            base.unique_names,
            partial(literals_of, base),
            lambda: None,
            tells_apart,
        )
        modules = list(clash_modules(theory, ()))
        facts = {f: None for one in modules for f in theory.facts_in(one, ()) if not f.is_apart}
        decider = Decider(theory, Module(frozenset(), True, frozenset(modules)), facts)
        about = {member.arguments: name for member, name in members.items()}
        own: dict[str | None, list[Fact]] = {None: [], **{name: [] for name in classes}}
        for fact in facts:
            own[about.get(fact.assertion.arguments)].append(fact)
        return _Trial(decider, own)

    def _ask(self, trial: _Trial, names: list[str], hermit: HermitBudget) -> None:
        try:
            self._decide(trial, names, hermit)
        except LimitReachedError as error:
            if error.limit is Limit.REFUSED and len(names) > 1:
                for name in names:
                    self._ask(trial, [name], hermit)
            else:
                self._undecided |= dict.fromkeys(self._open(names), error)

    def _decide(self, trial: _Trial, names: list[str], hermit: HermitBudget) -> None:
        """Decide some classes. Above an empty one may be the cause, which settles many more."""
        pending = [names]
        while pending:
            if not (group := [name for name in self._open(pending.pop()) if name in trial.facts]):
                continue
            facts = [fact for name in (None, *group) for fact in trial.facts[name]]
            if trial.decider.is_consistent(facts, hermit):
                self._cleared |= self._told.needed_by(group) | {_THING}
            elif half := len(group) // 2:
                pending += group[half:], group[:half]
            else:
                self._told.spread(group, self._empty)
                pending += list(dict.fromkeys(self._told.needs.get(group[0], ()))), [_THING]

    def _open(self, names: Sequence[str]) -> list[str]:
        settled = (self._empty, self._cleared, self._undecided)
        if _THING in self._empty:
            return []
        return [name for name in names if not any(name in own for own in settled)]
