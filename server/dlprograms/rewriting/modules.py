"""Find the part of a normal form on which some predicates depend."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace
from functools import cached_property

from dlprograms.rewriting.datalog import CLASH, THING, Kind, Predicate, Rule, live, named, variables
from dlprograms.rewriting.graphs import reachable
from dlprograms.rewriting.normal_form import Existential, Gap, NormalForm


@dataclass(frozen=True)
class Module:
    predicates: frozenset[Predicate]
    rules: frozenset[Rule]
    existentials: frozenset[Existential]


def _role(existential: Existential) -> Predicate:
    return named(existential.role.name, 2)


def _acts_at_a_distance(rule: Rule) -> bool:
    """Whether an unnamed individual can matter by this rule, whoever its parent is."""
    terms = [term for atom in (rule.head, *rule.body) for term in atom.terms]
    is_global = not rule.head.terms or not all(isinstance(term, int) for term in terms)
    return is_global and bool(variables(rule.body))


class ModuleIndex:
    def __init__(self, form: NormalForm) -> None:
        self._form = form
        self._rules: dict[Predicate, list[Rule]] = defaultdict(list)
        self._by_role: dict[Predicate, list[Existential]] = defaultdict(list)
        self._by_filler: dict[Predicate, list[Existential]] = defaultdict(list)
        for rule in form.rules:
            self._rules[rule.head.predicate].append(rule)
        for existential in form.existentials:
            self._by_role[_role(existential)].append(existential)
            for filler in {existential.filler, THING}:
                self._by_filler[filler].append(existential)

    def module(self, goals: Iterable[Predicate]) -> Module:
        """An existential matters through its role or, in rare TBoxes, through its filler alone."""
        module = self._collect(goals, [self._by_role])
        if any(map(_acts_at_a_distance, module.rules)):
            return self._collect(module.predicates, [self._by_role, self._by_filler])
        return module

    def consequences(self, predicates: Iterable[Predicate]) -> set[Predicate]:
        """All that facts about the predicates could help to derive."""
        forward = defaultdict(list)
        for head, body in self._outline:
            for atom in body:
                forward[atom.predicate].append(head.predicate)
        return reachable(predicates, forward)

    def gaps(self, predicates: frozenset[Predicate]) -> list[Gap]:
        """The gaps on which a module's predicates may depend.

        Of several cases, one may lead to the module while the others end in a clash. Whether they
        can is left to `refutable`, because it depends on the negative assertions.
        """
        found = []
        for gap in self._form.gaps:
            others = tuple(some for some in gap.affects if some.isdisjoint(predicates))
            if not others or len(others) < len(gap.affects):
                found.append(replace(gap, refuted=others))
        return found

    def refutable(self, denials: Iterable[Predicate]) -> frozenset[Predicate]:
        """The predicates on which a clash depends, given those of some negative assertions."""
        opposed = (named(name, arity) for _, name, arity in denials)
        return self.module([CLASH, *(self._form.wholes.get(p, p) for p in opposed)]).predicates

    def within_reach(self, gaps: list[Gap], populated: Collection[Predicate]) -> list[Gap]:
        """Those of the gaps whose premises can come true, if only some predicates have facts."""
        if not any(gap.premises for gap in gaps):
            return gaps
        left_out = [
            Rule(conclusion(), tuple(premise() for premise in gap.premises))
            for gap in self._form.gaps
            for conclusion in gap.conclusions
        ]
        rules = live(self._outline + left_out, populated.__contains__)
        possible = {rule.head.predicate for rule in rules}
        possible |= {THING, *populated}
        return [gap for gap in gaps if possible.issuperset(gap.premises)]

    @cached_property
    def _outline(self) -> list[Rule]:
        """The rules, and the existentials as if they were rules. Only the predicates count."""
        made = [
            Rule(head(), (existential.owner(),))
            for existential in self._form.existentials
            for head in (_role(existential), existential.filler)
            if head.kind is not Kind.GIVEN
        ]
        return self._form.rules + made

    def _collect(
        self, goals: Iterable[Predicate], indexes: list[dict[Predicate, list[Existential]]]
    ) -> Module:
        seen = set(goals)
        pending = list(seen)
        rules, existentials = [], []
        while pending:
            predicate = pending.pop()
            own = self._rules.get(predicate, [])
            makers = [found for index in indexes for found in index.get(predicate, ())]
            rules += own
            existentials += makers
            below = {atom.predicate for rule in own for atom in rule.body}
            below.update(existential.owner for existential in makers)
            pending += below - seen
            seen |= below
        return Module(frozenset(seen), frozenset(rules), frozenset(existentials))
