"""A file's triples, with the built-in vocabulary indexed and the nodes sorted into kinds."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence, Set
from operator import itemgetter

from dlprograms.ontology.model import Literal, Value, is_unnamed
from dlprograms.ontology.rdf import vocabulary as v
from dlprograms.ontology.rdf.vocabulary import TYPE, term

Triple = tuple[str, str, Value]
"""Subject, predicate and object. The label of a blank node starts with `_:`."""


class Graph:
    """The kind of a node or predicate never depends on an assertion.

    So deleting one assertion cannot turn another into an annotation, or the reverse.
    """

    def __init__(self, triples: Sequence[Triple]) -> None:
        self.triples = triples
        terms = {predicate: term(predicate) for predicate in set(map(itemgetter(1), triples))}
        indexed = {
            iri for iri, name in terms.items() if name and name not in v.ANNOTATION_PROPERTIES
        }

        self._instances: dict[Value, list[str]] = defaultdict(list)
        self._parts: dict[str, dict[str, dict[Value, None]]] = defaultdict(dict)
        for subject, predicate, value in triples:
            if predicate == TYPE:
                self._instances[value].append(subject)
            elif predicate in indexed:
                self._parts[subject].setdefault(terms[predicate], {})[value] = None

        self._types: dict[str, set[str]] = defaultdict(set)
        self.individual_types = {
            kind for kind in self._instances if term(kind) in v.INDIVIDUAL_TYPES
        }
        for kind, nodes in self._instances.items():
            if (name := term(kind)) and name not in v.INDIVIDUAL_TYPES and name != "owl:Nothing":
                for node in nodes:
                    self._types[node].add(name)

        self.ontologies = self.typed({"owl:Ontology"})
        self.datatypes = set(self.typed(v.DATATYPE_TYPES))
        self.structure = {node for node in {*self._types, *self._parts} if self._is_structure(node)}
        """The nodes that spell out a list, an expression, an axiom or an annotation."""
        self.described = self.structure.union(self._types, self.having(v.ENTITY_AXIOMS))
        """The structure, and all that is declared or defined as a class, property or ontology."""

        declared_roles = set(self.typed(v.ROLE_TYPES))
        self._annotation_properties = set(self.typed(v.ANNOTATION_PROPERTY_TYPES)) - declared_roles
        self._known_roles = declared_roles.union(self._roles_in_axioms())
        self._declared_individuals = self.described.intersection(
            node for kind in self.individual_types for node in self._instances[kind]
        )
        self.properties = {
            iri
            for iri, name in terms.items()
            if not name and iri not in self._annotation_properties
        }
        """The predicates that make a role assertion when their subject is an individual."""
        self.classes = {
            kind
            for kind in self._instances
            if isinstance(kind, str)
            and not (term(kind) or is_unnamed(kind) or kind in self.datatypes)
        }
        """The concept names that something is said to be an instance of."""

    def parts(self, node: Value) -> Mapping[str, Iterable[Value]]:
        """The node's values for each built-in predicate but rdf:type, by the predicate's term."""
        return self._parts.get(node, {}) if isinstance(node, str) else {}

    def values(self, node: Value, predicate: str) -> list[Value]:
        return list(self.parts(node).get(predicate, ()))

    def types(self, node: str) -> Set[str]:
        """The terms of the node's built-in types, except those that make it an individual."""
        return self._types.get(node, frozenset())

    def typed(self, types: Set[str]) -> list[str]:
        return [node for node, found in self._types.items() if not found.isdisjoint(types)]

    def having(self, predicates: Set[str]) -> list[str]:
        return [node for node, parts in self._parts.items() if not predicates.isdisjoint(parts)]

    def is_annotation_property(self, node: Value) -> bool:
        return node in self._annotation_properties or term(node) in v.ANNOTATION_PROPERTIES

    def is_annotation(self, triple: Triple) -> bool:
        """Whether a triple only documents its subject.

        A class with a value for a role is also an individual (punning). Where the predicate is
        not known to be a role, text and the usual documentation vocabularies are annotations.
        """
        subject, predicate, value = triple
        if self.is_annotation_property(predicate):
            return True
        if term(predicate) or subject not in self.described:
            return False
        if subject in self.structure:
            return True
        if predicate in self._known_roles or subject in self._declared_individuals:
            return False
        return (
            "owl:Ontology" in self.types(subject)
            or isinstance(value, Literal)
            or predicate.startswith(v.DOCUMENTATION_NAMESPACES)
        )

    def reified(self, node: str) -> Triple | None:
        """The triple that an owl:Axiom or the like annotates."""
        for parts in v.REIFICATION_PARTS:
            match [self.values(node, part) for part in parts]:
                case [[str(subject)], [str(predicate)], [value]]:
                    return subject, predicate, value
        return None

    def reachable(self, *nodes: Value) -> set[Value]:
        """These nodes, and all that the structure among them refers to."""
        seen, pending = set(nodes), list(nodes)
        while pending:
            if (node := pending.pop()) in self.structure:
                found = {value for values in self.parts(node).values() for value in values}
                pending += found - seen
                seen |= found
        return seen

    def _is_structure(self, node: str) -> bool:
        types, parts = self.types(node), self.parts(node).keys()
        if is_unnamed(node) and (types or not parts.isdisjoint(v.EXPRESSION_PARTS)):
            return True
        return not (types.isdisjoint(v.STRUCTURE_TYPES) and parts.isdisjoint(v.LIST_PARTS))

    def _roles_in_axioms(self) -> set[str]:
        restricted = (role for node in self._parts for role in self.values(node, "owl:onProperty"))
        return {role for role in restricted if isinstance(role, str)}.union(
            self.having(v.ROLE_AXIOMS)
        )
