"""Names on their way into clingo, and symbols on their way out.

clingo sees no name of the user's as code, except for plain ASCII constants and variables. The
rest are strings, or numbers in a table.
"""

import re
from collections.abc import Hashable, Sequence
from typing import Generic, TypeVar

import clingo

from dlprograms.ontology import literals
from dlprograms.ontology.model import Literal, Value, is_unnamed
from dlprograms.ontology.names import Individuals, quote
from dlprograms.syntax.errors import MAX_INTEGER

_PLAIN = re.compile(r"(?!not$)[a-z][A-Za-z0-9_']*")
_K = TypeVar("_K", bound=Hashable)

UNNAMED = "_unnamed"


class Table(Generic[_K]):
    """Gives each key an identifier: the prefix and a number."""

    def __init__(self, prefix: str) -> None:
        self._prefix = prefix
        self.identifiers: dict[_K, str] = {}
        self.keys: dict[str, _K] = {}

    def __getitem__(self, key: _K) -> str:
        if (identifier := self.identifiers.get(key)) is None:
            identifier = self.identifiers[key] = f"{self._prefix}{len(self.keys)}"
            self.keys[identifier] = key
        return identifier


class Symbols:
    def __init__(self, individuals: Individuals) -> None:
        self.predicates: Table[str] = Table("p")
        """Rule predicates. `p` and `-p` are two."""
        self.variables: Table[str] = Table("V")
        self.consts: Table[str] = Table("_c")
        self._functions: Table[str] = Table("_f")
        self._individuals = individuals
        self._terms: dict[Value, str] = {}

    def function(self, name: str) -> str:
        return name if _PLAIN.fullmatch(name) else self._functions[name]

    def term(self, value: Value) -> str:
        """A value as clingo text. Individuals go by their shortest spelling."""
        if (term := self._terms.get(value)) is None:
            term = self._terms[value] = self._term(literals.canonical(value))
        return term

    def _term(self, value: Value) -> str:
        if isinstance(value, Literal):
            if value.datatype == literals.INTEGER and _fits(value.text):
                return value.text
            text = literals.as_text(value)
        elif is_unnamed(value):
            return f"{UNNAMED}({quote(value)})"
        else:
            text = self._individuals.spell(value)
        return text if _PLAIN.fullmatch(text) else quote(text)

    def show(self, symbol: clingo.Symbol) -> str:
        """A term as the user would write it."""
        kind = symbol.type
        if kind is clingo.SymbolType.String:
            return self._constant(symbol.string)
        if kind is not clingo.SymbolType.Function:
            return str(symbol)
        name, arguments = symbol.name, symbol.arguments
        sign = "-" if symbol.negative else ""
        if name == UNNAMED:
            return arguments[0].string
        if name and not arguments and name not in self._functions.keys:
            return sign + self._constant(name)
        inside = ",".join(map(self.show, arguments))
        comma = "," if not name and len(arguments) == 1 else ""
        return f"{sign}{self._functions.keys.get(name, name)}({inside}{comma})"

    def show_atom(self, symbol: clingo.Symbol) -> str:
        return applied(self.predicates.keys[symbol.name], [self.show(a) for a in symbol.arguments])

    def _constant(self, text: str) -> str:
        names = self._individuals
        return text if names.is_bare(text) or names.namespaces.is_prefixed(text) else quote(text)


def _fits(numeral: str) -> bool:
    return re.fullmatch(r"-?[0-9]{1,10}", numeral) is not None and abs(int(numeral)) <= MAX_INTEGER


def applied(name: str, arguments: Sequence[str]) -> str:
    return f"{name}({','.join(arguments)})" if arguments else name
