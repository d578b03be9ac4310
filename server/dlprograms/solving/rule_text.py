"""One statement as clingo text.

Terms, comparisons and aggregates keep the user's own text, with the names replaced. So clingo
gives them the meaning that its users know.
"""

import re
from collections.abc import Callable, Iterable

from dlprograms.ontology.names import UnresolvedNameError
from dlprograms.solving.program import Occurrence, Program
from dlprograms.solving.symbols import Symbols, applied
from dlprograms.syntax import tree

UNRESOLVED = "unresolved"
"""Stands for what has an error. Such a rule is checked for safety, and never solved."""
SHOWN = "shown"
"""`shown(T)` stands for `#show T`."""


class RuleText:
    """`predicate_for` names the predicate that stands for a DL-atom."""

    def __init__(
        self,
        program: Program,
        symbols: Symbols,
        predicate_for: Callable[[Occurrence], str],
        statement: tree.Statement,
    ) -> None:
        self._program, self._symbols = program, symbols
        self._predicate_for, self._statement = predicate_for, statement

    def occurrence(self, literal: tree.Literal) -> Occurrence | None:
        return self._program.occurrences.get((self._statement, literal.atom.span))

    def statement(self) -> str:
        match self._statement.node:
            case tree.Rule(_, head, body):
                return f"{self.joined(head)} :- {self.joined(body)}."
            case tree.ShowTerm(_, term, body):
                return f"{SHOWN}({self.of(term)}) :- {self.joined(body)}."
            case tree.Const(_, name, value):
                return f"#const {self._symbols.consts[name]} = {self.of(value)}."
        return ""

    def joined(self, items: Iterable[tree.Node]) -> str:
        """A body, or a head: `;` separates the items of both."""
        return "; ".join(map(self.of, items))

    def variable(self, name: str) -> str:
        return name if name == "_" else self._symbols.variables[name]

    def of(self, node: tree.Node) -> str:
        match node:
            case tree.Name():
                return self._constant(node)
            case tree.Variable(_, name):
                return self.variable(name)
            case tree.Number(_, value):
                return str(value)
            case tree.Token(_, text):
                return text
            case tree.Atom(_, predicate, pool):
                return self._atom(predicate.name, pool)
            case tree.Literal(_, negations, atom):
                if occurrence := self.occurrence(node):
                    return self._dl_literal(occurrence, negations)
                return "not " * negations + self.of(atom)
            case tree.DlAtom(arguments=arguments) | tree.ExternalAtom(arguments=arguments):
                return applied(UNRESOLVED, [self.of(argument) for argument in arguments])
            case tree.Function(_, tree.Token(_, name), pool):
                return f"{self._symbols.function(name)}({self._pool(pool)})"
        return self._spliced(node)

    def _constant(self, name: tree.Name) -> str:
        if not name.quoted and name.text in self._program.consts:
            return self._symbols.consts[name.text]
        literal = self._program.literals.get((self._statement, name.span))
        try:
            return self._symbols.term(literal or self._program.individuals.resolve(name.text))
        except UnresolvedNameError:
            return UNRESOLVED

    def _atom(self, name: str, pool: tuple[tuple[tree.Term, ...], ...]) -> str:
        identifier = self._symbols.predicates[name]
        return f"{identifier}({self._pool(pool)})" if pool != ((),) else identifier

    def _pool(self, pool: tuple[tuple[tree.Term, ...], ...]) -> str:
        return ";".join(",".join(map(self.of, arguments)) for arguments in pool)

    def _dl_literal(self, occurrence: Occurrence, negations: int) -> str:
        if occurrence.opposite:
            negations = 0 if negations == 1 else 1
        arguments = [self.of(argument) for argument in occurrence.arguments]
        return "not " * negations + applied(self._predicate_for(occurrence), arguments)

    def _spliced(self, node: tree.Node) -> str:
        text, done, pieces = self._statement.text, node.span.start, []
        for child in sorted(tree.children(node), key=lambda child: child.span):
            pieces += [re.sub(r"\s+", " ", text[done : child.span.start]), self.of(child)]
            done = child.span.end
        return "".join([*pieces, re.sub(r"\s+", " ", text[done : node.span.end])])
