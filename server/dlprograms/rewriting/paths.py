"""Follow the paths of transitive and chained roles, with rules that look along one edge at a time.

A role's paths form an automaton, which can be exponentially large. So it is built only as far as
it is used: a state gets its rules when somebody can be in it, and only for the roles that some
edge can have. A state is a concept, named by what remains of the path.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator
from itertools import repeat
from typing import NamedTuple

from dlprograms.ontology.model import Role
from dlprograms.rewriting.datalog import (
    THING,
    Atom,
    Predicate,
    Rule,
    X,
    Y,
    Z,
    derived,
    edge,
    whole_edge,
)
from dlprograms.rewriting.graphs import reachable
from dlprograms.rewriting.roles import Chain, Link, RoleHierarchy

MAX_STATES = 2_000
"""Past this many states, a walk goes on between named individuals only."""
_ORIGIN = Z
"""The variable for where a path has started. See `with_origins`."""


class Walk(NamedTuple):
    """Whatever a path of `role` leads to from `start` is in `end`: `start ⊑ ∀role.end`."""

    start: Predicate
    role: Role
    end: Predicate


def step_rule(head: Predicate, role: Role, filler: Predicate) -> Rule:
    """`∃role.filler ⊑ head`, for a single edge."""
    return Rule(head(X), (edge(role, X, Y),) + (() if filler == THING else (filler(Y),)))


class _Along(NamedTuple):
    """A path of one link is still to come, and then `rest`."""

    link: Link
    rest: Predicate


class _Around(NamedTuple):
    """Any of some chains may come, any number of times, and then `rest`."""

    chains: tuple[Chain, ...]
    rest: Predicate


class Automata:
    """The walks that are under way. Each method yields the rules that have become necessary."""

    def __init__(self, hierarchy: RoleHierarchy) -> None:
        self.origins: dict[Predicate, None] = {}
        """The concepts at which the paths of whole roles start. Every named individual has them."""
        self.shortcuts: dict[Link, None] = {}
        """The links whose paths are followed between named individuals only."""
        self._hierarchy = hierarchy
        self._states: dict[Predicate, _Along | _Around] = {}
        self._names: dict[_Along | _Around, Predicate] = {}
        self._ends: dict[Predicate, Predicate] = {}
        self._sizes: Counter[Predicate] = Counter()
        self._wholes: dict[Predicate, Role] = {}
        """By the end of the walk that finds a role's pairs: that role."""
        self._starts: dict[Predicate, list[Predicate]] = defaultdict(list)
        """The first states of the walks that start at a concept."""
        self._concepts: set[Predicate] = set()
        self._letters: set[Role] = set()
        self._waiting: dict[Role, list[tuple[Predicate, Predicate]]] = defaultdict(list)
        """By a role that no edge has yet: the concepts and states that could move along it."""

    def add_walk(self, walk: Walk) -> Iterator[Rule]:
        state = self._name(_Along(Link(self._hierarchy.representative(walk.role)), walk.end))
        if walk.start in self._concepts:
            yield from self._leave(walk.start, state)
        else:
            self._starts[walk.start].append(state)

    def add_whole(self, name: str) -> Iterator[Rule]:
        """Derive all pairs of named individuals that the paths of a role join."""
        if (origin := derived(1, "origin", role := Role(name))) not in self.origins:
            end = derived(1, "destination", role)
            self.origins[origin], self._wholes[end] = None, self._hierarchy.representative(role)
            yield Rule(whole_edge(role, _ORIGIN, X), (end(X),))
            yield from self.add_walk(Walk(origin, role, end))

    def meet(self, predicate: Predicate) -> Iterator[Rule]:
        """Note that a concept or role can have an instance."""
        if predicate.arity == 2 and isinstance(predicate.name, str):
            for letter in (Role(predicate.name), Role(predicate.name, inverted=True)):
                self._letters.add(letter)
                for concept, state in self._waiting.pop(letter, ()):
                    yield from self._moves(concept, state, letter)
            return
        self._concepts.add(predicate)
        for state in self._starts.pop(predicate, ()):
            yield from self._leave(predicate, state)
        if own := self._states.get(predicate):
            if isinstance(own, _Around):
                yield Rule(own.rest(X), (predicate(X),))
            yield from self._leave(predicate, predicate)

    def _leave(self, concept: Predicate, state: Predicate) -> Iterator[Rule]:
        """The rules for the instances of a concept, who are in a state."""
        firsts = (self._hierarchy.first_letters(one.link.role) for one in self._next(state))
        for letter in sorted(frozenset[Role]().union(*firsts)):
            if letter in self._letters:
                yield from self._moves(concept, state, letter)
            else:
                self._waiting[letter].append((concept, state))

    def _moves(self, concept: Predicate, state: Predicate, letter: Role) -> Iterator[Rule]:
        """The rules for one edge, found by opening each role whose paths can start with it."""
        targets: dict[Predicate, None] = {}
        pending = self._next(state)
        opened = set(pending)
        for link, rest in pending:
            if letter not in self._hierarchy.first_letters(link.role):
                continue
            if link.is_irregular or self._is_too_large(link.role, self._ends[state]):
                yield from self._shortcut(concept, link, rest)
            else:
                prefixes, middles, suffixes = self._hierarchy.definition(link.role)
                rest = self._around(suffixes, rest)
                again = self._name(_Along(link, rest)) if prefixes else rest
                for chain, then in [*zip(middles, repeat(rest)), *zip(prefixes, repeat(again))]:
                    is_apt = letter in self._hierarchy.first_letters(chain[0].role)
                    if is_apt and (first := self._along(chain, then)) not in opened:
                        opened.add(first)
                        pending.append(first)
            if letter == link.role:
                targets[rest] = None
        yield from (step_rule(target, letter.inverse, concept) for target in self._widest(targets))

    def _is_too_large(self, role: Role, end: Predicate) -> bool:
        """The walk for a whole role always opens that role, or it would rest on itself."""
        is_full = self._sizes[end] > MAX_STATES
        return is_full and role in self._hierarchy.composite and role != self._wholes.get(end)

    def _shortcut(self, concept: Predicate, link: Link, rest: Predicate) -> Iterator[Rule]:
        self.shortcuts[link] = None
        yield from self.add_whole(link.role.name)
        yield Rule(rest(X), (whole_edge(link.role, Y, X), concept(Y)))

    def _next(self, state: Predicate) -> list[_Along]:
        own = self._states[state]
        return [own] if isinstance(own, _Along) else [self._along(c, state) for c in own.chains]

    def _along(self, chain: Chain, rest: Predicate) -> _Along:
        for link in reversed(chain[1:]):
            rest = self._name(_Along(link, rest))
        return _Along(chain[0], rest)

    def _around(self, chains: tuple[Chain, ...], rest: Predicate) -> Predicate:
        """No new state is needed if the rest already goes round these chains."""
        own = self._states.get(rest)
        wider = own.chains if isinstance(own, _Around) else ()
        if all(self._is_among(chain, wider) for chain in chains):
            return rest
        return self._name(_Around(chains, rest))

    def _is_among(self, chain: Chain, others: tuple[Chain, ...]) -> bool:
        """Whether each path of a chain is one of some other chains, or several in a row."""

        def implies(links: Chain, other: Chain) -> bool:
            pairs = zip(links, other, strict=False)
            is_below = all(wide.role in self._hierarchy.above(link.role) for link, wide in pairs)
            return len(links) == len(other) and is_below

        return any(implies(chain, other) for other in others) or all(
            any(implies((link,), other) for other in others) for link in chain
        )

    def _widest(self, states: Collection[Predicate]) -> Iterator[Predicate]:
        """Leave out a state if another one differs from it only by having a superrole."""
        above = self._hierarchy.above
        awaited = defaultdict(set)
        for own in map(self._states.get, states):
            if isinstance(own, _Along) and not own.link.is_irregular:
                awaited[own.rest].add(own.link.role)
        for state in states:
            if isinstance(own := self._states.get(state), _Along):
                role = own.link.role
                if any(role not in above(wide) for wide in awaited[own.rest] & above(role)):
                    continue
            yield state

    def _name(self, state: _Along | _Around) -> Predicate:
        if state not in self._names:
            name = self._names[state] = derived(1, "state", state)
            self._states[name], self._ends[name] = state, self._ends.get(state.rest, state.rest)
            self._sizes[self._ends[name]] += 1
        return self._names[state]


def with_origins(rules: list[Rule], origins: Collection[Predicate]) -> list[Rule]:
    """Give the states on the way to a whole role one more argument: where the path has started.

    Saturation sees them as concepts. That loses nothing, since no rule's body has two of them.
    """
    if not origins:
        return rules
    following = defaultdict(list)
    for head, body in rules:
        for atom in body if head.predicate.arity < 2 else ():
            following[atom.predicate].append(head.predicate)
    states = reachable(origins, following)

    def paired(rule: Rule) -> Rule:
        start = next((a.terms[0] for a in rule.body if a.predicate in origins), _ORIGIN)

        def widened(atom: Atom) -> Atom:
            if atom.predicate not in states:
                return atom
            return atom.predicate._replace(arity=len(atom.terms) + 1)(start, *atom.terms)

        body = (widened(atom) for atom in rule.body if atom.predicate not in origins)
        return Rule(widened(rule.head), tuple(body))

    return [paired(r) if any(a.predicate in states for a in r.body) else r for r in rules]
