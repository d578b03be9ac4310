"""The loop that saturates the named individuals and the contexts together.

It only ever adds: more rules or more facts extend what is there. A rule waits until each predicate
of its body has an instance somewhere, so an axiom that the data never reaches costs very little.
"""

from collections import defaultdict, deque
from collections.abc import Iterable
from heapq import heappop, heappush
from itertools import count
from math import inf, prod

from dlprograms.rewriting.datalog import NAMED, Predicate, Rule, X, derived, named
from dlprograms.rewriting.equality import SAME
from dlprograms.rewriting.limits import StepLimits
from dlprograms.rewriting.modules import Module
from dlprograms.rewriting.normal_form import Existential, NormalForm, Schema
from dlprograms.rewriting.paths.automata import Automata
from dlprograms.rewriting.paths.origins import with_origins
from dlprograms.rewriting.saturation.contexts import (
    ALWAYS,
    Case,
    Context,
    Parent,
    assumed_concepts,
)
from dlprograms.rewriting.saturation.named import NamedIndividuals
from dlprograms.rewriting.saturation.numbered_rules import (
    ANYBODY,
    CHILD,
    EVERYTHING,
    PARENT,
    Clause,
    Fact,
    Numbering,
    Trigger,
    TriggerIndex,
    guard_of,
    triggers_of,
)

MAX_CASES = 8
"""A fact with more cases gets a predicate of its own, so that cases add up and do not multiply."""
MAX_NESTING = 3
"""How often that is done to such a predicate in turn."""


class Saturation:
    def __init__(self, form: NormalForm, limits: StepLimits) -> None:
        self.numbering = Numbering(form.values)
        self.automata = Automata(form.hierarchy)
        self.contexts: dict[Existential, Context] = {}
        self._steps = 0
        self.is_stopped = False
        """Whether the effort ran out altogether, so that anything may be missing."""
        self._limits, self._functional_above = limits, form.functional_above
        self._named, self._same = NamedIndividuals(), self.numbering.number(SAME)
        self._clauses: list[Clause] = []
        self._defined: set[Predicate] = set()
        self._existentials: dict[int, Existential] = {}
        """The existentials, by the number of their owner."""
        self._met: set[int] = set()
        self._waiting: dict[int, list[Rule]] = defaultdict(list)
        self._schemas: dict[int, list[Schema]] = defaultdict(list)
        """The schemas, by the number of their premise."""
        self._triggers, self._from_above = TriggerIndex(), TriggerIndex()
        self._holders: dict[int, list[Context]] = defaultdict(list)
        """For each predicate, the contexts whose child has it."""
        self._parents: dict[int, Parent] = {ANYBODY: Parent()}
        """The nodes that have children. `ANYBODY` has what any named individual has."""
        self._unproven: dict[int, list[tuple[Context, Fact, Case]]] = defaultdict(list)
        """Conclusions that assume of a value what it cannot have yet, by that predicate."""
        self._nesting: dict[int, int] = {}
        self._new_rules: deque[Rule] = deque()
        self._new_facts: deque[Fact] = deque([(EVERYTHING, ANYBODY)])
        self._inherited: deque[tuple[Context, int]] = deque()
        self._conclusions: list[tuple[int, int, Context, Fact, Case]] = []
        self._turn = count()

    @property
    def steps(self) -> int:
        return self._steps + self._named.steps + self.automata.steps

    def extend(self, module: Module, facts: Iterable[Fact]) -> None:
        """Add what is new in a module and among some facts, and draw the consequences."""
        for predicate, definitions in module.definitions.items():
            if predicate not in self._defined:
                self._defined.add(predicate)
                self._new_rules += definitions.rules
                for walk in definitions.walks:
                    self.automata.add_walk(walk)
                for schema in definitions.schemas:
                    self._add_schema(schema)
                if definitions.paths_of:
                    self._new_rules.append(self.automata.add_whole(definitions.paths_of))
        for existential in module.existentials:
            if (owner := self.numbering.number(existential.owner)) not in self._existentials:
                self._existentials[owner] = existential
                owners = (self._parent(node) for _, node in self._named.facts_of(owner))
                for parent in (*owners, *self._holders.get(owner, ())):
                    self._add_child(parent, existential, owner)
        self._new_facts += facts
        self._new_facts += [(self.numbering.number(p), ANYBODY) for p in self.automata.origins]
        self._run()

    def rules(self) -> list[Rule]:
        """Return the datalog that can fire for the named individuals."""
        fired = [c.rule for c in self._clauses if c.has_fired and not c.is_subsumed]
        return with_origins(fired, self.automata.origins)

    def _run(self) -> None:
        """Empty the queues. What needs no assumption goes first, then small cases, then large."""
        conclusions = self._conclusions
        while not self.is_stopped:
            if self._new_rules:
                self._admit(self._new_rules.popleft())
            elif self._new_facts:
                self._assert(self._new_facts.popleft())
            elif conclusions and not conclusions[0][0]:
                self._consider(*heappop(conclusions)[2:])
            elif self.automata.can_advance:
                self._new_rules += self.automata.advance()
            elif self._inherited:
                self._inherit(*self._inherited.popleft())
            elif conclusions:
                self._consider(*heappop(conclusions)[2:])
            else:
                return
            self.is_stopped |= self.steps > self._limits.in_all

    # ---- Rules

    def _meet(self, number: int) -> None:
        """Wake the rules that were waiting for a predicate's first instance."""
        if number not in self._met:
            self._met.add(number)
            self._new_rules += self._waiting.pop(number, ())
            self._new_rules += self.automata.meet(self.numbering.predicates[number])
            for schema in self._schemas.get(number, ()):
                self._new_rules += schema.rules()

    def _add_schema(self, schema: Schema) -> None:
        if schema not in self._schemas[number := self.numbering.number(schema.premise)]:
            self._schemas[number].append(schema)
            self._new_rules += schema.rules() if number in self._met else ()

    def _admit(self, rule: Rule) -> None:
        self._named.steps += 1
        for predicate, _ in rule.body:
            number = self.numbering.number(predicate)
            if number >= 0 and number not in self._met and predicate != NAMED:
                self._waiting[number].append(rule)
                return
        self._install(rule)

    def _install(self, rule: Rule) -> Clause:
        """Index a rule, and apply it to the facts that are already known."""
        self._clauses.append(clause := Clause.of(rule, self.numbering))
        if not (triggers := list(triggers_of(clause))):
            clause.has_fired = True
            self._new_facts.append(clause.head)
            return clause
        for trigger in triggers:
            self._triggers.add(trigger.pattern[0], guard_of(trigger), trigger)
            for other in trigger.rest if len(trigger.pattern) == 3 else ():
                if len(other) == 2 and other[1] in trigger.pattern[1:]:
                    self._from_above.add(other[0], trigger.pattern[0], trigger)
        rarest = min(triggers, key=lambda one: len(self._named.facts_of(one.pattern[0])))
        for fact in self._named.facts_of(rarest.pattern[0]):
            self._new_facts += self._named.fire(rarest, fact)
        for variable in sorted({term for one in clause.body for term in one[1:] if term < 0}):
            about = (trigger for trigger in triggers if variable in trigger.pattern[1:])
            rarest = min(about, key=lambda one: len(self._holders.get(one.pattern[0], ())))
            place = rarest.pattern.index(variable, 1)
            for context in self._holders.get(rarest.pattern[0], ()):
                for fact in context.facts_of(rarest.pattern):
                    for case in context.cases[fact] if fact[place] == CHILD else ():
                        self._fire(context, rarest, fact, case)
        return clause

    # ---- Named individuals

    def _assert(self, fact: Fact) -> None:
        known, number = self._named, fact[0]
        if known.holds(fact):
            return
        known.add(fact)
        self._new_facts += (
            known.link(*fact[1:]) if number == self._same else known.of_linked_nodes(fact)
        )
        self._meet(number)
        for trigger in self._triggers.find(number, *known.nearby(fact)):
            self._new_facts += known.fire(trigger, fact)
        for context, conclusion, case in self._unproven.pop(number, ()):
            self._conclude(context, conclusion, case)
        if len(fact) == 2:
            node = fact[1]
            for holder in list(self._parents) if node == ANYBODY else (ANYBODY, node):
                if parent := self._parents.get(holder):
                    self._gain(parent, number)
            if existential := self._existentials.get(number):
                self._add_child(self._parent(node), existential, number)

    def _parent(self, node: int) -> Parent:
        if node not in self._parents:
            self._parents[node] = Parent(self._named.concepts[node] | self._named.concepts[ANYBODY])
        return self._parents[node]

    # ---- Parents and children

    def _add_child(self, parent: Parent, existential: Existential, owner: int) -> None:
        if (context := self.contexts.get(existential)) is None:
            context = self.contexts[existential] = Context(
                existential, owner, self._limits.per_context
            )
            number = self.numbering.number
            role, filler = existential.role, number(existential.filler)
            ends = (CHILD, PARENT) if role.inverted else (PARENT, CHILD)
            for fact in (
                (EVERYTHING, CHILD),
                (number(named(role.name, 2)), *ends),
                (filler, CHILD),
            ):
                self._conclude(context, fact, ALWAYS)
        parent.children.append(context)
        context.parents.append(parent)
        new = parent.concepts - context.above
        context.above |= new
        self._inherited += [(context, concept) for concept in self._from_above.among(new)]
        for concept in parent.concepts.intersection(context.postponed):
            self._resume(context, concept, parent)

    def _gain(self, parent: Parent, concept: int) -> None:
        parent.concepts.add(concept)
        self._steps += len(parent.children) // 16
        for context in parent.children:
            if concept not in context.above:
                context.above.add(concept)
                if concept in self._from_above:
                    self._inherited.append((context, concept))
            if concept in context.postponed:
                self._resume(context, concept, parent)

    def _resume(self, context: Context, concept: int, parent: Parent) -> None:
        postponed = context.postponed[concept]
        self._steps += 1 + len(postponed) // 8
        for fact, case in [p for p, wanted in postponed.items() if wanted <= parent.concepts]:
            for other in assumed_concepts(case):
                del context.postponed[other][fact, case]
            self._conclude(context, fact, case)

    def _inherit(self, context: Context, concept: int) -> None:
        """Apply the rules that pass something down from a parent with this concept."""
        for trigger in self._from_above.find(concept, context.near):
            for fact in context.facts_of(trigger.pattern):
                for case in context.cases[fact] if PARENT in fact[1:] else ():
                    self._fire(context, trigger, fact, case)

    # ---- Contexts

    def _fire(self, context: Context, trigger: Trigger, fact: Fact, case: Case) -> None:
        if trigger.clause.is_dl_safe or not self._spend(context, 1, case):
            return
        if len(trigger.rest) > 1:
            concepts = [(one[0], CHILD) for one in trigger.rest if one[1:] == trigger.pattern[1:]]
            if prod(len(context.cases.get(one, ())) for one in concepts) > MAX_CASES**2:
                for one in concepts:
                    if len(context.cases[one]) > 1:
                        self._abbreviate(context, one)
        before = context.steps
        for head, assumed in context.fire(trigger, fact, case):
            self._conclude(context, head, assumed)
        self._steps += context.steps - before

    def _conclude(self, context: Context, fact: Fact, case: Case) -> None:
        if not context.knows(fact, case):
            heappush(self._conclusions, (len(case), next(self._turn), context, fact, case))

    def _spend(self, context: Context, steps: int, case: Case) -> bool:
        """Count work on a conclusion, and return whether it may be done."""
        self._steps += steps
        if self._steps <= self._limits.for_unnamed and (not case or context.spend(steps)):
            return True
        context.is_cut_short, self.is_stopped = True, self._limits.in_all < inf
        return False

    def _consider(self, context: Context, fact: Fact, case: Case) -> None:
        if context.knows(fact, case):
            return
        if not self._spend(context, 1 + len(context.cases.get(fact, ())) // 8, case):
            return
        if case:
            if self._is_left_to_a_sibling(context, case):
                return
            if not self._can_assume(context, fact, case):
                return
            if len(context.cases.get(fact, ())) >= MAX_CASES and CHILD in fact[1:]:
                self._abbreviate(context, fact)
            if (short := context.abbreviated.get(fact)) and case != {short}:
                self._conclude(context, short, case)
                return
        subsumed = context.learn(fact, case)
        if CHILD in fact[1:]:
            self._propagate(context, fact, case)
        else:
            self._export(context, fact, case, subsumed)

    def _is_left_to_a_sibling(self, context: Context, case: Case) -> bool:
        """Return whether a case assumes another existential that has this very child.

        One of the two contexts is enough for such a parent. It is the one with fewer parents, so
        that a widely shared context does not gather the concepts of all that it ever meets.
        """
        if not (roles := self._functional_above.get(context.existential.owner)):
            return False
        owned = filter(None, map(self._existentials.get, assumed_concepts(case)))
        twins = (e for e in owned if not roles.isdisjoint(self._functional_above.get(e.owner, ())))
        return any(
            other.rank < context.rank for other in filter(None, map(self.contexts.get, twins))
        )

    def _can_assume(self, context: Context, fact: Fact, case: Case) -> bool:
        """Return whether a case can hold. If not, keep the conclusion until that may change."""
        for assumed in case:
            if assumed[0] >= 0 and PARENT not in assumed[1:] and not self._named.holds(assumed):
                self._unproven[assumed[0]].append((context, fact, case))
                return False
        wanted = frozenset(assumed_concepts(case))
        if len(wanted) < 2 or any(wanted <= parent.concepts for parent in context.parents):
            return True
        for concept in wanted:
            context.postponed[concept][fact, case] = wanted
        return False

    def _propagate(self, context: Context, fact: Fact, case: Case) -> None:
        number = fact[0]
        self._meet(number)
        if number not in context.near:
            context.near.add(number)
            self._holders[number].append(context)
        nearby = [context.near]
        if len(fact) == 3:
            nearby.append(context.above if PARENT in fact[1:] else self._met)
        for trigger in self._triggers.find(number, *nearby):
            self._fire(context, trigger, fact, case)
        if len(fact) == 2 and number not in context.concepts:
            self._gain(context, number)
            if existential := self._existentials.get(number):
                self._add_child(context, existential, number)

    def _export(self, context: Context, fact: Fact, case: Case, subsumed: list[Case]) -> None:
        """Turn a conclusion that does not mention the child into a rule for the parent."""
        for old in subsumed:
            context.exported.pop((fact, old)).is_subsumed = True
        atom, owner = self.numbering.atom, context.existential.owner(X)
        assumed = sorted(map(atom, case), key=repr) if len(case) > 1 else map(atom, case)
        context.exported[fact, case] = self._install(Rule(atom(fact), (owner, *assumed)))

    def _abbreviate(self, context: Context, fact: Fact) -> None:
        """Replace the many cases of a fact by one: a new concept of the parent that they imply."""
        nesting = 1 + self._nesting.get(fact[0], 0)
        if fact in context.abbreviated or nesting > MAX_NESTING:
            return
        meaning = (context.existential, *self.numbering.meaning(fact))
        short = (self.numbering.number(derived(1, "child has", *meaning)), PARENT)
        context.abbreviated[fact], self._nesting[short[0]] = short, nesting
        for case in context.cases[fact]:
            self._conclude(context, short, case)
        context.cases[fact] = []
        self._conclude(context, fact, frozenset({short}))
