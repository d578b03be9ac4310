"""What the documents of all RDF syntaxes have in common."""

from abc import abstractmethod
from collections.abc import Collection, Iterable, Set
from functools import cached_property

from dlprograms.ontology.collector import collector_paused
from dlprograms.ontology.document import Document
from dlprograms.ontology.model import Assertion, Axiom
from dlprograms.ontology.rdf.graph import Triple
from dlprograms.ontology.rdf.reading import Reading
from dlprograms.ontology.rdf.removal import Removal
from dlprograms.text.edits import Edit
from dlprograms.text.source import Span


class RdfDocument(Document):
    """A syntax locates and removes triples. This class knows which triples an item has."""

    def locate(self, item: Assertion | Axiom) -> list[Span]:
        with collector_paused():
            if isinstance(item, Assertion) and not self.holds(item):
                return []
            origins = self._located_reading().origins(item)
            return sorted({place for triple in origins for place in self._places(triple)})

    def _propose_deletion(self, assertions: Collection[Assertion]) -> Iterable[Edit]:
        return self._propose_removal(self._removal.triples(assertions))

    @abstractmethod
    def _located_reading(self) -> Reading:
        """The reading in which blank nodes are labelled as `_places` expects."""

    @abstractmethod
    def _places(self, triple: Triple) -> Iterable[Span]:
        """Where the triple stands, if anywhere."""

    @abstractmethod
    def _propose_removal(self, triples: Set[Triple]) -> Iterable[Edit]:
        """Edits that should remove these triples and no others."""

    @cached_property
    def _removal(self) -> Removal:
        return Removal(self._located_reading())
