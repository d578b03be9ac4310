"""The ground supports of DL-atoms under one interpretation."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import clingo

from dlprograms.rewriting.datalog import THING, Predicate
from dlprograms.solving.encoding import Encoding
from dlprograms.solving.ground_supports import Derivations, Supports
from dlprograms.solving.program import Occurrence
from dlprograms.solving.symbols import UNNAMED, applied
from dlprograms.syntax import tree


@dataclass(frozen=True)
class Answers:
    """The tuples of which a DL-atom is true: how many, and the supports of the first few."""

    total: int
    first: tuple[tuple[tuple[str, ...], Supports], ...]


class Snapshot:
    """The atoms of a model, kept after the search has moved on."""

    def __init__(self, encoding: Encoding, model: clingo.Model) -> None:
        self._encoding = encoding
        self._atoms: Sequence[clingo.Symbol] = model.symbols(atoms=True)

    def answers(self, occurrence: Occurrence, tuples: int, sets: int) -> Answers:
        symbols, cut = self._encoding.symbols, occurrence.slice
        inputs = {}
        for item in occurrence.question.inputs:
            selector = [
                symbols.show(clingo.parse_term(symbols.term(v))) for v in item.feed.selector
            ]
            inputs[item.predicate] = [
                (applied(item.feed.predicate, [*selector, *map(symbols.show, row)]), _text(row))
                for row in self._rows(occurrence, item.predicate)
            ]
        given = {
            predicate: [("", _text(row)) for row in self._rows(occurrence, predicate)]
            for predicate in (THING, cut.demand)
        }
        found = Derivations(occurrence.base, occurrence.rules, cut.goal, symbols, inputs, given)
        rows = sorted(row for row in found.answers if self._fits(occurrence, row))
        first = [(tuple(map(symbols.show, r)), found.supports(r, sets)) for r in rows[:tuples]]
        return Answers(len(rows), tuple(first))

    def _fits(self, occurrence: Occurrence, row: tuple[clingo.Symbol, ...]) -> bool:
        """Whether a tuple of named individuals is an instance of the atom as it is written."""
        text = self._encoding.dl_atoms.text(occurrence.statement)
        values: dict[str, clingo.Symbol] = {}
        for term, value in zip(occurrence.arguments, row, strict=True):
            match term:
                case _ if value.match(UNNAMED, 1):
                    return False
                case tree.Variable(_, name) if name != "_":
                    if values.setdefault(name, value) != value:
                        return False
                case tree.Name() | tree.Number() if (
                    text.of(term) not in self._encoding.symbols.consts.keys
                ):
                    if text.of(term) != str(value):
                        return False
        return True

    def _rows(self, occurrence: Occurrence, predicate: Predicate) -> list[Sequence[clingo.Symbol]]:
        name = self._encoding.dl_atoms.ontology.name(occurrence.base, predicate)
        return [symbol.arguments for symbol in self._by_name.get(name, ())]

    @cached_property
    def _by_name(self) -> dict[str, list[clingo.Symbol]]:
        grouped = defaultdict(list)
        for symbol in self._atoms:
            grouped[symbol.name].append(symbol)
        return grouped


def _text(row: Sequence[clingo.Symbol]) -> list[str]:
    return list(map(str, row))
