"""The rules of a role's automaton, built only as far as the data uses it.

The whole automaton can be exponentially large. A state gets its rules when somebody can be in it,
and only for the roles that some edge can have. A chain is entered only if each of its roles can
have a path.
"""

from collections import OrderedDict, defaultdict
from collections.abc import Iterator
from itertools import repeat
from typing import NamedTuple

from dlprograms.ontology.model import Role
from dlprograms.rewriting.datalog import THING, Predicate, Rule, X, Y, derived, whole_edge
from dlprograms.rewriting.paths.chain_joins import Joins
from dlprograms.rewriting.paths.origins import ORIGIN
from dlprograms.rewriting.paths.roles import Chain, Link, RoleHierarchy
from dlprograms.rewriting.paths.states import Along, Around, States
from dlprograms.rewriting.paths.walks import Walk, step_rule

OWN_STATES = 200
"""How many states may lead to one concept, before they count among the shared ones."""
SHARED_STATES = 3_000
STATES_PER_MOVE = 500
"""How many new states one edge may lead to. Past any of these limits, joins take over."""


class _Move(NamedTuple):
    """The instances of `concept` are in `state`, and may go along an edge of the role `letter`."""

    concept: Predicate
    state: Predicate
    letter: Role


class Automata:
    """The walks that are under way."""

    def __init__(self, hierarchy: RoleHierarchy) -> None:
        self.origins: dict[Predicate, None] = {}
        """The concepts at which the paths of whole roles start. Every named individual has them."""
        self.joined: dict[Link, None] = {}
        """The links that are left to joins, which may miss paths through unnamed individuals."""
        self._hierarchy, self._states, self._joins = hierarchy, States(hierarchy), Joins(hierarchy)
        self.steps = self._shared_states = 0
        self._starts: dict[Predicate, list[Predicate]] = defaultdict(list)
        """The first states of the walks that start at a concept."""
        self._concepts: set[Predicate] = set()
        self._letters: set[Role] = set()
        self._passable: set[Role] = set()
        """The roles that can have a path, going by the roles that edges can have."""
        self._for_an_edge: dict[Role, list[_Move]] = defaultdict(list)
        self._for_a_path: dict[Role, dict[_Move, None]] = defaultdict(dict)
        """The moves that wait for a role to have a first edge, and those that wait for a path."""
        self._due: OrderedDict[_Move, None] = OrderedDict()
        self._given: set[Rule] = set()

    @property
    def can_advance(self) -> bool:
        return bool(self._due)

    def add_walk(self, walk: Walk) -> None:
        link = Link(self._hierarchy.representative(walk.role))
        state = self._states.name(Along(link, walk.end))
        if walk.start in self._concepts:
            self._leave(walk.start, state)
        else:
            self._starts[walk.start].append(state)

    def add_whole(self, name: str) -> Rule:
        """Walk from everybody, and return the rule for the pairs that a role's paths connect."""
        role = Role(name)
        origin, end = derived(1, "origin", role), derived(1, "destination", role)
        self.origins[origin] = None
        self.add_walk(Walk(origin, role, end))
        return Rule(whole_edge(role, ORIGIN, X), (end(X),))

    def meet(self, predicate: Predicate) -> Iterator[Rule]:
        """Note that a concept or role can have an instance, and yield any rule for it."""
        if predicate.arity == 2 and isinstance(predicate.name, str):
            for letter in (Role(predicate.name), Role(predicate.name, inverted=True)):
                self._letters.add(letter)
                self._due |= dict.fromkeys(self._for_an_edge.pop(letter, ()))
                self._pass(letter)
            return
        self._concepts.add(predicate)
        for state in self._starts.pop(predicate, ()):
            self._leave(predicate, state)
        if own := self._states.meanings.get(predicate):
            if isinstance(own, Around):
                yield Rule(own.rest(X), (predicate(X),))
            self._leave(predicate, predicate)

    def advance(self) -> Iterator[Rule]:
        """Yield the rules for one move. The later that is, the fewer moves are made twice."""
        move, _ = self._due.popitem(last=False)
        for rule in self._rules(move):
            if rule not in self._given:
                self._given.add(rule)
                yield rule

    def _pass(self, letter: Role) -> None:
        pending = [letter]
        for role in pending:
            if role not in self._passable:
                self._passable.add(role)
                self._due |= self._for_a_path.pop(role, {})
                uses = self._hierarchy.uses.get(role, ())
                pending += (above for chain, above in uses if self._passable.issuperset(chain))

    def _leave(self, concept: Predicate, state: Predicate) -> None:
        firsts = (chain[0].role for chain, _ in self._states.ways_on(state))
        for letter in sorted(frozenset[Role]().union(*map(self._hierarchy.first_letters, firsts))):
            move = _Move(concept, state, letter)
            if letter in self._letters:
                self._due[move] = None
            else:
                self._for_an_edge[letter].append(move)

    def _rules(self, move: _Move) -> Iterator[Rule]:
        states, (concept, state, letter) = self._states, move
        for way in [states.along(*w) for w in states.ways_on(state) if self._is_open(w[0], move)]:
            before = states.size(state)
            spare = max(OWN_STATES - before, 0) + max(SHARED_STATES - self._shared_states, 0)
            found = self._opened(way, move, before + min(spare, STATES_PER_MOVE))
            self._shared_states += max(states.size(state) - max(before, OWN_STATES), 0)
            targets, joined = found or ([], [way])
            yield from (step_rule(target, letter.inverse, concept) for target in targets)
            for link, rest in joined:
                self.joined[link] = None
                yield from self._joins.define(link.role)
                start = () if concept == THING else (concept(Y),)
                yield Rule(rest(X), (self._joins.atom(link.role, Y, X), *start))

    def _opened(
        self, way: Along, move: _Move, most: int
    ) -> tuple[list[Predicate], list[Along]] | None:
        """Open each role whose paths can start with a move's edge.

        Return the states after the edge, and what is left to joins. Return None if there would be
        more than `most` states.
        """
        states, targets, joined = self._states, dict[Predicate, None](), list[Along]()
        pending, seen = [way], {way}
        for link, rest in pending:
            if link in self.joined or link.is_irregular:
                joined.append(Along(link, rest))
                continue
            prefixes, middles, suffixes = self._hierarchy.definition(link.role)
            self.steps += 1 + len(prefixes) + len(middles)
            rest = states.around(suffixes, rest)
            again = states.name(Along(link, rest)) if prefixes else rest
            for chain, then in [*zip(middles, repeat(rest)), *zip(prefixes, repeat(again))]:
                if self._is_open(chain, move) and (first := states.along(chain, then)) not in seen:
                    seen.add(first)
                    pending.append(first)
            if link.role == move.letter:
                targets[rest] = None
            if link.role in self._hierarchy.composite and states.size(move.state) > most:
                return None
        return list(states.widest(targets)), joined

    def _is_open(self, chain: Chain, move: _Move) -> bool:
        """Return whether a move can enter a chain. If it only cannot yet, it waits until it can."""
        if move.letter not in self._hierarchy.first_letters(chain[0].role):
            return False
        if blocking := next((link.role for link in chain if link.role not in self._passable), None):
            self._for_a_path[blocking][move] = None
        return not blocking
