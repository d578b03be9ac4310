"""Replace existentials by the datalog rules that they imply.

For each `A ⊑ ∃r.B`, take an individual in `A` and its unnamed child, and run the rules on the
two. Facts about the child must be derived. Facts about the parent, or about named individuals,
are assumed whenever a rule needs them, and each derived fact carries its minimal sets of
assumptions. A conclusion that does not mention the child is a new rule, with `A` and the
assumptions as its body. It holds for everybody, so it applies to every child in turn, and that
is how grandchildren are accounted for.

In EL nothing flows from parent to child, so nothing is assumed, and this is ELK's procedure. With
inverse roles it is that of Clipper (Eiter et al. 2012), with no child shared between parents.
"""

from collections import defaultdict, deque
from collections.abc import Collection, Iterator
from dataclasses import dataclass

from dlprograms.rewriting.datalog import (
    THING,
    Atom,
    Kind,
    Predicate,
    Rule,
    Term,
    X,
    Y,
    edge,
)
from dlprograms.rewriting.normal_form import PARENT_OF, Existential
from dlprograms.rewriting.paths import is_run

MAX_CASES = 256
"""The most sets of assumptions that are kept for one fact."""

PARENT, CHILD = X, Y

Assumptions = frozenset[Atom]
Binding = dict[Term, Term]


@dataclass(frozen=True)
class Saturation:
    rules: frozenset[Rule]
    cut_short: frozenset[Existential]
    """The existentials that had more cases than `MAX_CASES`."""


def saturate(rules: Collection[Rule], existentials: Collection[Existential]) -> Saturation:
    if not existentials:
        return Saturation(frozenset(rules), frozenset())
    saturator = _Saturator([rule for rule in rules if not is_run(rule.head.predicate)])
    contexts = saturator.run(existentials)
    implied = {
        _rule(context.existential, head, assumptions)
        for context in contexts
        for head, cases in context.cases.items()
        if CHILD not in head.terms
        for assumptions in cases
    }
    cut_short = frozenset(context.existential for context in contexts if context.cut_short)
    return Saturation(frozenset(rules) | implied, cut_short)


def _rule(existential: Existential, head: Atom, assumptions: Assumptions) -> Rule:
    owner = existential.owner(PARENT)
    return Rule(head, (owner, *sorted(assumptions - {owner}, key=repr)))


class _Context:
    """What is known about one existential's child and parent."""

    def __init__(self, existential: Existential) -> None:
        self.existential = existential
        self.cases: dict[Atom, list[Assumptions]] = {}
        self.about_child: dict[Predicate, list[Atom]] = {}
        self.cut_short = False
        self.has_fired = False
        """Whether a concept of the child has been tried since the edge last gained a role."""

    def learn(self, fact: Atom, assumptions: Assumptions) -> bool:
        """Record a fact, and say whether it is news."""
        cases = self.cases.get(fact, [])
        if fact in assumptions or any(case <= assumptions for case in cases):
            return False
        if not cases and CHILD in fact.terms:
            self.about_child.setdefault(fact.predicate, []).append(fact)
        cases = [case for case in cases if not assumptions <= case]
        if len(cases) >= MAX_CASES:
            self.cut_short = True
            return False
        self.cases[fact] = [*cases, assumptions]
        return True

    def satisfy(
        self, atoms: tuple[Atom, ...], binding: Binding, assumptions: Assumptions
    ) -> Iterator[tuple[Binding, Assumptions]]:
        """Each way to match the atoms about the child and assume the rest."""
        for index, atom in enumerate(atoms):
            if CHILD in map(binding.get, atom.terms):
                rest = atoms[:index] + atoms[index + 1 :]
                for fact in self.about_child.get(atom.predicate, ()):
                    if (extended := _match(atom, fact, binding)) is not None:
                        for case in self.cases[fact]:
                            yield from self.satisfy(rest, extended, assumptions | case)
                return
        assumed = [_instance(atom, binding) for atom in atoms if atom.predicate != THING]
        # A rule that reaches past this edge has a counterpart in `paths` that does not.
        possible = [atom for atom in assumed if atom is not None and not _is_absurd(atom)]
        if len(possible) == len(assumed):
            yield binding, assumptions.union(possible)


class _Saturator:
    def __init__(self, rules: Collection[Rule]) -> None:
        self._triggers: dict[Predicate, list[tuple[Atom, Rule]]] = defaultdict(list)
        """By concept: a body atom, and its rule without it."""
        self._edge_triggers: dict[tuple[Predicate, int], list[tuple[Atom, Rule]]] = defaultdict(
            list
        )
        """Likewise by role and the child's place in it, for rules that ask nothing of the child."""
        self._holders: dict[Predicate, dict[_Context, None]] = defaultdict(dict)
        self._news: deque[tuple[_Context, Atom, Assumptions]] = deque()
        for rule in rules:
            self._index(rule)

    def run(self, existentials: Collection[Existential]) -> list[_Context]:
        contexts = [_Context(existential) for existential in existentials]
        for context in contexts:
            _, role, filler = context.existential
            link = (PARENT_OF(PARENT, CHILD), edge(role, PARENT, CHILD))
            for fact in (*link, THING(CHILD), filler(CHILD)):
                self._conclude(context, fact, frozenset())
        while self._news:
            context, fact, assumptions = self._news.popleft()
            if assumptions not in context.cases[fact]:
                continue
            if CHILD in fact.terms:
                self._holders[fact.predicate][context] = None
                self._propagate(context, fact, assumptions)
            else:
                self._add(_rule(context.existential, fact, assumptions))
        return contexts

    def _propagate(self, context: _Context, fact: Atom, assumptions: Assumptions) -> None:
        if len(fact.terms) == 1:
            context.has_fired = True
            for atom, rest in self._triggers.get(fact.predicate, ()):
                self._fire(context, atom, rest, fact, assumptions)
            return
        for atom, rest in self._edge_triggers.get((fact.predicate, fact.terms.index(CHILD)), ()):
            self._fire(context, atom, rest, fact, assumptions)
        # A role is in thousands of rules, and the child in few concepts. So go by those.
        self._news += [
            (context, known, case)
            for known, cases in context.cases.items()
            if context.has_fired and known.terms == (CHILD,)
            for case in cases
        ]
        context.has_fired = False

    def _index(self, rule: Rule) -> None:
        described = {a.terms[0] for a in rule.body if len(a.terms) == 1}
        for index, atom in enumerate(rule.body):
            trigger = (atom, Rule(rule.head, rule.body[:index] + rule.body[index + 1 :]))
            if len(atom.terms) == 1:
                self._triggers[atom.predicate].append(trigger)
            for at, term in enumerate(atom.terms):
                if term not in described:
                    self._edge_triggers[atom.predicate, at].append(trigger)

    def _add(self, rule: Rule) -> None:
        """Apply a new rule to the children that are already known to meet its first atom."""
        self._index(rule)
        head, body = rule
        owner, fact = body[0], body[0].predicate(CHILD)
        for context in self._holders.get(owner.predicate, ()):
            for assumptions in context.cases[fact]:
                self._fire(context, owner, Rule(head, body[1:]), fact, assumptions)

    def _fire(
        self, context: _Context, atom: Atom, rest: Rule, fact: Atom, assumptions: Assumptions
    ) -> None:
        if (binding := _match(atom, fact, {})) is not None:
            for complete, needs in list(context.satisfy(rest.body, binding, assumptions)):
                if (head := _instance(rest.head, complete)) is not None:
                    self._conclude(context, head, needs)

    def _conclude(self, context: _Context, fact: Atom, assumptions: Assumptions) -> None:
        if context.learn(fact, assumptions):
            self._news.append((context, fact, assumptions))


def _match(pattern: Atom, fact: Atom, binding: Binding) -> Binding | None:
    extended = dict(binding)
    for term, value in zip(pattern.terms, fact.terms, strict=True):
        if not isinstance(term, int):
            if term != value:
                return None
        elif extended.setdefault(term, value) != value:
            return None
    return extended


def _instance(atom: Atom, binding: Binding) -> Atom | None:
    try:
        terms = [binding[term] if isinstance(term, int) else term for term in atom.terms]
    except KeyError:
        return None
    return Atom(atom.predicate, tuple(terms))


def _is_absurd(atom: Atom) -> bool:
    return atom.predicate.kind is Kind.TEST and len(set(atom.terms)) < len(atom.terms)
