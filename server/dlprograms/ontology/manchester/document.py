"""A file in Manchester syntax as a `Document`."""

from collections.abc import Iterable, Sequence, Set

from dlprograms.ontology.annotations import Annotation
from dlprograms.ontology.data_ranges import is_data_range
from dlprograms.ontology.declarations import NO_DECLARATIONS, Declarations
from dlprograms.ontology.document import NewLiterals
from dlprograms.ontology.manchester.addition import addition_edits
from dlprograms.ontology.manchester.deletion import deletion_edits
from dlprograms.ontology.manchester.mentions import annotation_triples, find_mentions
from dlprograms.ontology.manchester.outline import ManchesterOutline, read_outline
from dlprograms.ontology.mentions import Mention
from dlprograms.ontology.model import (
    And,
    Assertion,
    AtLeast,
    AtMost,
    Concept,
    Only,
    Or,
    Some,
    Value,
)
from dlprograms.ontology.signature import concepts_in
from dlprograms.ontology.structural.document import StructuralDocument
from dlprograms.ontology.structural.retyping import retyping_edit
from dlprograms.text.edits import Edit
from dlprograms.text.errors import MalformedFileError
from dlprograms.text.source import Source, Span


class ManchesterDocument(StructuralDocument[ManchesterOutline]):
    def __init__(self, source: Source, given: Declarations = NO_DECLARATIONS) -> None:
        super().__init__(source, given)
        for item in (*self.content.axioms, *self.content.assertions):
            if any(map(_mixes_sorts, concepts_in(item))):
                raise MalformedFileError(
                    "This joins a class and a data range. Put the whole data range in "
                    "parentheses, as in: age some (xsd:int or xsd:float).",
                    self.locate(item)[0],
                )

    def _read_outline(self, source: Source) -> ManchesterOutline:
        return read_outline(source)

    def _annotation_triples(self, kind: Annotation) -> Iterable[tuple[Value, Value, Value]]:
        return annotation_triples(self._outline)

    def _find_mentions(self) -> Iterable[Mention]:
        return find_mentions(self._outline)

    def _propose_removal(self, statements: Set[Span]) -> Iterable[Edit]:
        return deletion_edits(self.source.text, self._outline.frames, statements)

    def _propose_literals(self, literals: NewLiterals) -> Iterable[Edit]:
        for span, new in self._literals_by_statement(literals).items():
            yield retyping_edit(self.source.text, span, new, self._outline.words)

    def _propose_addition(self, assertions: Sequence[Assertion]) -> Iterable[Edit]:
        return addition_edits(self.source, self._outline, assertions)


def _mixes_sorts(concept: Concept) -> bool:
    """Return whether a concept joins a restriction with a data range.

    `d some xsd:int or xsd:float` fits the grammar, as `(d some xsd:int) or xsd:float`.
    """
    if not isinstance(concept, And | Or):
        return False
    has_restriction = any(isinstance(o, Some | Only | AtLeast | AtMost) for o in concept.operands)
    return has_restriction and is_data_range(concept)
