"""Numbers of support sets, which can be doubly exponential in the size of the TBox."""

from collections.abc import Sequence
from math import prod
from typing import NamedTuple

_MAX_BITS = 13_000
"""Python refuses to print or read an integer of over 4,300 digits, which is 14,284 bits."""


class PowerOfTwo(NamedTuple):
    """A number that is too long to work with. It is at most 2 to the `exponent`."""

    exponent: int


Magnitude = int | PowerOfTwo


def total(terms: Sequence[Magnitude]) -> Magnitude:
    numbers = [term for term in terms if isinstance(term, int)]
    if len(numbers) == len(terms):
        return sum(numbers)
    return PowerOfTwo(max(map(exponent, terms)) + exponent(len(terms)))


def product(factors: Sequence[Magnitude]) -> Magnitude:
    if (bits := sum(map(exponent, factors))) > _MAX_BITS:
        return PowerOfTwo(bits)
    return prod(factor for factor in factors if isinstance(factor, int))


def exponent(number: Magnitude) -> int:
    """Return the exponent of the least power of 2 that is at least the number."""
    return number.exponent if isinstance(number, PowerOfTwo) else max(number - 1, 0).bit_length()


def printable(number: Magnitude) -> int | str:
    """Return the number itself or, if that is too long, an upper bound such as `2^615880`."""
    if isinstance(number, int) and exponent(number) <= _MAX_BITS:
        return number
    return f"2^{printable(exponent(number))}"
