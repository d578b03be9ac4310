"""Clauses and facts as HermiT's objects. Every name is replaced by a number."""

from functools import cache
from typing import Any, NamedTuple

from dlprograms.hermit.data.handler import java_constant, java_restriction
from dlprograms.hermit.data.literal_values import value_of
from dlprograms.hermit.data.restrictions import restriction_of
from dlprograms.hermit.dl_clauses import (
    AtLeastValues,
    Atom,
    Builtin,
    Clause,
    Fact,
    Mark,
    Predicate,
    Term,
)
from dlprograms.hermit.jvm import hermit
from dlprograms.ontology.model import (
    NOTHING,
    THING,
    AtLeast,
    AtMost,
    Datatype,
    Literal,
    Named,
    Not,
    OneOf,
    Role,
    Variable,
)


class JavaFact(NamedTuple):
    atom: Any
    positive: bool


class Vocabulary:
    def __init__(self) -> None:
        self._iris: dict[object, str] = {}
        self._predicate = cache(self._new_predicate)
        self._term = cache(self._new_term)
        self._atom = cache(self._new_atom)
        self._terms = hermit("model.Term")[:]
        self._atoms = hermit("model.Atom")[:]
        self._create_atom = hermit("model.Atom").create

    def fact(self, fact: Fact) -> JavaFact:
        return JavaFact(self._new_atom(fact.atom), fact.positive)

    def clause(self, clause: Clause) -> Any:
        head, body = (
            self._atoms([self._atom(atom) for atom in dict.fromkeys(atoms)])
            for atoms in (clause.head, clause.body)
        )
        return _create("DLClause", head, body)

    def _iri(self, name: object) -> str:
        return self._iris.setdefault(name, f"urn:{len(self._iris)}")

    def _new_atom(self, atom: Atom) -> Any:
        if atom.predicate is Builtin.ASCENDING:
            predicate = _create("NodeIDsAscendingOrEqual", len(atom.terms))
        else:
            predicate = self._predicate(atom.predicate)
        return self._create_atom(predicate, self._terms([self._term(t) for t in atom.terms]))

    def _new_predicate(self, predicate: Predicate) -> Any:
        match predicate:
            case Named() if predicate in (THING, NOTHING):
                return _create("AtomicConcept", predicate.name)
            case Named(name):
                return _create("AtomicConcept", self._iri(name))
            case Role(name, inverted):
                role = _create("AtomicRole", self._iri(name))
                return role.getInverse() if inverted else role
            case Not(operand):
                return self._predicate(operand).getNegation()
            case Mark(name):
                return _create("InternalDatatype", self._iri(name))
            case AtLeast(number, role, filler):
                return self._counting("AtLeastConcept", number, role, filler)
            case AtLeastValues(number, role, data_range):
                return self._counting("AtLeastDataRange", number, role, data_range)
            case AtMost(number, role, filler):
                return self._counting("AnnotatedEquality", number, role, filler)
            case OneOf(values):
                return _create("ConstantEnumeration", [self._term(value) for value in values])
            case Datatype():
                return java_restriction(restriction_of(predicate))
            case Builtin.EQUAL:
                return _create("Equality")
            case Builtin.UNEQUAL:
                return _create("Inequality")
            case Builtin.NOT_AFTER:
                return _create("NodeIDLessEqualThan")
        raise ValueError(f"HermiT has no predicate for {predicate}.")

    def _counting(self, kind: str, number: int, role: Role, filler: Predicate) -> Any:
        return _create(kind, number, self._predicate(role), self._predicate(filler))

    def _new_term(self, term: Term) -> Any:
        match term:
            case Variable():
                return _create("Variable", self._iri(term) if term.name != "X" else "X")
            case Literal():
                return java_constant(value_of(term))
        return _create("Individual", self._iri(term))


def _create(kind: str, *arguments: object) -> Any:
    return hermit("model." + kind).create(*arguments)
