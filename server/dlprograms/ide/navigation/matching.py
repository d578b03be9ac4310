"""Choosing, from very many names, the few that best fit what was typed."""

from collections.abc import Callable, Iterable
from heapq import nsmallest
from operator import itemgetter
from typing import TypeVar

_T = TypeVar("_T")


def rank(typed: str, name: str, label: str = "") -> int | None:
    """Return how well a name fits what was typed, or None if it does not.

    Lower is better: the start of the name, then the start of the label, then a part of either.
    """
    if name.startswith(typed):
        return 0
    typed, name, label = typed.casefold(), name.casefold(), label.casefold()
    if name.startswith(typed):
        return 1
    if label.startswith(typed):
        return 2
    return 3 if typed in name or typed in label else None


def best_matches(
    typed: str, items: Iterable[_T], texts: Callable[[_T], tuple[str, str]], most: int
) -> list[_T]:
    """Return the items that fit best, in order. `texts` gives an item's name and label."""
    named = ((item, *texts(item)) for item in items)
    ranked = (
        ((found, name.casefold()), item)
        for item, name, label in named
        if (found := rank(typed, name, label)) is not None
    )
    return [item for _, item in nsmallest(most, ranked, key=itemgetter(0))]
