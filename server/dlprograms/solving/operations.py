"""The values of clingo's operations, for counting instances. Values are clingo text."""

import operator
from collections.abc import Callable, Sequence

from clingo.ast import AggregateFunction

from dlprograms.solving.clauses import Row, is_integer
from dlprograms.solving.flattening import ABSOLUTE, COMPLEMENT, INTERVAL, NEGATIVE, Operation

_WORD = 2**32


def _quotient(left: int, right: int) -> int:
    """Return the quotient, rounded towards zero as in clingo."""
    return abs(left) // abs(right) * (1 if (left < 0) == (right < 0) else -1)


_ARITHMETIC: dict[str, Callable[..., int]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": _quotient,
    "\\": lambda left, right: left - right * _quotient(left, right),
    "**": lambda base, exponent: base ** min(exponent, 64 + exponent % 2) if exponent >= 0 else 0,
    "&": operator.and_,
    "?": operator.or_,
    "^": operator.xor,
    NEGATIVE: operator.neg,
    ABSOLUTE: abs,
    COMPLEMENT: operator.invert,
}


def exact_result(symbol: str, operands: Sequence[int]) -> int | None:
    """Return the one integer that an operation gives, if any. A vast power is cut down."""
    if symbol not in _ARITHMETIC or (symbol in ("/", "\\") and not operands[1]):
        return None
    return (
        None
        if symbol == "**" and operands[1] < 0 == operands[0]
        else _ARITHMETIC[symbol](*operands)
    )


class TermEvaluator:
    """Evaluates operations. A function term gets a short name, however deeply it is nested."""

    def __init__(self) -> None:
        self._names: dict[tuple[str, Row], str] = {}
        self._terms: dict[str, tuple[str, Row]] = {}

    def results(self, symbol: str, operands: Row) -> Sequence[int | str]:
        """Return the values of an operation: one, many for an interval, or none if undefined."""
        if symbol.endswith("("):
            name = self._names.setdefault((symbol, operands), f"_term{len(self._names)}")
            self._terms[name] = (symbol, operands)
            return [name]
        try:
            numbers = list(map(int, operands))
            if symbol == INTERVAL:
                return range(numbers[0], numbers[1] + 1)
            return [(_ARITHMETIC[symbol](*numbers) + _WORD // 2) % _WORD - _WORD // 2]
        except (ValueError, ZeroDivisionError):
            return []

    def operands(self, symbol: str, result: str, known: Sequence[str | None]) -> list[Row]:
        """Return the operands that give a result, if any do. None stands for one to be found."""
        if symbol.endswith("("):
            found, operands = self._terms.get(result, ("", ()))
            return [operands] if found == symbol and len(operands) == len(known) else []
        if symbol == NEGATIVE:
            return [(str(value),) for value in self.results(symbol, (result,))]
        left, right = known
        inverse = {"+": "-", "-": "+", "*": "/"}[symbol]
        if left is None:
            values = self.results(inverse, (result, str(right)))
        elif symbol == "-":
            values = self.results("-", (left, result))
        else:
            values = self.results(inverse, (result, left))
        pairs = ((left or str(value), right or str(value)) for value in values)
        return [pair for pair in pairs if list(map(str, self.results(symbol, pair))) == [result]]


def is_invertible(operation: Operation, unknown: int) -> bool:
    """Return whether an operation's result determines its `unknown` operands."""
    is_linear = operation.operator in ("+", "-", "*", NEGATIVE) and unknown == 1
    return is_linear or operation.operator.endswith("(")


def aggregated(function: AggregateFunction, tuples: set[Row]) -> int | None:
    """Return the value of an aggregate, or None if that is no number."""
    if function is AggregateFunction.Count:
        return len(tuples)
    weights = [int(row[0]) for row in tuples if row and is_integer(row[0])]
    if function in (AggregateFunction.Min, AggregateFunction.Max):
        return (min if function is AggregateFunction.Min else max)(weights, default=None)
    return sum(weight for weight in weights if weight > 0 or function is AggregateFunction.Sum)
