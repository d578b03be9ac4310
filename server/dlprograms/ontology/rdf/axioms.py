"""The axioms that a triple states: "OWL 2 Mapping to RDF Graphs", tables 7, 16 and 18."""

from collections.abc import Sequence
from itertools import combinations
from typing import TypeVar

from dlprograms.ontology import derived_axioms as derived
from dlprograms.ontology.model import (
    NOTHING,
    SAME_AS,
    Assertion,
    Axiom,
    Concept,
    Datatype,
    DatatypeDefinition,
    DifferentIndividuals,
    DisjointProperties,
    HasKey,
    Literal,
    Named,
    Not,
    Or,
    OtherAxiom,
    Role,
    SubClassOf,
    SubPropertyOf,
    Value,
    is_unnamed,
)
from dlprograms.ontology.rdf import vocabulary as v
from dlprograms.ontology.rdf.expressions import (
    RdfExpressionReader,
    UnsupportedError,
    starts_with_data_range,
)
from dlprograms.ontology.rdf.graph import Graph, Triple
from dlprograms.ontology.rdf.swrl import SwrlReader
from dlprograms.ontology.rdf.vocabulary import term

Item = Assertion | Axiom
T = TypeVar("T")

MAX_PAIRS = 1_000_000
"""How many pairs all of a file's disjointness lists may stand for.

A list beyond that becomes an `OtherAxiom`.
"""
_DATATYPE_AS_CLASS = "a statement that uses a datatype as a class"
_BETWEEN_PROPERTIES = ("rdfs:subPropertyOf", "owl:equivalentProperty", "owl:inverseOf")


class AxiomReader:
    """Reads the axioms and assertions that a triple states, with the expressions that it uses.

    Each axiom and assertion has one main triple. Its other triples state nothing by themselves.
    """

    def __init__(self, graph: Graph) -> None:
        self._graph = graph
        self._read = RdfExpressionReader(graph)
        self._rules = SwrlReader(graph, self._read)
        self._pairs_left = MAX_PAIRS
        self.signature = self._read.signature

    def stated_by(self, triple: Triple) -> Sequence[Item]:
        if self._graph.is_annotation(triple):
            return []
        subject, predicate, value = triple
        try:
            return self._statement(subject, predicate, value)
        except UnsupportedError as error:
            return [self.other_axiom(str(error), subject, value)]

    def other_axiom(self, kind: str, *nodes: Value) -> OtherAxiom:
        return OtherAxiom(kind, self._read.names(*nodes))

    def _statement(self, subject: str, predicate: str, value: Value) -> Sequence[Item]:
        match name := term(predicate):
            case _ if not name or name in v.PROPERTIES:
                return [self._role_assertion(subject, self._read.role(predicate), value)]
            case "rdf:type":
                return self._typing(subject, value)
            case "owl:equivalentClass" if self._is_own_datatype(subject):
                return [DatatypeDefinition(subject, self._read.concept(value))]
            case "owl:equivalentClass" if self._is_own_datatype(value):
                return [self._reversed_definition(subject, str(value))]
            case "rdfs:subClassOf" if subject in self._graph.datatypes or v.is_datatype(subject):
                return []  # A class with the name of a datatype says nothing about its values.
            case _ if name in v.CLASS_AXIOMS:
                return _class_axioms(name, self._class(subject), self._read.concept(value))
            case "owl:disjointUnionOf":
                parts = [self._class(part) for part in self._read.members(value)]
                union = Or(tuple(parts)) if parts else NOTHING
                return [
                    *derived.equivalent_classes(self._class(subject), union),
                    *self._all_disjoint(parts),
                ]
            case "owl:differentFrom":
                return self._all_different([subject, value])
            case "owl:sameAs":
                return [Assertion(SAME_AS, tuple(map(self._read.individual, (subject, value))))]
            case "owl:hasKey":
                roles = tuple(map(self._read.role, self._read.members(value)))
                return [HasKey(self._class(subject), roles)]
            case "owl:imports" if isinstance(value, str):
                return []
            case _ if name in v.ROLE_AXIOMS:
                return self._role_axioms(subject, name, value)
            case _ if name in v.CONSTRUCTORS and self._is_own_datatype(subject):
                return [DatatypeDefinition(subject, self._read.construct(subject, name, value))]
            case _ if name in v.CONSTRUCTORS and not is_unnamed(subject):
                defined = self._class(subject)
                return derived.equivalent_classes(
                    defined, self._read.construct(subject, name, value)
                )
            case _ if self._is_part(subject, name):
                return []
        raise UnsupportedError(f"a statement with the unknown or misplaced property {name}")

    def _is_own_datatype(self, node: Value) -> bool:
        return node in self._graph.datatypes and not (is_unnamed(node) or term(node))

    def _reversed_definition(self, data_range: str, name: str) -> DatatypeDefinition:
        if not starts_with_data_range(concept := self._read.concept(data_range)):
            raise UnsupportedError(_DATATYPE_AS_CLASS)
        return DatatypeDefinition(name, concept)

    def _is_part(self, subject: str, predicate: str) -> bool:
        if predicate in v.PART_OF:
            return self._graph.has_type(subject, v.PART_OF[predicate])
        if predicate in v.OPERANDS and not is_unnamed(subject):
            return not v.CONSTRUCTORS.isdisjoint(self._graph.parts(subject))
        return subject in self._graph.structure and (
            predicate in v.EXPRESSION_PARTS
            or predicate in v.LIST_PARTS
            or predicate.startswith("swrl:")
        )

    def _typing(self, subject: str, kind: Value) -> Sequence[Item]:
        match name := term(kind):
            case "" | "owl:Nothing":
                return [self._class_assertion(subject, kind)]
            case "owl:NegativePropertyAssertion":
                return [self._negative_assertion(subject)]
            case "owl:AllDifferent":
                listed = "owl:members" in self._graph.parts(subject)
                predicate = "owl:members" if listed else "owl:distinctMembers"
                return self._all_different(self._members(subject, predicate))
            case "owl:AllDisjointClasses":
                return self._all_disjoint([self._class(each) for each in self._members(subject)])
            case "owl:AllDisjointProperties":
                roles = [self._read.role(each) for each in self._members(subject)]
                return [DisjointProperties(*pair) for pair in self._pairs(roles)]
            case "swrl:Imp":
                return [self._rules.rule(subject)]
            case "owl:ObjectProperty" | "owl:DatatypeProperty" | "rdf:Property":
                self._declare_role(subject, name)
            case _ if name in v.ROLE_TYPES:
                adjective = name.removeprefix("owl:").removesuffix("Property").lower()
                return [derived.characteristic(adjective, self._read.role(subject))]
            case _ if name in v.CLASS_TYPES:
                if not (is_unnamed(subject) or term(subject) or subject in self._graph.datatypes):
                    self.signature.concepts.add(subject)
            case _ if name in v.INDIVIDUAL_TYPES:
                if subject not in self._graph.structure:
                    self.signature.values.add(subject)
            case _ if name not in v.SILENT_TYPES:
                raise UnsupportedError(f"a statement with the unknown or misplaced type {name}")
        return []

    def _declare_role(self, node: str, kind: str) -> None:
        if not (is_unnamed(node) or term(node) or self._graph.is_annotation_property(node)):
            self.signature.roles.add(node)
            if kind == "owl:DatatypeProperty":
                self.signature.data_properties.add(node)

    def _class(self, node: Value) -> Concept:
        concept = self._read.concept(node)
        if isinstance(concept, Datatype):
            raise UnsupportedError(_DATATYPE_AS_CLASS)
        return concept

    def _class_assertion(self, individual: str, kind: Value) -> Assertion:
        if individual in self._graph.structure:
            raise UnsupportedError("a class assertion about an expression or an axiom")
        concept, positive = self._read.concept(kind), True
        if isinstance(concept, Datatype):
            raise UnsupportedError("a statement that an individual has a datatype")
        if isinstance(concept, Not) and isinstance(concept.operand, Named):
            concept, positive = concept.operand, False
        predicate = concept.name if isinstance(concept, Named) else concept
        return Assertion(predicate, (self._read.value(individual),), positive)

    def _role_assertion(self, subject: Value, role: Role, value: Value) -> Assertion:
        pair = (self._read.value(subject), self._read.value(value, role))
        arguments = pair[::-1] if role.inverted else pair
        if isinstance(arguments[0], Literal):
            raise UnsupportedError("an assertion about a literal")
        return Assertion(role.name, arguments)

    def _negative_assertion(self, node: str) -> Assertion:
        is_data = "owl:targetValue" in self._graph.parts(node)
        return self._role_assertion(
            self._read.only(node, "owl:sourceIndividual"),
            self._read.role(self._read.only(node, "owl:assertionProperty")),
            self._read.only(node, "owl:targetValue" if is_data else "owl:targetIndividual"),
        )._replace(positive=False)

    def _role_axioms(self, subject: str, predicate: str, value: Value) -> Sequence[Axiom]:
        if self._graph.is_annotation_property(subject):
            return []
        if predicate == "owl:inverseOf" and is_unnamed(subject):
            return []  # It spells an inverse role.
        if predicate in _BETWEEN_PROPERTIES and self._graph.is_annotation_property(value):
            return []
        if term(subject) and term(value) and term(subject) not in v.PROPERTIES:
            return []  # It describes the built-in vocabulary, as the schemas of RDFS and OWL do.
        role = self._read.role(subject)
        match predicate:
            case "rdfs:domain":
                return [derived.property_domain(role, self._read.concept(value))]
            case "rdfs:range":
                return [derived.property_range(role, self._read.filler(role, value))]
            case "rdfs:subPropertyOf":
                is_trivial = term(value) in v.TOP_PROPERTIES
                return [] if is_trivial else [SubPropertyOf((role,), self._read.role(value))]
            case "owl:propertyChainAxiom":
                if chain := tuple(map(self._read.role, self._read.members(value))):
                    return [SubPropertyOf(chain, role)]
                raise UnsupportedError("an empty property chain")
            case "owl:propertyDisjointWith":
                return [DisjointProperties(role, self._read.role(value))]
            case "owl:inverseOf":
                other = self._read.role(value).inverse
            case _:
                other = self._read.role(value)
        return derived.equivalent_properties(role, other)

    def _all_different(self, individuals: list[Value]) -> Sequence[Axiom]:
        """Return the axiom that some individuals are different, if there are at least two.

        Tools reorder the names, so they are sorted. Labels are not, since edits change them.
        """
        listed = sorted(map(self._read.individual, individuals), key=_name_or_nothing)
        return [DifferentIndividuals(tuple(listed))] if len(listed) > 1 else []

    def _all_disjoint(self, concepts: list[Concept]) -> Sequence[Axiom]:
        return [derived.disjoint_classes(*pair) for pair in self._pairs(concepts)]

    def _members(self, node: str, predicate: str = "owl:members") -> list[Value]:
        return self._read.members(self._read.only(node, predicate))

    def _pairs(self, members: list[T]) -> list[tuple[T, T]]:
        count = len(members) * (len(members) - 1) // 2
        if count > self._pairs_left:
            raise UnsupportedError("a disjointness axiom with too many members")
        self._pairs_left -= count
        return list(combinations(members, 2))


def _name_or_nothing(individual: str) -> str:
    return "" if is_unnamed(individual) else individual


def _class_axioms(predicate: str, first: Concept, second: Concept) -> Sequence[Axiom]:
    match predicate, second:
        case _, Datatype():
            raise UnsupportedError(_DATATYPE_AS_CLASS)
        case "rdfs:subClassOf", _:
            return [SubClassOf(first, second)]
        case "owl:disjointWith", _:
            return [derived.disjoint_classes(first, second)]
    return derived.equivalent_classes(first, second)
