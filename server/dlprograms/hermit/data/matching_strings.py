"""The strings that match some patterns and fail others."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import chain

from dlprograms.algorithms.graphs import reachable
from dlprograms.hermit.data.characters import ALL, each
from dlprograms.hermit.data.patterns import Pattern, States

_State = tuple[int, tuple[States, ...]]
"""A number of characters read, and where each pattern is after them."""
_Graph = dict[_State, list[tuple[int, _State]]]

_NEVER_REACHED = 2**40


def words(
    required: Sequence[Pattern], excluded: Sequence[Sequence[Pattern]], lengths: range
) -> Iterator[str | None]:
    """Yield the strings that match all that is required, but not all of any excluded group.

    If there are too many to count, this may yield None instead.
    """
    if not all(excluded):
        return
    patterns = list(dict.fromkeys(chain(required, *excluded)))
    if not patterns:
        yield None if lengths[-1] else ""
        return

    def accepts(state: _State) -> bool:
        matched = {p for p, at in zip(patterns, state[1], strict=True) if p.accepts(at)}
        is_excluded = any(map(matched.issuperset, excluded))
        return state[0] >= lengths[0] and matched.issuperset(required) and not is_excluded

    start = 0, tuple(pattern.start for pattern in patterns)
    graph = _product(patterns, start, lengths)
    useful = _leading_to(set(filter(accepts, graph)), graph)

    def steps(word: str, state: _State) -> Iterator[tuple[str, _State]]:
        for characters, target in graph[state]:
            if target in useful:
                yield from ((word + character, target) for character in each(characters))

    # The search is depth first, so that the first string comes soon however many there are.
    paths = [iter([("", start)])]
    while paths:
        if (step := next(paths[-1], None)) is None:
            paths.pop()
        elif len(paths) > len(useful) + 1:  # It has gone round a cycle.
            yield None
            return
        else:
            if accepts(step[1]):
                yield step[0]
            paths.append(steps(*step))


def _product(patterns: list[Pattern], start: _State, lengths: range) -> _Graph:
    """Return the automaton that runs all patterns at once, and counts as far as lengths matter."""
    counted = lengths[-1] if lengths[-1] < _NEVER_REACHED else lengths[0]
    alphabet = [(characters, next(each(characters))) for characters in _alphabet(patterns)]
    graph: _Graph = {}
    pending = [start]
    while pending:
        if (state := pending.pop()) not in graph:
            graph[state] = []
            length, places = state
            for characters, example in alphabet if length < lengths[-1] else ():
                after = tuple(p.step(at, example) for p, at in zip(patterns, places, strict=True))
                pending.append((min(length + 1, counted), after))
                graph[state].append((characters, pending[-1]))
    return graph


def _alphabet(patterns: list[Pattern]) -> list[int]:
    """Return the sets of characters that no pattern tells apart."""
    sets = {id(characters): characters for p in patterns for characters, _ in p.edges.values()}
    parts = [ALL]
    for characters in set(sets.values()):
        parts = [half for part in parts for half in (part & characters, part & ~characters) if half]
    return parts


def _leading_to(ends: set[_State], graph: _Graph) -> set[_State]:
    sources = defaultdict(set)
    for state, edges in graph.items():
        for _, target in edges:
            sources[target].add(state)
    return reachable(ends, sources)
