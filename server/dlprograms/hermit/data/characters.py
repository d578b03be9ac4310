"""Sets of characters, as integers with one bit for each code point."""

import sys
import unicodedata
from collections.abc import Iterator
from functools import cache
from itertools import groupby

from dlprograms.ontology.literals import texts


def span(first: str, last: str) -> int:
    return (2 << ord(last)) - (1 << ord(first))


def listed(characters: str) -> int:
    return sum(1 << ord(character) for character in set(characters))


def _spans(ends: str) -> int:
    return sum(map(span, ends[::2], ends[1::2]))


ALL = listed("\t\n\r") | _spans(" \ud7ff\ue000\ufffd\U00010000\U0010ffff")
"""The characters of XML."""
NAME_START = listed(":") | _spans(texts.NAME_START)
NAME = NAME_START | _spans(texts.NAME_REST)


@cache
def category(prefix: str) -> int:
    """Return the characters whose Unicode category starts so."""
    return ALL & sum(span(*ends) for name, ends in _categories() if name.startswith(prefix))


def each(characters: int) -> Iterator[str]:
    while characters:
        lowest = characters & -characters
        yield chr(lowest.bit_length() - 1)
        characters ^= lowest


@cache
def _categories() -> list[tuple[str, tuple[str, str]]]:
    runs = groupby(map(chr, range(sys.maxunicode + 1)), unicodedata.category)
    return [(name, (text[0], text[-1])) for name, run in runs for text in ["".join(run)]]
