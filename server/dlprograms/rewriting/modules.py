"""Find the part of a normal form on which some predicates depend."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace
from functools import cached_property

from dlprograms.rewriting.datalog import CLASH, THING, Kind, Predicate, Rule, live, named, variables
from dlprograms.rewriting.graphs import reachable
from dlprograms.rewriting.normal_form import PARENT_OF, Existential, Gap, NormalForm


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


def _looks_down_for_a_concept(rule: Rule) -> bool:
    """Whether a successor that is in none of the module's concepts is of no use to this rule."""
    head, body = rule
    if len(body) == 1 and len(head.terms) == 2 and head.terms == body[0].terms:
        return True
    described = {terms[0] for predicate, terms in body if len(terms) == 1 and predicate != THING}
    return all(terms[-1] in described for _, terms in body if terms)


class ModuleIndex:
    def __init__(self, form: NormalForm) -> None:
        self._form = form
        self._rules: dict[Predicate, list[Rule]] = defaultdict(list)
        self._by_role: dict[Predicate, list[Existential]] = defaultdict(list)
        self._by_filler: dict[Predicate, list[Existential]] = defaultdict(list)
        self._inverted = {_role(found) for found in form.existentials if found.role.inverted}
        for rule in form.rules:
            self._rules[rule.head.predicate].append(rule)
        for existential in form.existentials:
            self._by_role[_role(existential)].append(existential)
            for filler in {existential.filler, THING}:
                self._by_filler[filler].append(existential)

    def module(self, goals: Iterable[Predicate]) -> Module:
        """In plain EL an existential matters only if both its role and its filler do.

        Ranges, domains and inverses let the role matter alone, and clashes let the filler.
        """
        by_role = by_filler = False
        while True:
            module = self._collect(goals, by_role, by_filler)
            upwards = not self._inverted.isdisjoint(module.predicates)
            wider = (
                by_role or upwards or not all(map(_looks_down_for_a_concept, module.rules)),
                by_filler or any(map(_acts_at_a_distance, module.rules)),
            )
            if wider == (by_role, by_filler):
                return module
            goals, (by_role, by_filler) = module.predicates, wider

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
            for head in (PARENT_OF, _role(existential), existential.filler)
            if head.kind is not Kind.GIVEN
        ]
        return self._form.rules + made

    def _collect(self, goals: Iterable[Predicate], by_role: bool, by_filler: bool) -> Module:
        seen = set(goals)
        pending = list(seen)
        rules, existentials = [], []
        while pending:
            predicate = pending.pop()
            own = self._rules.get(predicate, [])
            makers = [
                *(e for e in self._by_role.get(predicate, ()) if by_role or e.filler in seen),
                *(e for e in self._by_filler.get(predicate, ()) if by_filler or _role(e) in seen),
            ]
            rules += own
            existentials += makers
            below = {atom.predicate for rule in own for atom in rule.body}
            below.update(existential.owner for existential in makers)
            pending += below - seen
            seen |= below
        return Module(frozenset(seen), frozenset(rules), frozenset(existentials))
