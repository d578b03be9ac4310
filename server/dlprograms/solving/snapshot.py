"""The ground supports of DL-atoms under one interpretation."""

from collections import defaultdict
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from functools import cache

import clingo

from dlprograms.rewriting.datalog import THING
from dlprograms.solving.clauses import Row, Signature, applied
from dlprograms.solving.encoding import Encoding
from dlprograms.solving.ground_supports import Derivations, Supports
from dlprograms.solving.program import Occurrence
from dlprograms.solving.symbols import UNNAMED, row_order
from dlprograms.syntax import tree

Snapshot = Callable[[Signature], Collection[Row]]
"""An interpretation, as the true atoms of each predicate."""


def snapshot_of(model: clingo.Model) -> Snapshot:
    """It stays valid after the search has moved on, and is read only when it is used."""
    symbols: Sequence[clingo.Symbol] = model.symbols(atoms=True)

    @cache
    def grouped() -> dict[str, list[clingo.Symbol]]:
        by_name = defaultdict(list)
        for symbol in symbols:
            by_name[symbol.name].append(symbol)
        return by_name

    return lambda signature: [tuple(map(str, s.arguments)) for s in grouped()[signature[0]]]


@dataclass(frozen=True)
class Answers:
    """The tuples of which a DL-atom is true: how many, and the supports of the first few."""

    total: int
    first: tuple[tuple[tuple[str, ...], Supports], ...]


def answers_under(
    encoding: Encoding, snapshot: Snapshot, occurrence: Occurrence, tuples: int, sets: int
) -> Answers:
    symbols, base, cut = encoding.symbols, occurrence.base, occurrence.slice
    inputs = {}
    for item in occurrence.question.inputs:
        signature = encoding.ontology.signature(base, item.predicate)
        selector = list(symbols.terms(item.feed.selector))
        inputs[signature] = {
            row: applied(item.feed.predicate, list(map(symbols.show_text, (*selector, *row))))
            for row in snapshot(signature)
        }
    ranges = (encoding.ontology.signature(base, p) for p in (THING, cut.demand))
    given = {signature: snapshot(signature) for signature in ranges}
    found = Derivations(encoding, base, occurrence.rules, cut.goal, given, inputs)
    rows = sorted(filter(_pattern(encoding, occurrence), found.answers), key=row_order)
    first = [(tuple(map(symbols.show_text, r)), found.supports(r, sets)) for r in rows[:tuples]]
    return Answers(len(rows), tuple(first))


def _pattern(encoding: Encoding, occurrence: Occurrence) -> Callable[[Row], bool]:
    """The test for a tuple of named individuals that is an instance of the atom as written."""
    text = encoding.dl_atoms.text(occurrence.statement)
    terms = [text.of(term) for term in occurrence.arguments]
    fixed = {
        at: terms[at]
        for at, term in enumerate(occurrence.arguments)
        if isinstance(term, tree.Name | tree.Number)
        and terms[at] not in encoding.symbols.consts.keys
    }
    same = [(at, terms.index(term)) for at, term in enumerate(terms) if term != "_"]
    return lambda row: (
        all(row[at] == value for at, value in fixed.items())
        and all(row[at] == row[first] for at, first in same)
        and not any(value.startswith(UNNAMED) for value in row)
    )
