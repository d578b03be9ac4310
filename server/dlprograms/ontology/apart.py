"""Keep the unnamed individuals of several files apart: `_:x` in one is not `_:x` in another."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property

from dlprograms.ontology.document import Document
from dlprograms.ontology.lexicon import Annotations, Mention
from dlprograms.ontology.model import Assertion, Axiom, Ontology, is_unnamed
from dlprograms.text.edits import Edit
from dlprograms.text.source import Source, Span


def kept_apart(documents: Sequence[Document]) -> list[Document]:
    """The documents, with new labels in those whose labels an earlier one has used."""
    if len(documents) < 2:
        return list(documents)
    taken: set[object] = set()
    found = []
    for number, document in enumerate(documents, start=1):
        labels = {v for a in document.content.assertions for v in a.arguments if is_unnamed(v)}
        found.append(_Relabelled(document, f"@{number}") if labels & taken else document)
        taken |= labels
    return found


class _Relabelled(Document):
    def __init__(self, inner: Document, suffix: str) -> None:
        self._inner, self._suffix = inner, suffix
        super().__init__(inner.source, self._relabelled(inner.content))
        self._originals = dict(zip(self.content.assertions, inner.content.assertions, strict=True))

    def locate(self, item: Assertion | Axiom) -> list[Span]:
        if isinstance(item, Assertion):
            return self._inner.locate(self._originals[item]) if self.holds(item) else []
        return self._inner.locate(item)

    @cached_property
    def annotations(self) -> Mapping[str, Annotations]:
        return self._inner.annotations

    @cached_property
    def mentions(self) -> Mapping[str, Sequence[Mention]]:
        return self._inner.mentions

    def _propose_deletion(self, assertions: Collection[Assertion]) -> Iterable[Edit]:
        return self._inner._propose_deletion([self._originals[found] for found in assertions])

    def _propose_addition(self, assertions: Sequence[Assertion]) -> Iterable[Edit]:
        return self._inner._propose_addition(assertions)

    def _read_back(self, source: Source) -> Ontology:
        return self._relabelled(self._inner._read_back(source))

    def _relabelled(self, content: Ontology) -> Ontology:
        def relabel(assertion: Assertion) -> Assertion:
            values = (f"{v}{self._suffix}" if is_unnamed(v) else v for v in assertion.arguments)
            return assertion._replace(arguments=tuple(values))

        return replace(content, assertions=tuple(map(relabel, content.assertions)))
