"""SWRL rules, in the RDF syntax of section 6 of the SWRL submission."""

from dlprograms.ontology.model import (
    DIFFERENT_FROM,
    SAME_AS,
    Concept,
    Role,
    SwrlAtom,
    SwrlRule,
    Value,
    Variable,
)
from dlprograms.ontology.rdf.expressions import RdfExpressionReader, UnsupportedError
from dlprograms.ontology.rdf.graph import Graph

WITH_BUILT_INS = "a SWRL rule with built-ins"
MALFORMED = "a malformed SWRL rule"
VARIABLE_MARK = "_:?"
"""The prefix that the other syntaxes put before a variable's IRI.

They allow the same IRI to name an individual too.
"""

_EQUALITIES = {"swrl:SameIndividualAtom": SAME_AS, "swrl:DifferentIndividualsAtom": DIFFERENT_FROM}


class SwrlReader:
    def __init__(self, graph: Graph, expressions: RdfExpressionReader) -> None:
        self._graph, self._read = graph, expressions

    def rule(self, node: str) -> SwrlRule:
        """Return the rule that a swrl:Imp spells. Raises UnsupportedError."""
        try:
            has_body = "swrl:body" in self._graph.parts(node)
            body = self._read.members(self._read.only(node, "swrl:body")) if has_body else []
            head = self._read.members(self._read.only(node, "swrl:head"))
            if not any(self._is(atom, "swrl:BuiltinAtom") for atom in body + head):
                return SwrlRule(tuple(map(self._atom, body)), tuple(map(self._atom, head)))
        except UnsupportedError:
            raise UnsupportedError(MALFORMED) from None
        raise UnsupportedError(WITH_BUILT_INS)

    def _is(self, node: Value, kind: str) -> bool:
        return isinstance(node, str) and self._graph.has_type(node, [kind])

    def _atom(self, node: Value) -> SwrlAtom:
        first = self._read.only(node, "swrl:argument1")
        if self._is(node, "swrl:ClassAtom"):
            return SwrlAtom(self._concept(node, "swrl:classPredicate"), (self._individual(first),))
        if self._is(node, "swrl:DataRangeAtom"):
            return SwrlAtom(self._concept(node, "swrl:dataRange"), (self._data_value(first),))
        second = self._read.only(node, "swrl:argument2")
        if self._is(node, "swrl:DatavaluedPropertyAtom"):
            role = self._read.role(self._read.only(node, "swrl:propertyPredicate"))
            self._read.note_data_property(role)
            return SwrlAtom(role, (self._individual(first), self._data_value(second)))
        return SwrlAtom(self._role(node), (self._individual(first), self._individual(second)))

    def _concept(self, atom: Value, predicate: str) -> Concept:
        return self._read.concept(self._read.only(atom, predicate))

    def _role(self, atom: Value) -> Role:
        """Return the role of an atom that relates two individuals."""
        for kind, name in _EQUALITIES.items():
            if self._is(atom, kind):
                return Role(name)
        if not self._is(atom, "swrl:IndividualPropertyAtom"):
            raise UnsupportedError(MALFORMED)
        role = self._read.only(atom, "swrl:propertyPredicate")
        return Role(str(role)) if role in _EQUALITIES.values() else self._read.role(role)

    def _individual(self, node: Value) -> Variable | Value:
        return self._variable(node) or self._read.individual(node)

    def _data_value(self, node: Value) -> Variable | Value:
        if isinstance(node, str) and not self._variable(node):
            raise UnsupportedError(MALFORMED)
        return self._variable(node) or node

    def _variable(self, node: Value) -> Variable | None:
        is_variable = self._is(node, "swrl:Variable")
        return Variable(str(node).removeprefix(VARIABLE_MARK)) if is_variable else None
