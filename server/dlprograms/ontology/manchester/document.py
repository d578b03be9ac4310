"""A file in Manchester syntax as a `Document`."""

from collections.abc import Collection, Iterable, Sequence

from dlprograms.ontology.concepts import parts
from dlprograms.ontology.data_ranges import is_data_range
from dlprograms.ontology.lexicon import Mention
from dlprograms.ontology.manchester.addition import addition_edits
from dlprograms.ontology.manchester.deletion import deletion_edits
from dlprograms.ontology.manchester.lexicon import annotation_triples, find_mentions
from dlprograms.ontology.manchester.outline import ManchesterOutline, read_outline
from dlprograms.ontology.model import (
    And,
    Assertion,
    AtLeast,
    AtMost,
    Axiom,
    Concept,
    Only,
    Or,
    Some,
    SubClassOf,
    Value,
)
from dlprograms.ontology.structural.document import StructuralDocument
from dlprograms.text.edits import Edit
from dlprograms.text.errors import MalformedFileError
from dlprograms.text.source import Source


class ManchesterDocument(StructuralDocument[ManchesterOutline]):
    def __init__(self, source: Source) -> None:
        super().__init__(source)
        for item in (*self.content.axioms, *self.content.assertions):
            if any(map(_mixes_sorts, _concepts(item))):
                raise MalformedFileError(
                    "This joins a class and a data range. Put the whole data range in "
                    "parentheses, as in: age some (xsd:int or xsd:float).",
                    self.locate(item)[0],
                )

    def _read_outline(self, source: Source) -> ManchesterOutline:
        return read_outline(source)

    def _annotation_triples(self) -> Iterable[tuple[Value, Value, Value]]:
        return annotation_triples(self._outline)

    def _find_mentions(self) -> Iterable[Mention]:
        return find_mentions(self._outline)

    def _propose_deletion(self, assertions: Collection[Assertion]) -> Iterable[Edit]:
        items = {span for assertion in assertions for span in self.locate(assertion)}
        return deletion_edits(self.source.text, self._outline.frames, items)

    def _propose_addition(self, assertions: Sequence[Assertion]) -> Iterable[Edit]:
        return addition_edits(self.source, self._outline, assertions)


def _concepts(item: Assertion | Axiom) -> list[Concept]:
    match item:
        case SubClassOf(sub, sup):
            return [*parts(sub), *parts(sup)]
        case Assertion(concept) if not isinstance(concept, str):
            return [*parts(concept)]
    return []


def _mixes_sorts(concept: Concept) -> bool:
    """`d some xsd:int or xsd:float` fits the grammar, as `(d some xsd:int) or xsd:float`."""
    if not isinstance(concept, And | Or):
        return False
    has_restriction = any(isinstance(o, Some | Only | AtLeast | AtMost) for o in concept.operands)
    return has_restriction and is_data_range(concept)
