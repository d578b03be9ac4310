"""The ontology that a list of triples spells, and the triples behind each thing that it says."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from dlprograms.ontology.model import OWL, Assertion, Literal, Ontology, is_unnamed
from dlprograms.ontology.rdf.graph import Graph, Triple
from dlprograms.ontology.rdf.statements import Item, Statements
from dlprograms.ontology.rdf.vocabulary import REIFICATION_TYPES, TYPE


@dataclass(frozen=True)
class Reading:
    graph: Graph
    ontology: Ontology
    """Without `default_namespace` and `prefixes`, which belong to the syntax."""
    has_unnamed_individuals: bool
    recorded: Mapping[Item, Sequence[Triple]]
    """The main triples of each item, but for the obvious ones of simple assertions."""
    annotations: Mapping[Item, Sequence[str]]
    """The owl:Axiom nodes and the like that annotate each item."""

    def origins(self, item: Item) -> list[Triple]:
        """The main triples that state the item. The graph may lack the obvious one."""
        origins = list(self.recorded.get(item, ()))
        match item:
            case Assertion(str(concept), (str(individual),), True):
                origins.append((individual, TYPE, concept))
            case Assertion(str(role), (str(individual), value), True):
                origins.append((individual, role, value))
        return origins


def read_triples(triples: Sequence[Triple]) -> Reading:
    """Raises LimitError for class expressions that are too deep or too large."""
    graph = Graph(triples)
    statements = Statements(graph)
    assertions, recorded = _read_items(graph, statements)
    annotations = _read_annotations(graph, statements, assertions, recorded)

    signature = statements.signature
    individuals = {value for value in signature.values if isinstance(value, str)}
    unnamed = {individual for individual in individuals if individual.startswith("_:")}
    imports = [
        value
        for node in graph.having({"owl:imports"})
        for value in graph.values(node, "owl:imports")
        if isinstance(value, str)
    ]
    headers = [node for node in graph.ontologies if not is_unnamed(node)]
    ontology = Ontology(
        axioms=tuple(item for item in recorded if not isinstance(item, Assertion)),
        assertions=tuple(assertions),
        concepts=frozenset(signature.concepts),
        roles=frozenset(signature.roles),
        data_properties=frozenset(signature.data_properties),
        individuals=frozenset(individuals - unnamed),
        iri=min(headers, key=set(imports).__contains__, default=""),
        imports=tuple(dict.fromkeys(imports)),
    )
    return Reading(graph, ontology, bool(unnamed), recorded, annotations)


def _read_items(
    graph: Graph, statements: Statements
) -> tuple[dict[Assertion, None], dict[Item, list[Triple]]]:
    """Simple assertions are nearly all of a large file, so this loop reads them by itself."""
    assertions: dict[Assertion, None] = {}
    recorded: dict[Item, list[Triple]] = {}
    signature = statements.signature
    described, classes, properties = graph.described, graph.classes, graph.properties
    note_value, note_role = signature.values.add, signature.roles.add
    new = tuple.__new__  # Twice as fast as calling Assertion.

    for triple in graph.triples:
        subject, predicate, value = triple
        if subject not in described:
            if predicate in properties:
                assertions[new(Assertion, (predicate, (subject, value), True))] = None
                note_value(subject)
                note_role(predicate)
                if type(value) is Literal:
                    signature.data_properties.add(predicate)
                else:
                    note_value(value)
                continue
            if predicate == TYPE and value in classes:
                assertions[new(Assertion, (value, (subject,), True))] = None
                note_value(subject)
                continue
            if predicate == TYPE and value in graph.individual_types:
                note_value(subject)
                continue
        for item in statements.stated_by(triple):
            recorded.setdefault(item, []).append(triple)
            if isinstance(item, Assertion):
                assertions[item] = None
    signature.concepts |= classes
    return assertions, recorded


def _read_annotations(
    graph: Graph,
    statements: Statements,
    assertions: Mapping[Assertion, None],
    recorded: dict[Item, list[Triple]],
) -> dict[Item, list[str]]:
    """Annotations are matched by meaning, since each may have its own copy of an expression.

    Tools disagree on whether an owl:Axiom states what it annotates. Where that matters, because
    the file does not state it too, an `OtherAxiom` is added to `recorded`.
    """
    annotations = defaultdict(list)
    for node in graph.typed(REIFICATION_TYPES):
        triple = graph.reified(node)
        for item in statements.stated_by(triple) if triple else ():
            if item in recorded or item in assertions:
                annotations[item].append(node)
            elif "owl:Axiom" in graph.types(node):
                kind = "an owl:Axiom that annotates a statement which the file does not make"
                other = statements.other_axiom(kind, node)
                recorded.setdefault(other, []).append((node, TYPE, OWL + "Axiom"))
    return annotations
