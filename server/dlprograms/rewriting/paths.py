"""Run a role's automaton with rules that look along one edge at a time."""

from collections.abc import Collection, Iterable, Iterator
from functools import partial
from itertools import product
from typing import NamedTuple

from dlprograms.ontology.model import Role, Value
from dlprograms.rewriting.datalog import (
    THING,
    Kind,
    Predicate,
    Rule,
    X,
    Y,
    Z,
    derived,
    edge,
    whole_edge,
)
from dlprograms.rewriting.normal_form import PARENT_OF
from dlprograms.rewriting.roles import START, Automaton


def step_rule(head: Predicate, role: Role, filler: Predicate) -> Rule:
    """`∃role.filler ⊑ head`, for a single edge."""
    return Rule(head(X), (edge(role, X, Y),) + (() if filler == THING else (filler(Y),)))


def path_rules(
    head: Predicate, role: Role, filler: Predicate, automaton: Automaton
) -> Iterator[Rule]:
    """`∃role.filler ⊑ head`, for any path. A state holds of those who can finish from it."""

    def state(number: int) -> Predicate:
        return derived(1, "reaches", role, filler, number)

    for source, letter, target in automaton.steps:
        yield step_rule(state(source), letter, state(target))
        if target in automaton.finals:
            yield step_rule(state(source), letter, filler)
    yield Rule(head(X), (state(START)(X),))


class _Run(NamedTuple):
    role: Role
    state: int


def _run(role: Role, state: int) -> Predicate:
    """The pairs joined by a path that takes the automaton from its start to a state."""
    return Predicate(Kind.DERIVED, _Run(role, state), 2)


def is_run(predicate: Predicate) -> bool:
    """Runs are for named individuals. Detours and values account for the others on their way."""
    return isinstance(predicate.name, _Run)


def whole_rules(role: Role, automaton: Automaton) -> Iterator[Rule]:
    """The role between named individuals. Paths grow an edge at a time, which is cheapest."""
    for source, letter, target in automaton.steps:
        yield Rule(_run(role, target)(X, Z), (_run(role, source)(X, Y), edge(letter, Y, Z)))
        if source == START:
            yield Rule(_run(role, target)(X, Y), (edge(letter, X, Y),))
    for final in automaton.finals:
        yield Rule(whole_edge(role, X, Y), (_run(role, final)(X, Y),))


def detour_rules(
    role: Role, automaton: Automaton, tree_edges: Collection[set[Role]]
) -> Iterator[Rule]:
    """Let a path between named individuals dip into the unnamed ones and come back.

    A loop stays below the individual where it starts. One that went up as well would add nothing,
    and saturation would have to try every combination of loops at the parent.
    """
    turns = [
        (down, up)
        for down, up in product(automaton.steps, repeat=2)
        if any(down[1] in roles and up[1].inverse in roles for roles in tree_edges)
    ]
    if not turns:
        return

    def loop(source: int, target: int) -> Predicate:
        return derived(1, "loop", role, source, target)

    run = partial(_run, role)
    for (source, down, inner_source), (inner_target, up, target) in turns:
        there_and_back = (PARENT_OF(X, Y), edge(down, X, Y), edge(up, Y, X))
        yield Rule(loop(source, target)(X), (*there_and_back, loop(inner_source, inner_target)(Y)))
        if inner_source == inner_target:
            yield Rule(loop(source, target)(X), there_and_back)
    for source, letter, target in automaton.steps:
        yield Rule(loop(source, target)(X), (edge(letter, X, X),))
    for source, target in product(automaton.states, repeat=2):
        for middle in automaton.states:
            yield Rule(loop(source, target)(X), (loop(source, middle)(X), loop(middle, target)(X)))
        yield Rule(run(target)(X, Y), (run(source)(X, Y), loop(source, target)(Y)))
        if source == START:
            yield Rule(run(target)(X, X), (loop(START, target)(X),))


def nominal_rules(role: Role, automaton: Automaton, values: Iterable[Value]) -> Iterator[Rule]:
    """Let a path leave the unnamed individuals by an edge that `value` gave them.

    Such a path passes the value in some state. `before` walks back from there to where the path
    starts, and `after` walks on to where it ends.
    """
    for value, at in product(values, automaton.states):
        before = {s: derived(1, "before", role, value, at, s) for s in automaton.states}
        after = {s: derived(1, "after", role, value, at, s) for s in automaton.states}
        yield Rule(before[at](value))
        yield Rule(after[at](value))
        for source, letter, target in automaton.steps:
            yield step_rule(before[source], letter, before[target])
            yield step_rule(after[target], letter.inverse, after[source])
        for final in automaton.finals:
            yield Rule(whole_edge(role, X, Y), (before[START](X), after[final](Y)))
