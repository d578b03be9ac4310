"""Finding the triples to remove when assertions are deleted."""

from collections import Counter, defaultdict
from collections.abc import Collection

from dlprograms.ontology.model import Assertion, Value, is_unnamed
from dlprograms.ontology.rdf.graph import Triple
from dlprograms.ontology.rdf.reading import Reading
from dlprograms.ontology.rdf.vocabulary import REIFICATION_TYPES


class Removal:
    """Finds the triples to remove with some assertions.

    Their annotations go too, and so do the expressions that nothing else uses.
    """

    def __init__(self, reading: Reading) -> None:
        self._reading = reading
        graph = reading.graph
        self._triples_of: dict[Value, set[Triple]] = defaultdict(set)
        references = set()
        for triple in graph.triples:
            if triple[0] in graph.structure:
                self._triples_of[triple[0]].add(triple)
            if triple[2] in graph.structure:
                references.add(triple)
        self._uses = Counter(value for _, _, value in references)
        self._uses.update(triple[0] for triples in reading.recorded.values() for triple in triples)
        self._annotations_of: dict[Value, list[str]] = defaultdict(list)
        for node in graph.typed(REIFICATION_TYPES):
            if annotated := graph.reified(node):
                self._annotations_of[annotated[0]].append(node)

    def triples(self, assertions: Collection[Assertion]) -> set[Triple]:
        structure = self._reading.graph.structure
        pending: list[Triple] = []
        for assertion in assertions:
            pending += self._reading.origins(assertion)
            for node in self._reading.annotations.get(assertion, ()):
                pending += self._triples_of[node]

        gone: set[Triple] = set()
        dissolved: set[str] = set()
        released: Counter[Value] = Counter()
        while pending:
            if (triple := pending.pop()) in gone:
                continue
            gone.add(triple)
            subject, _, value = triple
            if subject in structure and subject not in dissolved:
                dissolved.add(subject)
                for node in (subject, *self._annotations_of.get(subject, ())):
                    pending += self._triples_of[node]
            if value in structure and is_unnamed(value):
                released[value] += 1
                if released[value] == self._uses[value]:
                    pending += self._triples_of[value]
        return gone
