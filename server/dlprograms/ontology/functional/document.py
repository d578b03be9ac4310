"""A file in functional syntax as a `Document`."""

from collections.abc import Iterable, Sequence

from dlprograms.ontology.document import NewLiterals
from dlprograms.ontology.functional.outline import FunctionalOutline, find_mentions, read_outline
from dlprograms.ontology.mentions import Mention
from dlprograms.ontology.model import Assertion
from dlprograms.ontology.structural.document import StructuralDocument
from dlprograms.ontology.structural.new_assertions import Branch, Leaf, structure
from dlprograms.ontology.structural.new_lines import lines_before
from dlprograms.ontology.structural.retyping import retyping_edit
from dlprograms.text.edits import Edit
from dlprograms.text.source import Source


class FunctionalDocument(StructuralDocument[FunctionalOutline]):
    def _read_outline(self, source: Source) -> FunctionalOutline:
        return read_outline(source)

    def _find_mentions(self) -> Iterable[Mention]:
        return find_mentions(self.source.text, self._outline)

    def _propose_addition(self, assertions: Sequence[Assertion]) -> Iterable[Edit]:
        indent = self._last_indentation(otherwise="")
        lines = [indent + self._write(structure(assertion)) for assertion in assertions]
        return [lines_before(self.source, self._outline.end, lines)]

    def _propose_literals(self, literals: NewLiterals) -> Iterable[Edit]:
        for span, new in self._literals_by_statement(literals).items():
            yield retyping_edit(self.source.text, span, new, self._outline.spellings)

    def _write(self, part: Branch | Leaf) -> str:
        if isinstance(part, Leaf):
            return self._outline.spellings.write(part.value)
        return f"{part.keyword}({' '.join(map(self._write, part.operands))})"
