"""Slices and assertions as clingo text.

Each concept and role is a predicate of its own. Wrapping them in one makes grounding about a
hundred times slower.
"""

from collections.abc import Iterable, Iterator, Sequence

from dlprograms.ontology.model import Assertion, Value, is_unnamed
from dlprograms.rewriting.datalog import NAMED, THING, Atom, Kind, Predicate, RangeTest, Rule
from dlprograms.solving.data_tests import DataTests
from dlprograms.solving.program import KnowledgeBase
from dlprograms.solving.symbols import Symbols, Table, applied

DELETED = "deleted"
"""`deleted(N)` takes away the fact with number N."""
UNNAMED_MARK = "unnamed"


class OntologyText:
    def __init__(self, symbols: Symbols) -> None:
        self.numbers: dict[Assertion | str, int] = {}
        """The number of each fact that can be deleted."""
        self.values: set[Value] = set()
        """Those that the text mentions."""
        self.data_tests = DataTests(symbols, self.values)
        self._symbols = symbols
        self._predicates: Table[tuple[KnowledgeBase, Predicate]] = Table("d")

    def name(self, base: KnowledgeBase, predicate: Predicate) -> str:
        return "thing" if predicate == THING else self._predicates[base, predicate]

    def rules(self, base: KnowledgeBase, rules: Iterable[Rule]) -> list[str]:
        # Sorted, so that clingo finds the same answer set first in every run.
        lines = []
        for head, body in sorted(rules, key=repr):
            literals = [text for atom in body for text in self._literals(base, atom)]
            lines.append(f"{self._atom(base, head)} :- {', '.join(literals)}.")
        return lines

    def assertions(
        self, base: KnowledgeBase, rules: Iterable[Rule], deletable: bool
    ) -> Iterator[str]:
        """The assertions that the rules use."""
        used = {atom.predicate for rule in rules for atom in rule.body}
        term = self._symbols.term
        for predicate, assertions in base.abox.items():
            if predicate in used:
                self.values.update(value for found in assertions for value in found.arguments)
                rows = [(found, [term(v) for v in found.arguments]) for found in assertions]
                yield from self.facts(self.name(base, predicate), rows, deletable)

    def facts(
        self, name: str, rows: Sequence[tuple[Assertion | str, list[str]]], deletable: bool
    ) -> Iterator[str]:
        """Each row is what a fact stands for, and its arguments."""
        if not deletable:
            yield "".join([f"{applied(name, arguments)}." for _, arguments in rows])
        elif rows:
            number = self.numbers.setdefault
            yield "".join(
                [f"{name}_({number(key, len(self.numbers))},{','.join(a)})." for key, a in rows]
            )
            terms = ",".join(f"X{at}" for at in range(len(rows[0][1])))
            yield f"{{ {DELETED}(N) }} :- {name}_(N,{terms})."
            yield f"{name}({terms}) :- {name}_(N,{terms}), not {DELETED}(N)."

    def unnamed(self) -> list[str]:
        """Marks the unnamed individuals among the values so far."""
        found = sorted(self._symbols.term(value) for value in self.values if is_unnamed(value))
        return [f"{UNNAMED_MARK}({term}). thing({term})." for term in found]

    def _atom(self, base: KnowledgeBase, atom: Atom) -> str:
        return applied(self.name(base, atom.predicate), self._terms(atom))

    def _terms(self, atom: Atom) -> list[str]:
        self.values.update(term for term in atom.terms if not isinstance(term, int))
        return [_variable(t) if isinstance(t, int) else self._symbols.term(t) for t in atom.terms]

    def _literals(self, base: KnowledgeBase, atom: Atom) -> list[str]:
        if atom.predicate.kind is not Kind.TEST and atom.predicate != NAMED:
            return [self._atom(base, atom)]
        terms = self._terms(atom)
        named = [f"not {UNNAMED_MARK}({term})" for term in terms]
        match atom.predicate.name:
            case RangeTest(data_range, inside):
                return [self.data_tests.call(data_range, inside, terms[0]), *named]
            case "!=" | "<" as relation:
                return [f" {relation} ".join(terms), *named]
        return named


def _variable(number: int) -> str:
    return f"X{number}" if number >= 0 else f"H{-number}"
