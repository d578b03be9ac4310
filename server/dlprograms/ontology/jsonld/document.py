"""A JSON-LD file as a `Document`."""

from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property

from dlprograms.ontology.declarations import NO_DECLARATIONS, Declarations
from dlprograms.ontology.document import Document
from dlprograms.ontology.jsonld.locator import Locator
from dlprograms.ontology.jsonld.tree import read_tree
from dlprograms.ontology.jsonld.triples import parse
from dlprograms.ontology.mentions import Mention
from dlprograms.ontology.model import Assertion, Axiom, Ontology
from dlprograms.ontology.rdf.graph import Triple
from dlprograms.ontology.rdf.iris import default_namespace
from dlprograms.ontology.rdf.reading import read_triples
from dlprograms.text.garbage_collector import collector_paused
from dlprograms.text.source import Source, Span


class JsonLdDocument(Document):
    guesses_roles = True
    read_only_format = "JSON-LD"

    def __init__(self, source: Source, given: Declarations = NO_DECLARATIONS) -> None:
        self._given = given
        with collector_paused():
            self._parsed = parsed = parse(source)
            self._reading = read_triples(parsed.triples, given)
        ontology = self._reading.ontology
        default = default_namespace(parsed.vocabulary, ontology.iri or parsed.base)
        content = replace(ontology, default_namespace=default, prefixes=parsed.prefixes)
        super().__init__(source, content)

    def read_with(self, given: Declarations) -> "JsonLdDocument":
        return JsonLdDocument(self.source, given)

    def locate(self, item: Assertion | Axiom) -> list[Span]:
        if isinstance(item, Assertion) and not self.holds(item):
            return []
        stated = (triple for triple in self._reading.origins(item) if triple in self._triples)
        return sorted({span for triple in stated for span in self._locator.places(triple)})

    def _annotation_triples(self) -> Iterable[Triple]:
        return self._parsed.triples

    def _find_mentions(self) -> Iterable[Mention]:
        return sorted(self._locator.mentions, key=lambda mention: mention.span)

    def _read_back(self, source: Source) -> Ontology:
        return JsonLdDocument(source, self._given).content

    @cached_property
    def _triples(self) -> frozenset[Triple]:
        return frozenset(self._parsed.triples)

    @cached_property
    def _locator(self) -> Locator:
        with collector_paused():
            return Locator(read_tree(self.source.text), self.source.file_iri)
