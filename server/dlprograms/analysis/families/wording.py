"""Support sets, and what is known of their family, in the user's names and words."""

from collections.abc import Iterator
from itertools import count

from dlprograms.ontology.display import Display
from dlprograms.ontology.model import Concept
from dlprograms.rewriting.datalog import Atom, Kind, Predicate, RangeTest, Term
from dlprograms.rewriting.queries import Feed
from dlprograms.supports.support_sets import SupportSet
from dlprograms.text.words import counted

_MAX_DIGITS = 15


def extent_in_words(sets: int | str, max_size: int | str, upper_bound: bool) -> str:
    """Return a text like `458,330 sets of up to 94 atoms` or `at most 9 sets of up to 2 atoms`."""
    return f"{count_in_words(sets, 'set', upper_bound)} of up to {_amount(max_size, 'atom')}"


def count_in_words(number: int | str, noun: str, upper_bound: bool) -> str:
    """Return a text like `458,330 sets`, `over 10^181 sets` or `at most 9 sets`."""
    if upper_bound:
        return f"at most {_amount(number, noun)}"
    if isinstance(number, int) and number > 10**_MAX_DIGITS:
        return f"over 10^{len(str(number - 1)) - 1} {noun}s"
    return _amount(number, noun)


def _amount(number: int | str, noun: str) -> str:
    """Return a number with its noun. A long number is rounded up to a power."""
    if isinstance(number, str):
        base, _, power = number.rpartition("^")
        is_long = len(power) > _MAX_DIGITS
        return f"{base}^{f'10^{len(power)}' if is_long else power} {noun}s"
    return counted(number, noun) if number <= 10**_MAX_DIGITS else f"10^{len(str(number))} {noun}s"


class SetWording:
    """One support set as text. The answer's variables keep the names that the atom gives them."""

    def __init__(
        self, display: Display, pattern: tuple[Term, ...], written: list[str], found: SupportSet
    ) -> None:
        self._display, self._set = display, found
        self._fresh = (name for name in _variable_names() if name not in written)
        self._names: dict[int, str] = {}
        self._equations: dict[str, None] = {}
        for asked, text, term in zip(pattern, written, found.answer, strict=True):
            if isinstance(asked, int) and text != "_":
                if isinstance(term, int):
                    self._names.setdefault(term, text)
                if self._term(term) != text:
                    self._equations[f"{text} = {self._term(term)}"] = None

    def atoms(self) -> tuple[str, ...]:
        return (*map(self._atom, self._set.atoms), *self._equations)

    def _term(self, term: Term) -> str:
        if not isinstance(term, int):
            return self._display.value(term)
        if term not in self._names:
            self._names[term] = next(self._fresh)
        return self._names[term]

    def _atom(self, atom: Atom) -> str:
        return atom_text(self._display, atom.predicate, list(map(self._term, atom.terms)))


def atom_text(display: Display, predicate: Predicate, terms: list[str]) -> str:
    kind, name, _ = predicate
    if isinstance(name, RangeTest):
        relation = "in" if name.inside else "not in"
        return f"{terms[0]} {relation} {display.concept(name.data_range)}"
    if kind is Kind.TEST:
        return f" {name} ".join(terms)
    if isinstance(name, Feed):
        terms = [*map(display.value, name.selector), *terms]
        return f"{'not ' if name.absent else ''}{name.predicate}({','.join(terms)})"
    assert isinstance(name, str | Concept)
    sign = "-" if kind is Kind.DENIED else ""
    return f"{sign}{display.predicate(name)}({','.join(terms)})"


def _variable_names() -> Iterator[str]:
    yield from "YZWVU"
    yield from (f"Y{number}" for number in count(1))
