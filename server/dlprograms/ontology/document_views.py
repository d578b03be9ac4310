"""A document that shows another's content in a changed form."""

from collections.abc import Mapping, Sequence
from functools import cached_property

from dlprograms.ontology.annotations import Annotation, Texts
from dlprograms.ontology.document import Document
from dlprograms.ontology.mentions import Mention
from dlprograms.ontology.model import Ontology


class View(Document):
    """A document with the text, names and annotations of an inner one, but other content."""

    def __init__(self, inner: Document, content: Ontology) -> None:
        super().__init__(inner.source, content)
        self._inner, self.read_only_format = inner, inner.read_only_format

    def annotations(self, kind: Annotation) -> Texts:
        return self._inner.annotations(kind)

    @cached_property
    def mentions(self) -> Mapping[str, Sequence[Mention]]:
        return self._inner.mentions
