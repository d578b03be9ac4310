"""Cut out the datalog that one question needs.

A slice is a complete support family in factored form. It is finite even where the family, listed
set by set, is exponential or infinite.
"""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass

from dlprograms.ontology import model
from dlprograms.ontology.concepts import parts
from dlprograms.rewriting.cache import Cache
from dlprograms.rewriting.datalog import (
    CLASH,
    NAMED,
    Atom,
    Kind,
    Predicate,
    Rule,
    X,
    denied,
    derived,
    live,
    named,
    needed,
    variables,
)
from dlprograms.rewriting.modules import ModuleIndex
from dlprograms.rewriting.normal_form import Gap, Reason
from dlprograms.rewriting.normalise import normalise
from dlprograms.rewriting.queries import (
    Condition,
    DenialQuery,
    Input,
    Question,
    assertion_definition,
    plan,
)
from dlprograms.rewriting.saturate import saturate
from dlprograms.rewriting.suppose import Supposition

Denials = frozenset[Predicate]
"""The predicates of some negative assertions."""


@dataclass(frozen=True)
class Slice:
    """`goal` is derived of just those tuples that answer a question, unless there are gaps."""

    goal: Predicate
    rules: frozenset[Rule]
    gaps: frozenset[Gap] = frozenset()
    """Where consequences that lead to the goal may be missed."""
    clash_gaps: frozenset[Gap] = frozenset()
    """Where a clash may be missed, which would also make the goal true."""
    supposed: frozenset[Predicate] = frozenset()
    """The predicates that get facts from the question itself."""
    input_clash: Predicate = CLASH
    """Holds if the question's inputs contradict the ontology."""

    @property
    def demand(self) -> Predicate:
        """Binds the goal's arguments where the logic does not: to the tuples that are asked."""
        return _demand(self.goal)

    def uses(self, question: Question, item: Input) -> bool:
        """Whether one of its question's inputs can take part in deriving the goal."""
        name = question if isinstance(question.query, DenialQuery) else question.inputs
        seeds = (Rule(Supposition(name).copy(head), body) for head, body in _feeding([item]))
        return any(seed in self.rules for seed in seeds)

    def given(self, populated: Collection[Predicate]) -> list[Rule]:
        """The rules that can contribute, if the ABox has facts for those predicates only."""
        rules = live(self.rules, lambda p: p.kind is Kind.INPUT or p in populated)
        return needed(rules, [self.goal])


@dataclass(frozen=True)
class _Part:
    rules: frozenset[Rule] = frozenset()
    gaps: frozenset[Gap] = frozenset()


class Rewriting:
    """A TBox, rewritten on demand. `said` are the complex concepts that assertions use."""

    def __init__(self, axioms: Iterable[model.Axiom], said: Iterable[model.Concept] = ()) -> None:
        self._axioms, self._said = tuple(axioms), tuple(said)
        definitions = [assertion_definition(concept) for concept in self._said]
        self._form = normalise([*self._axioms, *definitions])
        for definition in definitions:
            assert isinstance(definition.sub, model.Named)
            name, concept = named(definition.sub.name, 1), named(definition.sup, 1)
            self._form.rules.append(Rule(name(X), (concept(X),)))
        self.index = ModuleIndex(self._form)
        self._parts: Cache[_Part] = Cache(512)
        self._slices: Cache[Slice] = Cache(512)
        self._extended: Cache[Rewriting] = Cache(16)

    def assuming(self, question: Question) -> "Rewriting":
        """The TBox that a question is about. A denial holds if its axioms would cause a clash."""
        if not isinstance(query := question.query, DenialQuery):
            return self
        axioms = (*self._axioms, *query.axioms)
        return self._extended.get(query, lambda: Rewriting(axioms, self._said))

    def consistency(self, denials: Denials) -> Slice:
        """The slice that derives a clash from an ABox."""

        def cut() -> Slice:
            part = self._clashes(denials)
            return Slice(CLASH, _trimmed(part.rules, CLASH), clash_gaps=part.gaps)

        return self._slices.get(denials, cut)

    def slice(self, question: Question, denials: Denials) -> Slice:
        """The slice of a question, for consistent ABoxes with those negative assertions.

        The TBox must hold the definitions of the question's plan.
        """
        cut = self._cut
        if isinstance(question.query, DenialQuery):
            cut = self.assuming(question)._any_clash
        return self._slices.get((question, denials), lambda: cut(question, denials))

    def deniable(self, question: Question) -> Denials:
        """The negative assertions that could help to answer a negative query."""
        refuted = [c.atom.predicate for c in plan(question.query).conditions if c.refuted]
        if isinstance(question.query, DenialQuery):
            refuted = [found for axiom in question.query.axioms for found in _concluded(axiom)]
        return self.assuming(question).denials_against(refuted)

    def denials_against(self, predicates: Collection[Predicate]) -> Denials:
        """The negative assertions that facts about some predicates could come to contradict."""
        reached = self._names_reached(predicates) if predicates else ()
        return frozenset(denied(predicate.name, predicate.arity) for predicate in reached)

    def deriving_from(
        self, predicates: Iterable[Predicate]
    ) -> tuple[frozenset[Rule], dict[Predicate, Predicate]]:
        """The rules for each concept and role that some could help to derive, and its goal."""
        return self.deriving(self._names_reached(predicates))

    def deriving(
        self, predicates: Iterable[Predicate]
    ) -> tuple[frozenset[Rule], dict[Predicate, Predicate]]:
        """The rules for some concepts and roles, and the goal of each."""
        goals = {predicate: self._whole(predicate) for predicate in predicates}
        return self._part(frozenset(goals.values())).rules, goals

    def _names_reached(self, predicates: Iterable[Predicate]) -> list[Predicate]:
        reached = self.index.consequences(predicates)
        roles = (role for role, whole in self._form.wholes.items() if whole in reached)
        return [predicate for predicate in (*reached, *roles) if predicate.kind is Kind.ASSERTED]

    def _cut(self, question: Question, denials: Denials) -> Slice:
        steps = plan(question.query)
        goal = derived(len(steps.answer), "answer", question)
        fed = list(_feeding(question.inputs))
        refuted = [c.atom for c in steps.conditions if c.refuted]
        supposed = frozenset(atom.predicate for atom in [*refuted, *(rule.head for rule in fed)])
        denials |= {predicate for predicate in supposed if predicate.kind is Kind.DENIED}
        asked = self._part(
            frozenset(self._whole(c.atom.predicate) for c in steps.conditions if not c.refuted)
        )
        clashes = self._clashes(denials) if supposed else _Part()

        inputs = Supposition(question.inputs)
        rules = inputs.extend(asked.rules | clashes.rules, fed)
        any_clash = [CLASH(), inputs.copy(CLASH())]
        clash_rules = needed(rules, [atom.predicate for atom in any_clash])
        demand = (_demand(goal)(*steps.answer),) if steps.answer else ()
        # An input that contradicts the ontology makes the atom true of everything.
        rules.append(Rule(goal(*steps.answer), (inputs.copy(CLASH()), *demand)))

        def meeting(condition: Condition) -> Atom:
            """An atom that holds when the condition is met, with or without the inputs' help."""
            atom = condition.atom
            holding = self._whole(atom.predicate)(*atom.terms)
            ways = [holding, inputs.copy(holding)]
            if condition.refuted:
                hypothesis = Supposition(atom, _apart(goal(*steps.answer)).terms)
                seed = Rule(_apart(atom), tuple(map(_apart, demand)))
                rules.extend(hypothesis.extend(clash_rules, [seed]))
                ways = [hypothesis.copy(clash).predicate(*steps.answer) for clash in any_clash]
            terms = variables(ways)
            head = derived(len(terms), "meets", question.inputs, condition)(*terms)
            rules.extend(Rule(head, (way,)) for way in ways)
            return head

        for alternative in steps.alternatives:
            met = list(map(meeting, alternative))
            hidden = [
                NAMED(variable) for variable in variables(met) if variable not in steps.answer
            ]
            rules.append(Rule(goal(*steps.answer), (*met, *hidden)))
        return Slice(
            goal, _trimmed(rules, goal), asked.gaps, clashes.gaps, supposed, any_clash[1].predicate
        )

    def _any_clash(self, question: Question, denials: Denials) -> Slice:
        """Under names of its own, since what follows from this TBox need not hold in others."""
        goal, fed = derived(0, "answer", question), list(_feeding(question.inputs))
        supposed = frozenset(rule.head.predicate for rule in fed)
        clashes = self._clashes(denials | {p for p in supposed if p.kind is Kind.DENIED})

        def own(atom: Atom) -> Atom:
            is_shared = atom.predicate.kind in (Kind.INPUT, Kind.GIVEN, Kind.TEST)
            return atom if is_shared else Supposition(question).copy(atom)

        rules = [Rule(own(head), tuple(map(own, body))) for head, body in (*clashes.rules, *fed)]
        used = {atom.predicate for rule in clashes.rules for atom in rule.body}
        facts = (p(*range(p.arity)) for p in used if p.kind in (Kind.ASSERTED, Kind.DENIED))
        rules += [Rule(goal(), (own(CLASH()),)), *(Rule(own(fact), (fact,)) for fact in facts)]
        return Slice(goal, _trimmed(rules, goal), clash_gaps=clashes.gaps, supposed=supposed)

    def _whole(self, predicate: Predicate) -> Predicate:
        return self._form.wholes.get(predicate, predicate)

    def _clashes(self, denials: Denials) -> _Part:
        pairs = [
            (self._whole(named(name, arity)), denied(name, arity)) for _, name, arity in denials
        ]
        part = self._part(frozenset({CLASH, *(positive for positive, _ in pairs)}))
        opposed = {Rule(CLASH(), tuple(p(*range(p.arity)) for p in pair)) for pair in pairs}
        return _Part(part.rules | opposed, part.gaps)

    def _part(self, goals: frozenset[Predicate]) -> _Part:
        """The datalog that derives some predicates."""

        def rewrite() -> _Part:
            module = self.index.module(goals)
            saturation = saturate(module.rules, module.existentials)
            gaps = self.index.gaps(module.predicates)
            for existential in saturation.cut_short:
                axiom = self._form.existentials[existential]
                gaps.append(Gap(axiom, Reason.TOO_MANY_CASES, (), (existential.owner,)))
            return _Part(saturation.rules, frozenset(gaps))

        return self._parts.get(goals, rewrite)


def _demand(goal: Predicate) -> Predicate:
    return goal._replace(kind=Kind.GIVEN)


def _feeding(inputs: Iterable[Input]) -> Iterator[Rule]:
    for item in inputs:
        target = (named if item.positive else denied)(item.target, item.arity)
        if target.kind is not Kind.GIVEN:
            yield Rule(target(*range(item.arity)), (item.predicate(*range(item.arity)),))


def _concluded(axiom: model.Axiom) -> Iterator[Predicate]:
    """The concepts and roles on the right of an inclusion."""
    if isinstance(axiom, model.SubPropertyOf):
        yield named(axiom.sup.name, 2)
    for part in parts(axiom.sup) if isinstance(axiom, model.SubClassOf) else ():
        if isinstance(part, model.Named):
            yield named(part.name, 1)
        elif isinstance(part, model.Some | model.AtLeast | model.HasSelf):
            yield named(part.role.name, 2)


def _apart(atom: Atom) -> Atom:
    """The atom with variables that no rule uses."""
    return atom.predicate(*(-1 - term if isinstance(term, int) else term for term in atom.terms))


def _trimmed(rules: Iterable[Rule], goal: Predicate) -> frozenset[Rule]:
    useful = {rule for rule in rules if rule.head not in rule.body}
    return frozenset(needed(live(useful, lambda p: p.kind is not Kind.DERIVED), [goal]))
