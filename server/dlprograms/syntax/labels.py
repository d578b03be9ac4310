"""Labels in single quotes, and how they are told from the primes in clingo's names.

In a DL-atom's brackets and in a block, every `'…'` is a label, but for an input's predicate. In the
rest of a rule, clingo reads `'a, b'` as two names. There, a text is a label only if it is one word,
or if clingo could not read it.
"""

import re
from typing import Self

LABEL = r"'(?:[^'\\\r\n\x00]|\\[^\r\n\x00])+'"

TERM_LABEL = (
    r"(?='(?![_']*[^\W\d_])"  # It does not begin as a name does,
    r"|'(?:[\w-]|\\')+'(?![\w']|\s*\()"  # or it is one word that has no arguments,
    r"|'(?:[^'\x22%#\[;\r\n]|\\')*?"  # or before any string, comment, directive or query
    r"(?:\b(?!(?:v|not)\b)(?:[^\W\d]\w*|\d+) +(?!v\b)\w"  # it has two words in a row,
    r"|[^\w'\x22%\r\n]'(?![\w'])))"  # or its closing quote belongs to no name.
) + LABEL
"""A label that can stand as a term of a rule. grammar/dlp.lark has the same pattern."""


class Label(str):
    """A label as it is written, with its quotes. Its type tells it from a name with such a text."""

    __slots__ = ()

    @classmethod
    def of(cls, words: str) -> Self:
        """Return the label for some words, which it puts in quotes."""
        return cls("'" + words.replace("\\", "\\\\").replace("'", "\\'") + "'")

    @property
    def words(self) -> str:
        """The text in the quotes, without escapes and with one space between its words."""
        return " ".join(re.sub(r"""\\([\\'"])""", r"\1", self[1:-1]).split())

    @property
    def is_clingo_constant(self) -> bool:
        """Whether clingo would read it as one name in lower case, such as `'a'`."""
        return re.fullmatch(r"'_*[a-z]\w*'", self) is not None

    @property
    def is_term(self) -> bool:
        """Whether it is read as a label where a rule has a term."""
        return re.fullmatch(TERM_LABEL, self) is not None


def name_in(written: str) -> str:
    """Return a name that stands by itself, as in an option: a `Label`, or a text without quotes."""
    return Label(written) if re.fullmatch(LABEL, written) else written.strip('"')
