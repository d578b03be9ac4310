"""Replace defined datatypes by the data ranges that they stand for."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import replace

from dlprograms.algorithms.graphs import components
from dlprograms.ontology import model
from dlprograms.ontology.concepts import map_operands, parts
from dlprograms.ontology.model import Axiom, Concept, DatatypeDefinition, Role, SwrlAtom

_RESERVED = (model.XSD, model.RDF, model.RDFS, model.OWL)
_MAX_PARTS = 1_000


class DefinedDatatypes:
    """Only what OWL 2 allows is expanded: one definition of a new name, in no cycle."""

    def __init__(self, axioms: Iterable[Axiom]) -> None:
        definitions = {axiom: None for axiom in axioms if isinstance(axiom, DatatypeDefinition)}
        counts = Counter(definition.name for definition in definitions)
        ranges = {
            definition.name: definition.data_range
            for definition in definitions
            if counts[definition.name] == 1 and not definition.name.startswith(_RESERVED)
        }
        uses = {
            name: [part.name for part in parts(data_range) if isinstance(part, model.Datatype)]
            for name, data_range in ranges.items()
        }
        self.ranges: dict[str, Concept] = {}
        for name, *others in components(uses):
            if name in ranges and not others and name not in uses[name]:
                expanded = self._concept(ranges[name])
                if sum(1 for _ in parts(expanded)) <= _MAX_PARTS:
                    self.ranges[name] = expanded

    def expand(self, axiom: Axiom) -> Axiom:
        """Return an axiom that means the same, and uses none of the defined datatypes."""
        if not self.ranges:
            return axiom
        match axiom:
            case model.SubClassOf(sub, sup):
                return model.SubClassOf(self._concept(sub), self._concept(sup))
            case model.HasKey(concept, roles):
                return model.HasKey(self._concept(concept), roles)
            case model.SwrlRule(body, head):
                return model.SwrlRule(tuple(map(self._atom, body)), tuple(map(self._atom, head)))
        return axiom

    def _atom(self, atom: SwrlAtom) -> SwrlAtom:
        if isinstance(atom.predicate, Role):
            return atom
        return replace(atom, predicate=self._concept(atom.predicate))

    def _concept(self, concept: Concept) -> Concept:
        if isinstance(concept, model.Datatype) and not concept.facets:
            return self.ranges.get(concept.name, concept)
        return map_operands(self._concept, concept)
