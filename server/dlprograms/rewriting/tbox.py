"""A TBox, rewritten into datalog on demand: for the data at hand, or for any ABox."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence, Set
from dataclasses import replace
from functools import cache, partial
from itertools import chain
from typing import NamedTuple

from dlprograms.algorithms.cache import Cache
from dlprograms.ontology import model
from dlprograms.ontology.concepts import parts
from dlprograms.ontology.model import Value
from dlprograms.rewriting.built_in_roles import emptiness
from dlprograms.rewriting.datalog import THING, Kind, Predicate, Rule, X, denied, named
from dlprograms.rewriting.equality import SAME, with_congruence
from dlprograms.rewriting.limits import FOR_A_COMMAND, FOR_A_VERDICT, SliceBudget, StepLimits
from dlprograms.rewriting.modules import Goals, ModuleIndex, clash_goals
from dlprograms.rewriting.normal_form import UNIQUE_NAMES, Naming, NormalForm
from dlprograms.rewriting.normalise import normalise
from dlprograms.rewriting.parts import Demand, Part, PartsForAnyAbox, PartsForData
from dlprograms.rewriting.queries import DenialQuery, Query, Question, assertion_definition, plan
from dlprograms.rewriting.saturation.summary import Groups
from dlprograms.rewriting.slices import Denials, Slice, Slicer, demands
from dlprograms.text.stages import REASONING, stage


class Data(NamedTuple):
    """A bound on every ABox that a program can put to the TBox."""

    assertions: Groups
    questions: Sequence[Question] = ()
    """The program's questions. What they feed in or suppose may hold of anybody."""
    assumed: frozenset[Predicate] = frozenset()
    """Further predicates that may hold of anybody, such as those that a repair may add."""
    are_links_idle: bool = False
    """Whether the owl:sameAs assertions are known to change nothing."""


class Rewriting:
    """A TBox and its slices. `concepts` are the complex concepts that assertions use."""

    def __init__(
        self,
        axioms: Iterable[model.Axiom],
        concepts: Iterable[model.Concept] = (),
        naming: Naming = UNIQUE_NAMES,
    ) -> None:
        self.axioms, self._concepts, self.naming = (tuple(axioms), tuple(concepts), naming)
        definitions = [assertion_definition(concept) for concept in self._concepts]
        with stage(REASONING):
            form = normalise([*self.axioms, *definitions], naming)
            for definition in definitions:
                assert isinstance(definition.sub, model.Named)
                name, concept = named(definition.sub.name, 1), named(definition.sup, 1)
                form.rules.append(Rule(name(X), (concept(X),)))
            self._start(form, FOR_A_VERDICT)

    def _start(self, form: NormalForm, limits: StepLimits) -> None:
        """Begin with a normal form and empty caches. `limits` are those of the plain saturation."""
        self._form, self.index, self._limits = form, ModuleIndex(form), limits
        self.kept: PartsForData | None = None
        """The saturation for the last ABox, which the next one extends."""
        self._wider: Cache[PartsForData] = Cache(6)
        """The saturations for the last few sets of assumed predicates."""
        self._general: dict[SliceBudget, Slicer] = {}
        self._slices: Cache[Slice] = Cache(256)
        self._extended: Cache[Rewriting] = Cache(16)

    def assuming(self, question: Question) -> "Rewriting":
        """Return the TBox that a question is about, which for a denial has the denied axioms.

        A denial holds if those axioms cause a clash.
        """
        if not isinstance(query := question.query, DenialQuery):
            return self
        axioms = (*self.axioms, *query.axioms)
        return self._extended.get(query, lambda: Rewriting(axioms, self._concepts, self.naming))

    def for_data(self, data: Data, limits: StepLimits = FOR_A_VERDICT) -> Slicer:
        """Return slices that are complete for some data, and cost what that data reaches."""
        return self._for_data(data, limits, None)

    def for_any_abox(self, budget: SliceBudget = FOR_A_COMMAND) -> Slicer:
        """Return slices over the whole signature. One that is too costly is marked as partial."""
        if budget not in self._general:
            self._general[budget] = Slicer(
                PartsForAnyAbox(self._form, self.index, budget).part,
                self._form.wholes,
                lambda question: self.assuming(question).for_any_abox(budget),
                self._slices,
                self.naming.is_unique,
            )
        return self._general[budget]

    def are_links_idle(self, data: Data, is_named: Callable[[Set[Value]], bool]) -> bool:
        """Return whether owl:sameAs links only names of which nothing else can be said.

        `is_named` tells whether the rules that feed the inputs can have one of some names.
        """
        names = {name for link in data.assertions.get(SAME, ()) for name in link.arguments}
        for form in (tbox._form for tbox in {self, *map(self.assuming, data.questions)}):
            if form.pairs_unconnected or not names.isdisjoint(chain(form.values, *form.distinct)):
                return False
        others = (a for p, group in data.assertions.items() if p != SAME for a in group)
        if not names.isdisjoint(chain.from_iterable(found.arguments for found in others)):
            return False
        supposed = {p for q in data.questions for p in self.demands(q, frozenset())[0].supposed}
        if not any(q.inputs for q in data.questions) and all(p.arity == 1 for p in supposed):
            return True
        if is_named(names) or not all(i.is_monotone for q in data.questions for i in q.inputs):
            return False
        # A DL-atom that can be true of anybody can hand any name to the rules.
        slicer = self.for_data(data._replace(are_links_idle=True))
        denials = frozenset(p for p in data.assertions if p.kind is Kind.DENIED)
        return not any(
            atom.predicate in (THING, cut.demand)
            for cut in (slicer.slice(question, denials) for question in data.questions)
            for rule in cut.given(data.assertions)
            for atom in rule.body
        )

    def demands(self, question: Question, denials: Denials) -> tuple[Demand, Demand]:
        """Return what a question needs to know of its query, and what of clashes."""
        return demands(question, denials, self.assuming(question)._form.wholes)

    def consistency_demand(self, denials: Denials) -> Demand:
        return Demand(clash_goals(denials, self._form.wholes))

    def names_behind(self, demand: Demand) -> list[Predicate]:
        """Return the concepts and roles on which a demand may depend, nearest first."""
        return [p for p in self.index.module(demand.goals).predicates if p.kind is Kind.ASSERTED]

    def values(self, question: Question) -> list[Value]:
        """Return the individuals and literals that the axioms or a question mention."""
        terms = (
            term for condition in plan(question.query).conditions for term in condition.atom.terms
        )
        return [
            *self.assuming(question)._form.values,
            *(t for t in terms if not isinstance(t, int)),
        ]

    def deniable(self, question: Question) -> Denials:
        """Return the negative assertions that could help to answer a negative query."""
        refuted = [c.atom.predicate for c in plan(question.query).conditions if c.refuted]
        if isinstance(question.query, DenialQuery):
            refuted = [found for axiom in question.query.axioms for found in _concluded(axiom)]
        return self.assuming(question).denials_against(refuted)

    def denials_against(self, predicates: Collection[Predicate]) -> Denials:
        """Return the negative assertions that facts about some predicates could contradict."""
        reached = self.names_reached(predicates) if predicates else ()
        return frozenset(denied(predicate.name, predicate.arity) for predicate in reached)

    def names_reached(self, predicates: Iterable[Predicate]) -> list[Predicate]:
        """Return the concepts and roles that facts about some predicates could help to derive."""
        reached = self.index.consequences(predicates)
        roles = (role for role, whole in self._form.wholes.items() if whole in reached)
        return [predicate for predicate in {*reached, *roles} if predicate.kind is Kind.ASSERTED]

    def _for_data(self, data: Data, limits: StepLimits, denial: Query | None) -> Slicer:
        """Return a slicer for all questions at once, so that their order changes no slice."""
        populated, wholes = (*data.assertions, *data.assumed), self._form.wholes
        denials = frozenset(predicate for predicate in populated if predicate.kind is Kind.DENIED)
        own = [q for q in data.questions if _denial(q) == denial]
        needs = [demand for question in own for demand in demands(question, denials, wholes)]
        demand = Demand.of_all([Demand(clash_goals(denials, wholes), data.assumed), *needs])
        found = self._covering(demand, data, limits)

        @cache
        def assuming(question: Question) -> Slicer:
            return self.assuming(question)._for_data(data, limits, question.query)

        has_links = SAME in data.assumed or (SAME in data.assertions and not data.are_links_idle)

        @cache
        def congruent(plain: Part, goals: Goals) -> Part:
            return replace(plain, rules=with_congruence(plain.rules, goals, self._form))

        def part(demand: Demand) -> Part:
            plain = found.part(demand)
            return congruent(plain, demand.goals) if has_links or SAME in demand.supposed else plain

        is_unique = self.naming.is_unique
        return Slicer(part, wholes, assuming, self._slices, is_unique, follows_links=True)

    def _covering(self, demand: Demand, data: Data, limits: StepLimits) -> PartsForData:
        """Extend the saturation that there is for such data or, if that will not do, start anew."""
        is_plain = not data.assumed
        limits = self._limits if is_plain else limits
        # A wider saturation repeats the plain one, so it may spend that much more.
        more = self.kept.saturation.steps if self.kept and not is_plain else 0
        fresh = partial(PartsForData, self._form, self.index, limits.plus(more))
        found = (
            (self.kept or fresh()) if is_plain else self._wider.get((data.assumed, limits), fresh)
        )
        while not found.cover(demand, data.assertions):
            found = fresh()
        if is_plain:
            self.kept = found
        else:
            self._wider.put((data.assumed, limits), found)
        return found


def tbox_in_use(
    axioms: Iterable[model.Axiom],
    assertions: Iterable[model.Assertion],
    questions: Sequence[Question],
) -> tuple[tuple[model.Axiom, ...], list[model.Concept]]:
    """Return the axioms and concepts to rewrite for some assertions and questions.

    The axioms are those given, and those that define the queries and any built-in roles in use.
    """
    plans = [plan(question.query) for question in questions]
    asserted = {assertion.predicate: None for assertion in assertions}
    used = {*asserted, *(c.atom.predicate.name for one in plans for c in one.conditions)}
    used.update(item.target for question in questions for item in question.inputs)
    definitions = (axiom for one in plans for axiom in one.definitions)
    said = [predicate for predicate in asserted if not isinstance(predicate, str)]
    return (*axioms, *definitions, *emptiness(used)), said


def _denial(question: Question) -> Query | None:
    return question.query if isinstance(question.query, DenialQuery) else None


def _concluded(axiom: model.Axiom) -> Iterator[Predicate]:
    """Yield the concepts and roles on the right of an inclusion."""
    if isinstance(axiom, model.SubPropertyOf):
        yield named(axiom.sup.name, 2)
    for part in parts(axiom.sup) if isinstance(axiom, model.SubClassOf) else ():
        if isinstance(part, model.Named):
            yield named(part.name, 1)
        elif isinstance(part, model.Some | model.AtLeast | model.HasSelf):
            yield named(part.role.name, 2)
