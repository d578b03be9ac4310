"""Facts that say that individuals are different."""

from collections.abc import Sequence
from itertools import combinations, product

from dlprograms.hermit.dl_clauses import Atom, Builtin, Fact
from dlprograms.ontology.model import Named

_MOST_FOR_INEQUALITIES = 24


def keep_apart(groups: Sequence[Sequence[str]], label: str) -> list[Fact]:
    """Return facts that hold just if no individual is in two groups.

    A few individuals get inequalities, which spare the tableau some choices. Otherwise each group
    gets its number in binary, with a concept for each digit. `label` starts their names.
    """
    if sum(map(len, groups)) <= _MOST_FOR_INEQUALITIES:
        pairs = (pair for both in combinations(groups, 2) for pair in product(*both))
        return [Fact(Atom(Builtin.UNEQUAL, pair)) for pair in pairs]
    digits = [Named(f"{label} {place}") for place in range((len(groups) - 1).bit_length())]
    return [
        Fact(Atom(digit, (individual,)), bool(number >> place & 1))
        for number, group in enumerate(groups)
        for individual in group
        for place, digit in enumerate(digits)
    ]
