"""A JSON-LD file as a `Document`."""

from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property

from dlprograms.ontology.annotations import Annotation
from dlprograms.ontology.jsonld.locator import Locator
from dlprograms.ontology.jsonld.tree import read_tree
from dlprograms.ontology.jsonld.triples import parse
from dlprograms.ontology.mentions import Mention
from dlprograms.ontology.model import Ontology
from dlprograms.ontology.rdf.document import TripleDocument
from dlprograms.ontology.rdf.graph import Triple
from dlprograms.ontology.rdf.iris import default_namespace
from dlprograms.ontology.rdf.reading import read_triples
from dlprograms.text.source import Span


class JsonLdDocument(TripleDocument):
    guesses_roles = True
    read_only_format = "JSON-LD"

    def _read_content(self) -> Ontology:
        self._parsed = parsed = parse(self.source)
        self._reading = read_triples(parsed.triples, self._given)
        ontology = self._reading.ontology
        default = default_namespace(parsed.vocabulary, ontology.iri or parsed.base)
        return replace(ontology, default_namespace=default, prefixes=parsed.prefixes)

    def _places(self, triple: Triple) -> Iterable[Span]:
        return self._locator.places(triple) if triple in self._triples else ()

    def _annotation_triples(self, kind: Annotation) -> Iterable[Triple]:
        return self._parsed.triples

    def _find_mentions(self) -> Iterable[Mention]:
        return sorted(self._locator.mentions, key=lambda mention: mention.span)

    @cached_property
    def _triples(self) -> frozenset[Triple]:
        return frozenset(self._parsed.triples)

    @cached_property
    def _locator(self) -> Locator:
        return Locator(read_tree(self.source.text), self.source.file_iri)
