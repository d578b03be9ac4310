"""An RDF/XML file as a `Document`."""

from collections.abc import Iterable, Mapping, Sequence, Set
from dataclasses import replace
from functools import cached_property

from dlprograms.ontology.collector import collector_paused
from dlprograms.ontology.model import Assertion, Ontology
from dlprograms.ontology.rdf.document import RdfDocument
from dlprograms.ontology.rdf.graph import Triple
from dlprograms.ontology.rdf.iris import default_namespace, resolve
from dlprograms.ontology.rdf.reading import read_triples
from dlprograms.ontology.rdfxml.addition import addition_edits
from dlprograms.ontology.rdfxml.deletion import deletion_edits
from dlprograms.ontology.rdfxml.plain import is_plain
from dlprograms.ontology.rdfxml.tree import Tree
from dlprograms.ontology.rdfxml.triples import parse_plain, parse_restated
from dlprograms.ontology.rdfxml.walk import walk
from dlprograms.ontology.xml.prolog import Prolog, read_prolog
from dlprograms.text.edits import Edit
from dlprograms.text.source import Source, Span


class RdfXmlDocument(RdfDocument):
    """A plain file is walked only when something in it is first located or edited."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self._file_iri = source.path.absolute().as_uri()
        prolog = read_prolog(source)
        with collector_paused():
            if ontology := self._read_directly(prolog):
                namespaces: Mapping[str, str] = prolog.root.namespaces
            else:
                self._reading = read_triples(parse_restated(self._tree.triples))
                ontology, namespaces = self._reading.ontology, self._tree.namespaces
        base = resolve(prolog.root.attributes.get("xml:base", ""), self._file_iri)
        default = default_namespace(prolog.root.namespaces.get(""), ontology.iri or base)
        prefixes = {
            prefix: resolve(iri, base) for prefix, iri in namespaces.items() if prefix and iri
        }
        content = replace(ontology, default_namespace=resolve(default, base), prefixes=prefixes)
        super().__init__(source, content)

    def _located_triples(self) -> Sequence[Triple]:
        return self._tree.triples

    def _places(self, triple: Triple) -> Iterable[Span]:
        return self._tree.places(triple)

    def _propose_removal(self, triples: Set[Triple]) -> Iterable[Edit]:
        return deletion_edits(self._tree, triples, self.source.line_end)

    def _propose_addition(self, assertions: Sequence[Assertion]) -> Iterable[Edit]:
        return addition_edits(self.source, self._tree, assertions)

    def _read_back(self, source: Source) -> Ontology:
        return RdfXmlDocument(source).content

    def _read_directly(self, prolog: Prolog) -> Ontology | None:
        """What owlready2 makes of the text as it stands, if that can be relied on."""
        text = self.source.text
        triples = (
            parse_plain(text, self._file_iri) if is_plain(text, prolog, self._file_iri) else None
        )
        if triples is None:
            return None
        reading = read_triples(triples)
        # owlready2 discards `rdf:nodeID` labels, and only the walk's can be located.
        return None if reading.has_unnamed_individuals else reading.ontology

    @cached_property
    def _tree(self) -> Tree:
        return walk(self.source.text, self._file_iri)
