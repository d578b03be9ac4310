"""Keep the unnamed individuals of several files apart: `_:x` in one is not `_:x` in another."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from functools import cached_property

from dlprograms.ontology.document import Document
from dlprograms.ontology.lexicon import Annotations, Mention
from dlprograms.ontology.model import Assertion, Axiom, Ontology, is_unnamed
from dlprograms.ontology.renaming import renamed
from dlprograms.text.edits import Edit
from dlprograms.text.source import Source, Span

_LABEL = re.compile(r"""(?:_:|nodeID\s*=\s*["'](?:_:)?)(\w+)""")


def labels_in(source: Source) -> set[str]:
    """Whatever looks like the label of a blank node, be it an individual or part of an axiom."""
    text = source.text
    is_worth_it = "_:" in text or "nodeID" in text
    return {f"_:{label}" for label in _LABEL.findall(text)} if is_worth_it else set()


def kept_apart(documents: Sequence[Document]) -> list[Document]:
    """The documents, with new labels in those whose labels an earlier one has used."""
    if len(documents) < 2:
        return list(documents)
    taken: set[object] = set()
    found = []
    for number, document in enumerate(documents, start=1):
        found.append(_Relabelled(document, f"@{number}") if document.unnamed & taken else document)
        taken |= document.unnamed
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

    def _propose(self, held: Collection[Assertion], new: Sequence[Assertion]) -> tuple[Edit, ...]:
        own = {label: str(label).removesuffix(self._suffix) for label in self.unnamed}
        return self._inner._propose(renamed(held, own), renamed(new, own))

    def _read_back(self, source: Source) -> Ontology:
        return self._relabelled(self._inner._read_back(source))

    def _relabelled(self, content: Ontology) -> Ontology:
        def relabel(assertion: Assertion) -> Assertion:
            values = (f"{v}{self._suffix}" if is_unnamed(v) else v for v in assertion.arguments)
            return assertion._replace(arguments=tuple(values))

        return replace(content, assertions=tuple(map(relabel, content.assertions)))
