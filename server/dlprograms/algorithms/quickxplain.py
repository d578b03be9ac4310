"""A minimal part of a list that passes a monotone test, by halving (Junker's QuickXplain)."""

from collections.abc import Callable
from typing import TypeVar

_T = TypeVar("_T")


def minimal(items: list[_T], is_enough: Callable[[list[_T]], bool]) -> list[_T]:
    """Return a minimal part of some items that is enough. All of them together must be."""
    return [] if not items or is_enough([]) else _needed([], items, is_enough)


def _needed(kept: list[_T], items: list[_T], is_enough: Callable[[list[_T]], bool]) -> list[_T]:
    """Return the items that `kept` needs. It must be enough with them all, and not alone."""
    if len(items) == 1:
        return items
    first, second = items[: len(items) // 2], items[len(items) // 2 :]
    later = [] if is_enough(kept + first) else _needed(kept + first, second, is_enough)
    earlier = [] if later and is_enough(kept + later) else _needed(kept + later, first, is_enough)
    return earlier + later
