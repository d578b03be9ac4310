"""Propose owl:sameAs for two names whose distinctness a clash rests on."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from difflib import SequenceMatcher
from itertools import combinations, islice, product

from dlprograms.ontology.model import SAME_AS, Assertion, Value, is_unnamed
from dlprograms.ontology.names import local_part
from dlprograms.repair.corrections.clash_rules import ClashRules
from dlprograms.repair.corrections.correction import Correction

MAX_LINKS = 3
"""How many links are proposed for one clash. The most similar names come first."""
_MAX_TRIED = 30

Pair = tuple[str, str]


def for_a_clash(
    clash: Sequence[Assertion],
    rules: ClashRules,
    distinct: Callable[[], Iterable[Pair]],
    are_different: Callable[[Pair], bool],
) -> Iterator[Correction]:
    """Yield the links that end a clash or, if it needs reasoning by cases, that may end it.

    `distinct` gives the pairs in its justification. `are_different` tells those that an axiom
    keeps apart.
    """
    if not rules.base.unique_names or not (rules.compares or rules.has_gaps):
        return
    names = _named(value for assertion in clash for value in assertion.arguments)
    pairs: list[Pair] = []
    if needs_cases := rules.needs_cases(clash):
        pairs += distinct()
    elif rules.compares:
        constants = _named(rules.constants)
        pairs += (*combinations(names, 2), *product(names, constants))
        pairs += combinations(constants[:_MAX_TRIED], 2)
    # A link is written beside its first name, which had better be one that the assertions have.
    ordered = (sorted(pair, key=lambda name: (name not in names, name)) for pair in pairs)
    allowed = {(a, b) for a, b in ordered if a != b and not are_different((a, b))}
    links = (
        Correction(links=frozenset({Assertion(SAME_AS, pair)}))
        for pair in sorted(allowed, key=_unlikeness)[:_MAX_TRIED]
    )
    ending = (link for link in links if needs_cases or rules.are_satisfied_after(link, clash))
    yield from islice(ending, MAX_LINKS)


def _named(values: Iterable[Value]) -> list[str]:
    return sorted({value for value in values if isinstance(value, str) and not is_unnamed(value)})


def _unlikeness(pair: Pair) -> tuple[float, Pair]:
    first, second = (local_part(name).lower() for name in pair)
    return -SequenceMatcher(None, first, second).ratio(), pair
