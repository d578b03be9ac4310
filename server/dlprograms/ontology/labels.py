"""The labels and synonyms of some ontology files. Nothing is read before it is asked for."""

from collections.abc import Iterator, Sequence
from typing import Protocol

from dlprograms.ontology.annotations import Annotation, Texts, in_language, letters
from dlprograms.ontology.model import Literal

NO_LANGUAGE = "none"
"""The language in which no label is shown in place of a name."""


class Annotated(Protocol):
    """What labels need of a `Document`."""

    def annotations(self, kind: Annotation) -> Texts: ...


class Labels:
    """Looks labels up in some documents.

    `languages` say which label of a name is shown. A label in any language stands for the name.
    """

    def __init__(self, documents: Sequence[Annotated] = (), languages: Sequence[str] = ()) -> None:
        self._documents, self.languages = documents, languages
        self.are_shown = list(languages) != [NO_LANGUAGE]

    def of(self, iri: str, kind: Annotation = Annotation.LABEL) -> str:
        """Return the label, or other annotation, that is shown for a name. It may be empty."""
        return in_language(self.texts(iri, kind), self.languages)

    def texts(self, iri: str, kind: Annotation) -> list[Literal]:
        """Return all of a name's annotations of one kind."""
        return [text for d in self._documents for text in d.annotations(kind).get(iri, ())]

    def bearers(self, label: str) -> list[str]:
        """Return the names that have a label, in any language."""
        labels = (document.annotations(Annotation.LABEL) for document in self._documents)
        return sorted({iri for texts in labels for iri in texts.by_text.get(label, ())})

    def matching(self, text: str, kind: Annotation) -> list[str]:
        """Return the names with such a label or synonym, whatever its case and punctuation."""
        key, found = letters(text), (document.annotations(kind) for document in self._documents)
        return sorted({iri for texts in found if key for iri in texts.by_letters.get(key, ())})

    @property
    def have_alternatives(self) -> bool:
        """Whether some name has a synonym, or several labels."""
        labels = (t for d in self._documents for t in d.annotations(Annotation.LABEL).values())
        return any(self.every(Annotation.SYNONYM)) or any(len(texts) > 1 for texts in labels)

    def every(self, kind: Annotation) -> Iterator[tuple[str, str]]:
        """Yield each name with each of its annotations of one kind."""
        for document in self._documents:
            for iri, texts in document.annotations(kind).items():
                yield from ((iri, text.text) for text in texts)


NO_LABELS = Labels()
