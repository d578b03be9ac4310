"""An interpretation of an encoding, such as an answer set or a candidate for one."""

from collections import defaultdict
from collections.abc import Callable, Collection, Sequence
from functools import cache

import clingo

from dlprograms.solving.clauses import Row, Signature

Interpretation = Callable[[Signature], Collection[Row]]
"""A function that gives the true atoms of each predicate."""


def interpretation_of(model: clingo.Model) -> Interpretation:
    """Return a model's atoms, read lazily. They stay valid after the search has moved on."""
    symbols: Sequence[clingo.Symbol] = model.symbols(atoms=True)

    @cache
    def grouped() -> dict[str, list[clingo.Symbol]]:
        by_name = defaultdict(list)
        for symbol in symbols:
            by_name[symbol.name].append(symbol)
        return by_name

    def rows_of(signature: Signature) -> list[Row]:
        rows = (tuple(map(str, symbol.arguments)) for symbol in grouped()[signature[0]])
        return [row for row in rows if len(row) == signature[1]]

    return rows_of
