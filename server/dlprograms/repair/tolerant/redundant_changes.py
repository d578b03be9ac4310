"""Rule out the changes from which one toggle could simply be taken back.

For each toggle, the rules that depend on it are copied with the toggle off, and some constraint
must then fail. No minimal repair is lost. Where deleting can only help, as in an ontology alone,
just the minimal ones remain. Without this, n conflicts in one piece could take 2ⁿ refutations.
"""

from collections import defaultdict
from collections.abc import Iterator

import clingo

from dlprograms.algorithms.graphs import components, reachable
from dlprograms.repair.tolerant.pieces import Piece
from dlprograms.solving.rule_recorder import GroundRule

MAX_COPIES = 1_000_000
"""Beyond this many copied literals, the other toggles are left to the search."""


def forbid_redundant_changes(piece: Piece, backend: clingo.Backend) -> bool:
    """Add the rules that forbid them, and return whether only minimal repairs are left."""
    graph, budget = _Graph(piece), MAX_COPIES
    for toggle in piece.toggles:
        cone = reachable([toggle], graph.above)
        # If the toggle can change a guess, what follows from taking it back is not determined.
        if budget <= 0 or not cone.isdisjoint(graph.guessed):
            continue
        # Any way to make its choices will do, so the two extremes are tried.
        for choosing in [None] if cone.isdisjoint(graph.chosen) else [True, False]:
            for rule in _copies(graph, toggle, cone, backend, choosing):
                rule.add_to(backend)
                budget -= len(rule.body)
    toggles, literals = set(piece.toggles), {n for rule in piece.rules for n in rule.body}
    deleting_only_helps = all((literal < 0) == (abs(literal) in toggles) for literal in literals)
    return deleting_only_helps and not (graph.guessed or graph.chosen) and budget > 0


class _Graph:
    """The part of a piece that decides whether it has an answer set."""

    def __init__(self, piece: Piece) -> None:
        self.deriving: dict[int, list[GroundRule]] = defaultdict(list)
        below: dict[int, list[int]] = defaultdict(list)
        for rule in piece.rules:
            for atom in rule.head:
                self.deriving[atom].append(rule)
                below[atom] += (*rule.head, *map(abs, rule.body))
        self.chosen = {atom for rule in piece.rules if rule.is_choice for atom in rule.head}
        disjunctions = (rule for rule in piece.rules if not (rule.is_normal or rule.is_choice))
        self.guessed = {atom for rule in disjunctions for atom in rule.head}
        demanding = [abs(literal) for rule in piece.rules if not rule.head for literal in rule.body]
        for cycle in map(set, components(below)):
            rules = [rule for atom in cycle for rule in self.deriving[atom]]
            if any(-literal in cycle for rule in rules for literal in rule.body):
                self.guessed |= cycle
                demanding += [] if _has_only_even_loops(cycle, rules) else cycle
        decisive = reachable(demanding, below)
        self.using: dict[int, list[GroundRule]] = defaultdict(list)
        self.above: dict[int, list[int]] = defaultdict(list)
        for rule in (rule for rule in piece.rules if decisive.issuperset(rule.head)):
            for atom in map(abs, rule.body):
                self.using[atom].append(rule)
                self.above[atom] += rule.head


def _has_only_even_loops(cycle: set[int], rules: list[GroundRule]) -> bool:
    """Return whether a cycle has no odd loop, and so has an answer set whatever holds below."""
    signed: dict[int, list[int]] = defaultdict(list)
    for rule in rules:
        if not rule.is_normal or rule.weights:
            return False
        inside = [literal for literal in rule.body if abs(literal) in cycle]
        signed[rule.head[0]] += inside
        signed[-rule.head[0]] += (-literal for literal in inside)
    return -min(cycle) not in reachable([min(cycle)], signed)


def _copies(
    graph: _Graph, toggle: int, cone: set[int], backend: clingo.Backend, choosing: bool | None
) -> Iterator[GroundRule]:
    """Yield the rules for one toggle. `choosing` is the answer to each choice, if there are any."""
    twins, fails = {atom: backend.add_atom() for atom in sorted(cone)}, backend.add_atom()
    twins |= {-atom: -twin for atom, twin in twins.items()}
    rules = dict.fromkeys(rule for atom in sorted(cone) for rule in graph.using[atom])
    derived = sorted(cone - {toggle})
    literals = {literal for rule in rules if rule.head for literal in rule.body}
    if choosing is not None or toggle in literals or any(-atom in literals for atom in derived):
        rules |= dict.fromkeys(rule for atom in derived for rule in graph.deriving[atom])
    else:  # Taking it back only adds atoms, so the rules that it does not touch need no copy.
        yield from (GroundRule((twins[atom],), (atom,)) for atom in derived)
    for rule in rules:
        body = tuple(twins.get(literal, literal) for literal in rule.body)
        heads = [twins[atom] for atom in rule.head if atom in cone] if rule.head else [fails]
        for head in heads if choosing or not rule.is_choice else ():
            yield GroundRule((head,), body, False, rule.weights, rule.least)
    yield GroundRule((), (toggle, -fails))
