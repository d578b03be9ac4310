"""Tell apart the copies of one assertion in ontologies that a program asks separately.

A repair can delete it from one of them and leave it in another. Within files that are always asked
together it stays one assertion, since deleting only some of those copies would change nothing.
"""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import replace
from pathlib import Path

from dlprograms.ontology.blocks import Blocks
from dlprograms.ontology.document import Document, NewLiterals
from dlprograms.ontology.document_views import View
from dlprograms.ontology.model import Assertion, Axiom, Ontology
from dlprograms.text.edits import FileChange
from dlprograms.text.source import Source, Span


class Copy(Assertion):
    """An assertion that equals only a copy of the same assertion with the same number."""

    number = 0

    def __eq__(self, other: object) -> bool:
        return tuple.__eq__(self, other) is True and self.number == getattr(other, "number", 0)

    def __ne__(self, other: object) -> bool:
        return not self == other

    __hash__ = tuple.__hash__


def with_copies(ontologies: Sequence[Sequence[Document]]) -> list[list[Document]]:
    """Return the files of each ontology, with a `Copy` wherever another ontology says the same."""
    ontologies_of: dict[Path, set[int]] = defaultdict(set)
    for number, documents in enumerate(ontologies):
        for document in documents:
            ontologies_of[document.source.path].add(number)
    groups: dict[frozenset[int], list[Document]] = defaultdict(list)
    everything = dict.fromkeys(document for documents in ontologies for document in documents)
    # The first group keeps its documents, and the editor's features must recognise blocks.
    for document in sorted(everything, key=lambda one: not isinstance(one, Blocks)):
        groups[frozenset(ontologies_of[document.source.path])].append(document)
    replaced: dict[Document, Document] = {}
    earlier: set[Assertion] = set()
    for number, group in enumerate(groups.values() if len(groups) > 1 else ()):
        for document in group:
            if repeated := earlier.intersection(document.content.assertions):
                replaced[document] = _WithCopies(document, repeated, number)
        earlier.update(*(document.content.assertions for document in group))
    return [[replaced.get(one, one) for one in documents] for documents in ontologies]


class _WithCopies(View):
    def __init__(self, inner: Document, repeated: Collection[Assertion], number: int) -> None:
        self._originals = {
            _copy(one, number) if one in repeated else one: one for one in inner.content.assertions
        }
        super().__init__(inner, replace(inner.content, assertions=tuple(self._originals)))

    def locate(self, item: Assertion | Axiom) -> list[Span]:
        if not isinstance(item, Assertion):
            return self._inner.locate(item)
        return self._inner.locate(self._originals[item]) if item in self._originals else []

    def change(self, delete: Collection[Assertion], add: Collection[Assertion]) -> FileChange:
        return self._inner.change([self._originals[one] for one in delete if self.holds(one)], add)

    def retype(self, literals: NewLiterals) -> FileChange:
        held = (one for one in literals if self.holds(one))
        return self._inner.retype({self._originals[one]: literals[one] for one in held})

    def _read_back(self, source: Source) -> Ontology:
        return self._inner._read_back(source)


def _copy(assertion: Assertion, number: int) -> Copy:
    copy = Copy(*assertion)
    copy.number = number
    return copy
