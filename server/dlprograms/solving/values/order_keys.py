"""The functions by which clingo compares computed values, while it grounds."""

from collections.abc import Callable
from functools import cached_property

import clingo
from clingo import Number, String, Symbol, SymbolType, Tuple_

from dlprograms.solving.values.order import MIN_INTEGER, Band, Rank, ValueOrder, year_rank
from dlprograms.syntax.parse_errors import MAX_INTEGER

KEY, TAGGED, UNTAGGED = "@key", "@tagged", "@untagged"
AS_NUMBER, AS_YEAR = "@as_number", "@as_year"
FLOOR, CEILING, WHOLE = "@floor", "@ceiling", "@whole"


class OrderKeys:
    """The sort keys of values. `order` is called only once a rule needs it."""

    def __init__(self, order: Callable[[], ValueOrder]) -> None:
        self._find_order = order
        self._keys: dict[Symbol, Symbol] = {}

    def functions(self) -> dict[str, Callable[[Symbol], Symbol]]:
        """Return the functions by the names with which rules call them."""
        return {
            KEY: self.key,
            AS_NUMBER: self._key_as_number,
            AS_YEAR: self._key_as_year,
            TAGGED: lambda value: Tuple_([self.key(value), value]),
            UNTAGGED: lambda pair: pair.arguments[1] if _is_compound(pair) else pair,
            FLOOR: lambda value: self._rounded(value, 0),
            CEILING: lambda value: self._rounded(value, 1),
            WHOLE: lambda value: self._rounded(value, None),
        }

    def key(self, value: Symbol) -> Symbol:
        """Return a term that stands in clingo's order as the value does in ours."""
        keys = self._keys
        if (known := keys.get(value)) is not None:
            return known
        nested = [value]  # A term can be nested too deeply for recursion.
        for term in nested:
            nested += (t for t in term.arguments if t not in keys) if _is_compound(term) else ()
        for term in reversed(nested):
            keys[term] = self._new_key(term)
        return keys[value]

    def _key_as_number(self, value: Symbol) -> Symbol:
        is_text = value.type is SymbolType.String
        rank = self._order.quoted_numerals.get(value.string) if is_text else None
        return self._key_of(rank) if rank else self.key(value)

    def _key_as_year(self, value: Symbol) -> Symbol:
        rank = year_rank(value.number) if value.type is SymbolType.Number else None
        return self._key_of(rank) if rank else self.key(value)

    def _new_key(self, value: Symbol) -> Symbol:
        if _is_compound(value):
            arguments = [self._keys[inner] for inner in value.arguments]
            inner = clingo.Function(value.name, arguments, value.positive)
            return Tuple_([Number(Band.FUNCTION), inner, Number(0)])
        return value if (rank := self._rank(value)) is None else self._key_of(rank)

    def _key_of(self, rank: Rank) -> Symbol:
        major = Number(rank.major) if isinstance(rank.major, int) else String(rank.major)
        minor = 0 if rank.is_integer else self._minors[rank.minor]
        return Tuple_([Number(rank.band), major, Number(minor)])

    def _rounded(self, value: Symbol, upwards: int | None) -> Symbol:
        """Return the bound that an integer must keep. With None, only a whole number has one."""
        rank = self._rank(value)
        if rank is None or not isinstance(floor := rank.major, int):
            return value
        if rank.is_integer:
            return Number(floor)
        if upwards is None:
            return value
        if floor in (MAX_INTEGER, MIN_INTEGER):
            return clingo.Supremum if floor > 0 else clingo.Infimum
        return Number(floor + upwards)

    def _rank(self, value: Symbol) -> Rank | None:
        match value.type:
            case SymbolType.Number:
                return Rank(Band.NUMBER, value.number, value.number)
            case SymbolType.String:
                return self._order.of_text(value.string, is_constant=False)
            case SymbolType.Function if value.negative:
                return Rank(Band.NEGATED_CONSTANT, value.name)
            case SymbolType.Function if not value.arguments:
                return self._order.of_text(value.name, is_constant=True)
        return None

    @cached_property
    def _order(self) -> ValueOrder:
        return self._find_order()

    @cached_property
    def _minors(self) -> dict[object, int]:
        ranks = (*self._order.ranks.values(), *self._order.quoted_numerals.values())
        minors = {0, MIN_INTEGER, *(rank.minor for rank in ranks)}
        return {minor: at for at, minor in enumerate(sorted(minors), 1)}


def _is_compound(value: Symbol) -> bool:
    return value.type is SymbolType.Function and bool(value.arguments)
