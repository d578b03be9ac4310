"""Populations, and random parts of them."""

from collections.abc import Sequence
from random import Random


def numbered(prefix: str, count: float) -> list[str]:
    """At least one name, however small the count."""
    return [f"{prefix}{number}" for number in range(1, max(1, round(count)) + 1)]


def share(random: Random, names: Sequence[str], fraction: float) -> list[str]:
    return random.sample(names, round(fraction * len(names)))
