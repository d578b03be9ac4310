"""The axioms and assertions of a file's triples, with shortcuts for the commonest forms."""

from collections.abc import Iterable

from dlprograms.ontology.model import OWL, RDFS, Assertion, Literal, Named, SubClassOf, Value
from dlprograms.ontology.rdf import vocabulary as v
from dlprograms.ontology.rdf.axioms import AxiomReader, Item
from dlprograms.ontology.rdf.graph import Graph, Triple
from dlprograms.ontology.rdf.vocabulary import TYPE

_SUBCLASS = RDFS + "subClassOf"
_CLASS_TYPES = (OWL + "Class", OWL + "Restriction")


class ItemCollector:
    """Collects the axioms and assertions of triples.

    Each of its shortcuts gives the same result as `AxiomReader`.
    """

    def __init__(self, graph: Graph) -> None:
        self.assertions: dict[Assertion, None] = {}
        self.recorded: dict[Item, list[Triple]] = {}
        """The main triples of each item, except the one that a simple assertion spells directly."""
        self.reader = AxiomReader(graph)
        self._graph = graph
        declared = graph.concept_names(graph.typed({"owl:Class"}))
        self.reader.signature.concepts.update(declared, graph.classes)
        self._named: dict[Value, Named] = {name: Named(name) for name in declared}
        self._labels = graph.predicates(v.ANNOTATION_PROPERTIES)
        self._operators = graph.predicates(v.EXPRESSION_PARTS | v.LIST_PARTS)

    def read(self, triples: Iterable[Triple]) -> None:
        described, named, recorded = self._graph.described, self._named, self.recorded
        for triple in triples:
            subject, predicate, value = triple
            if subject in named:
                if predicate == _SUBCLASS and value in named:
                    axiom = SubClassOf(named[subject], named[value])
                    recorded.setdefault(axiom, []).append(triple)
                    continue
                if predicate == TYPE and value in _CLASS_TYPES:
                    continue
            elif subject not in described:
                if self._read_fact(subject, predicate, value):
                    continue
            elif subject.startswith("_:") and self._spells_expression(subject, predicate, value):
                continue
            if predicate not in self._labels:
                self._read_in_full(triple)

    def _read_fact(self, individual: str, predicate: str, value: Value) -> bool:
        graph, signature = self._graph, self.reader.signature
        if predicate in graph.properties:
            self.assertions[Assertion(predicate, (individual, value))] = None
            signature.roles.add(predicate)
            if isinstance(value, Literal):
                signature.data_properties.add(predicate)
            else:
                signature.values.add(value)
        elif predicate == TYPE and isinstance(value, str) and value in graph.classes:
            self.assertions[Assertion(value, (individual,))] = None
        elif predicate != TYPE or value not in graph.individual_types:
            return False
        signature.values.add(individual)
        return True

    def _spells_expression(self, blank: str, predicate: str, value: Value) -> bool:
        if predicate == TYPE:
            return value in _CLASS_TYPES
        return predicate in self._operators and blank in self._graph.structure

    def _read_in_full(self, triple: Triple) -> None:
        for item in self.reader.stated_by(triple):
            self.recorded.setdefault(item, []).append(triple)
            if isinstance(item, Assertion):
                self.assertions[item] = None
