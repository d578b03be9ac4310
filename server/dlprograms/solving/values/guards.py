"""Terms that keep clingo alive at the edge of its integers.

clingo dies when it divides the least integer by -1, and never ends an interval that reaches the
greatest one. So a divisor or an upper end gets a guard: a factor that is 0 there, and 1 everywhere
else. `overflow` then reports the instance.
"""

from collections.abc import Sequence

from clingo import ast
from clingo.ast import AST, ASTType

from dlprograms.syntax.parse_errors import MAX_INTEGER

_PRODUCTS = ("*", "/", "\\", "**")
_LEAST = f"~{MAX_INTEGER}"
_MAX_COPIED = 10_000
"""A guard repeats an operand, so nested guards would grow exponentially."""


def guarded(parts: Sequence[str]) -> str:
    """Return the text of an operation, which is given as operands with operators between them."""
    parts = list(parts)
    for at in reversed(range(1, len(parts), 2)):
        start, end = at - 1, at + 2
        if parts[at] == "..":
            while end < len(parts) and parts[end] != "..":
                end += 2
            _guard(parts, slice(at + 1, end), f"~({' '.join(parts[at + 1 : end])})")
        elif parts[at] in ("/", "\\"):
            while start and parts[start - 1] in _PRODUCTS:
                start -= 2
            while end < len(parts) and parts[end] == "**":
                end += 2
            _guard(parts, slice(at + 1, end), f"({' '.join(parts[start:at])})")
    return " ".join(parts)


def _guard(parts: list[str], place: slice, watched: str) -> None:
    """Make the operand in some parts 0 if another term is the least integer."""
    operand = " ".join(parts[place])
    is_harmless = operand.isdecimal() and int(operand) < MAX_INTEGER
    has_one_value = ".." not in watched and ";" not in watched
    if not is_harmless and has_one_value and len(watched) < _MAX_COPIED:
        parts[place] = [f"(({operand}) * (1 - {watched} / {_LEAST}))"]


def unguarded(term: AST) -> AST:
    """Return the operand that a guard multiplies, or else the term itself."""
    operators = ast.BinaryOperator
    if _is(term, operators.Multiplication) and _is(factor := term.right, operators.Minus):
        test = factor.right
        if _is(test, operators.Division) and (str(factor.left), str(test.right)) == ("1", _LEAST):
            operand: AST = term.left
            return operand
    return term


def _is(term: AST, operator: ast.BinaryOperator) -> bool:
    return term.ast_type == ASTType.BinaryOperation and term.operator_type == operator
