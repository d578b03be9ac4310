"""A Turtle or N-Triples file as a `Document`."""

from collections.abc import Iterable, Mapping, Sequence, Set
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING, Self

from dlprograms.ontology.annotations import PROPERTIES, Annotation
from dlprograms.ontology.format_detection import possible_formats
from dlprograms.ontology.mentions import Mention
from dlprograms.ontology.model import Assertion, Literal, Ontology, Value
from dlprograms.ontology.rdf.document import RdfDocument
from dlprograms.ontology.rdf.graph import Triple
from dlprograms.ontology.rdf.iris import default_namespace
from dlprograms.ontology.rdf.reading import Reading, read_triples
from dlprograms.ontology.turtle.precheck import precheck
from dlprograms.ontology.turtle.triples import parse
from dlprograms.text.edits import Edit
from dlprograms.text.source import Source, Span

if TYPE_CHECKING:
    from dlprograms.ontology.turtle.tree import Tree


class TurtleDocument(RdfDocument):
    """A Turtle or N-Triples file.

    Unless it has unnamed individuals, its positions are found only when they are first needed.
    """

    def _read_content(self) -> Ontology:
        precheck(self.source.text)
        parsed = parse(self.source)
        self._annotating = [triple for triple in parsed.triples if triple[1] in PROPERTIES]
        reading = read_triples(parsed.triples, self._given)
        # pyoxigraph's labels are random, and only the walk's can be located.
        ontology = (self._reading if reading.unnamed_individuals else reading).ontology
        prefixes = dict(parsed.prefixes)
        default = default_namespace(prefixes.pop("", None), ontology.iri or parsed.base)
        return replace(ontology, default_namespace=default, prefixes=prefixes)

    def _annotation_triples(self, kind: Annotation) -> Iterable[Triple]:
        return self._annotating

    def _find_mentions(self) -> Iterable[Mention]:
        from dlprograms.ontology.turtle.mentions import find_mentions

        return find_mentions(self.source.text, self.source.file_iri)

    def _places(self, triple: Triple) -> Iterable[Span]:
        return self._tree.places(triple)

    def _propose_removal(self, triples: Set[Triple]) -> Iterable[Edit]:
        from dlprograms.ontology.turtle.deletion import deletion_edits

        return deletion_edits(self._tree, triples)

    def _propose_addition(self, assertions: Sequence[Assertion]) -> Iterable[Edit]:
        from dlprograms.ontology.turtle.addition import addition_edits

        return addition_edits(self._tree, assertions)

    def _propose_values(self, literals: Mapping[Triple, Literal]) -> Iterable[Edit]:
        from dlprograms.ontology.turtle.retyping import retyping_edits

        return retyping_edits(self._tree, literals)

    def _propose_labels(self, labels: Mapping[Value, str]) -> Iterable[Edit]:
        from dlprograms.ontology.turtle.labelling import labelling_edits

        return labelling_edits(self._tree, labels)

    def _reread(self, source: Source) -> Self:
        possible_formats(source)  # An emptied file is an ontology only if it is called Turtle.
        return super()._reread(source)

    @cached_property
    def _reading(self) -> Reading:  # type: ignore[override]  # A cached property can be set.
        return read_triples(self._tree.triples, self._given)

    @cached_property
    def _tree(self) -> "Tree":
        from dlprograms.ontology.turtle.walk import walk

        return walk(self.source)
