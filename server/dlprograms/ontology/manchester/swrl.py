"""SWRL rules, as the OWL API and Protégé write them after `Rule:`."""

from collections.abc import Sequence
from itertools import pairwise

from dlprograms.ontology.manchester.bare_words import BareWordSpellings
from dlprograms.ontology.manchester.frames import NESTING, Item
from dlprograms.ontology.manchester.shapes import read_frame
from dlprograms.ontology.model import Literal, Value
from dlprograms.ontology.structural.horned_owl import PADDING, ShapeError
from dlprograms.ontology.structural.statements import Operand, Shape, Statement, Term
from dlprograms.ontology.structural.swrl import rule_term
from dlprograms.ontology.structural.tokens import Kind, Token
from dlprograms.text.errors import MalformedFileError

_EQUALITIES = {
    **dict.fromkeys(("SameAs", "sameAs"), "SameIndividualAtom"),
    **dict.fromkeys(("DifferentFrom", "differentFrom"), "DifferentIndividualsAtom"),
}
_BUILT_IN_NAMESPACES = (
    "http://www.w3.org/2003/11/swrlb#",
    "http://swrl.stanford.edu/ontologies/built-ins/",
    "http://sqwrl.stanford.edu/ontologies/built-ins/",
)
_BARE_BUILT_INS = frozenset(
    """equal notEqual lessThan lessThanOrEqual greaterThan greaterThanOrEqual unaryPlus unaryMinus
    abs ceiling floor round roundHalfToEven sin cos tan booleanNot stringEqualIgnoreCase
    stringConcat stringLength normalizeSpace upperCase lowerCase contains containsIgnoreCase
    startsWith endsWith matches""".split()  # noqa: SIM905
)
"""The built-ins with two arguments, which look like properties without their prefix."""

_Tokens = Sequence[Token]


def read_rule(item: Item, words: BareWordSpellings) -> Statement:
    """Return the statement of a rule. Of a malformed one, only the names are kept."""
    sides = _split(item.tokens, "->")
    if not any(token.text == "->" for token in item.tokens):
        raise MalformedFileError("This rule has no ->.", item.span)
    reader = _AtomReader(words)
    try:
        if len(sides) != 2:
            raise ShapeError
        body, head = ([reader.atom(atom) for atom in _split(side, ",", "^")] for side in sides)
    except ShapeError:
        return _malformed(item, words)
    return Statement((rule_term(body, head),), reader.shape.values, item.span)


class _AtomReader:
    def __init__(self, words: BareWordSpellings) -> None:
        self._words = words
        self.shape = Shape()
        """The shape that collects the values of all the atoms."""

    def atom(self, tokens: _Tokens) -> Term:
        """Return the term of one atom. Raises ShapeError."""
        predicate, arguments = _predicate_and_arguments(tokens)
        match predicate, arguments:
            case [name], [_, _] if name.text in _EQUALITIES and not self._is_own(name):
                return Term(_EQUALITIES[name.text], self._arguments(arguments))
            case [Token(Kind.WORD | Kind.IRI) as name], _:
                return self._named_atom(name, arguments)
            case [Token(_, "inverse"), *role], [_, _]:
                names = [token for token in role if token.kind != Kind.MARK]
                if len(names) == 1:
                    inverse = Term("InverseObjectProperty", (self._slot(names[0]),))
                    return Term("ObjectPropertyAtom", (inverse, *self._arguments(arguments)))
            case _, [_]:
                return self._unary(self._expression(predicate), arguments)
        raise ShapeError

    def _named_atom(self, name: Token, arguments: Sequence[_Tokens]) -> Term:
        iri, predicate = self._words.name(name), self._slot(name)
        is_built_in = iri.startswith(_BUILT_IN_NAMESPACES) or (
            name.text in _BARE_BUILT_INS and len(arguments) == 2 and not self._is_own(name)
        )
        if is_built_in or len(arguments) not in (1, 2):
            return Term("BuiltInAtom", (predicate, *self._arguments(arguments, is_data=True)))
        if len(arguments) == 1:
            return self._unary(predicate, arguments, self._words.is_data_name(iri))
        subject = self._argument(arguments[0], is_data=False)
        value = self._argument(arguments[1], self._words.takes_data(iri))
        is_data = self._words.is_data_name(iri) or self._is_literal(value)
        kind = "DataPropertyAtom" if is_data else "ObjectPropertyAtom"
        return Term(kind, (predicate, subject, value))

    def _unary(self, concept: Operand, arguments: Sequence[_Tokens], is_data: bool = False) -> Term:
        [argument] = self._arguments(arguments, is_data)
        kind = "DataRangeAtom" if self._is_literal(argument) else "ClassAtom"
        return Term(kind, (concept, argument))

    def _expression(self, tokens: _Tokens) -> Operand:
        self.shape.words = ["Class:", PADDING, "SubClassOf:"]
        self._words.restate(tokens, "SubClassOf:", self.shape, expects_data=True)
        match read_frame(self.shape.text):
            case [Term("SubClassOf", [concept]), *_] | [*_, Term("SubClassOf", [concept])]:
                return concept
        raise ShapeError

    def _arguments(self, written: Sequence[_Tokens], is_data: bool = False) -> tuple[Operand, ...]:
        return tuple(self._argument(tokens, is_data) for tokens in written)

    def _argument(self, tokens: _Tokens, is_data: bool) -> Operand:
        match tokens:
            case [Token(_, "?"), Token(Kind.IRI | Kind.WORD) as name]:
                return Term("Variable", (self._slot(name),))
            case [Token(Kind.WORD, text, start)] if text.startswith("?") and text != "?":
                return Term("Variable", (self._slot(Token(Kind.WORD, text[1:], start + 1)),))
            case [token] if token.kind != Kind.MARK:
                return self._slot(token, is_data)
        raise ShapeError

    def _slot(self, token: Token, is_data: bool = False) -> int:
        self.shape.values.append(self._words.value(token, is_data))
        return len(self.shape.values) - 1

    def _is_literal(self, operand: Operand) -> bool:
        return isinstance(operand, int) and isinstance(self.shape.values[operand], Literal)

    def _is_own(self, name: Token) -> bool:
        return self._words.name(name) in self._words.framed


def _split(tokens: _Tokens, *separators: str) -> list[list[Token]]:
    """Return the parts between the separators that stand outside brackets."""
    parts: list[list[Token]] = [[]] if tokens else []
    depth = 0
    for token in tokens:
        depth += NESTING.get(token.text, 0)
        if depth == 0 and token.text in separators:
            parts.append([])
        else:
            parts[-1].append(token)
    return parts


def _predicate_and_arguments(atom: _Tokens) -> tuple[_Tokens, Sequence[_Tokens]]:
    """Return the predicate and the arguments of `p(x, y)`, or of `x SameAs y`."""
    if atom and atom[-1].text == ")":
        opening = max((at for at, token in enumerate(atom) if token.text == "("), default=0)
        if opening:
            return atom[:opening], _split(atom[opening + 1 : -1], ",")
    elif operators := [token for token in atom if token.text in _EQUALITIES]:
        return operators, _split(atom, *_EQUALITIES)
    raise ShapeError


def _malformed(item: Item, words: BareWordSpellings) -> Statement:
    names = [
        words.name(token)
        for before, token in pairwise([item.tokens[-1], *item.tokens])
        if token.kind in (Kind.WORD, Kind.IRI)
        and not (before.text == "?" or token.text.startswith(("?", "^")))
    ]
    # A term without operands would be taken for an annotation.
    values: list[Value] = [*names, Literal("")]
    return Statement((Term("MalformedRule", tuple(range(len(values)))),), values, item.span)
