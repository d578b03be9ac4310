"""A file of statements as a `Document`."""

from abc import abstractmethod
from collections import defaultdict
from collections.abc import Collection, Iterable, Set
from dataclasses import replace
from typing import Generic, TypeVar

from dlprograms.ontology.annotations import Annotation
from dlprograms.ontology.declarations import Declarations
from dlprograms.ontology.document import NewLiterals
from dlprograms.ontology.model import SAME_AS, Assertion, Literal, Ontology, Value
from dlprograms.ontology.rdf.document import TripleDocument
from dlprograms.ontology.rdf.graph import Triple
from dlprograms.ontology.rdf.iris import default_namespace
from dlprograms.ontology.rdf.reading import read_triples
from dlprograms.ontology.structural.equalities import without_pairs
from dlprograms.ontology.structural.statements import Outline
from dlprograms.ontology.structural.to_rdf import triples_of
from dlprograms.text.edits import Edit, removals
from dlprograms.text.source import Source, Span

OutlineT = TypeVar("OutlineT", bound=Outline)


class StructuralDocument(TripleDocument, Generic[OutlineT]):
    """A document that is a list of statements.

    Deleting an assertion removes whole statements, unless a SameIndividual holds others too.
    """

    def _read_content(self) -> Ontology:
        self._outline = outline = self._read_outline(self.source)
        self._spans: dict[Triple, list[Span]] = defaultdict(list)
        for number, statement in enumerate(outline.statements):
            for triple in triples_of(statement, number):
                self._spans[triple].append(statement.span)
        self._reading = read_triples(list(self._spans), self._given)
        prefixes = dict(outline.prefixes.declared)
        default = default_namespace(prefixes.pop("", None), outline.iri or outline.prefixes.base)
        return replace(
            self._reading.ontology,
            iri=outline.iri,
            version_iri=outline.version_iri,
            declarations=self._declarations(),
            default_namespace=default,
            prefixes=prefixes,
        )

    def _places(self, triple: Triple) -> Iterable[Span]:
        return self._spans.get(triple, ())

    @abstractmethod
    def _read_outline(self, source: Source) -> OutlineT:
        """Return the file cut into statements. Raises MalformedFileError or LimitError."""

    def _declarations(self) -> Declarations:
        """Return the kinds of its names, but not those that only an assertion implies.

        Otherwise, deleting that assertion could change what another file says.
        """
        declared, in_axioms = defaultdict(set), set[Value]()
        for terms, values, *_ in self._outline.statements:
            if len(terms) == 1 and terms[0].kind.startswith("Declare"):
                declared[terms[0].kind].add(str(values[-1]))
            if terms and not any(term.kind.endswith("Assertion") for term in terms):
                in_axioms.update(values)
        found = self._reading.ontology.declarations
        annotating = frozenset(declared["DeclareAnnotationProperty"])
        return found._replace(
            annotation_properties=annotating,
            roles=found.roles
            & (declared["DeclareObjectProperty"] | declared["DeclareDataProperty"]),
            likely_roles=found.likely_roles & in_axioms,
            entities=found.entities & in_axioms | annotating,
        )

    def _annotation_triples(self, kind: Annotation) -> Iterable[tuple[Value, Value, Value]]:
        for terms, values, *_ in self._outline.statements:
            if any(term.kind == "AnnotationAssertion" for term in terms):
                predicate, subject, value = values[-3:]
                yield subject, predicate, value

    def _propose_deletion(self, assertions: Collection[Assertion]) -> Iterable[Edit]:
        places = {span for assertion in assertions for span in self.locate(assertion)}
        edits: list[Edit] = []
        if pairs := {a.arguments for a in assertions if a.predicate == SAME_AS and a.positive}:
            for statement in (s for s in self._outline.statements if s.span in places):
                if cuts := without_pairs(self.source, statement, pairs):
                    places.remove(statement.span)
                    edits += cuts
        return [*edits, *self._propose_removal(places)]

    def _propose_removal(self, statements: Set[Span]) -> Iterable[Edit]:
        return removals(self.source.text, statements)

    def _literals_by_statement(self, literals: NewLiterals) -> dict[Span, Literal]:
        """Return the new literal for each statement that makes one of the assertions."""
        return {span: new for old, new in literals.items() for span in self.locate(old)}

    def _last_indentation(self, otherwise: str) -> str:
        """Return the indentation of the last statement, which new ones will follow."""
        statements = self._outline.statements
        return self.source.indentation(statements[-1].span.start) if statements else otherwise
