"""The labels and synonyms of some ontology files. Nothing is read before it is asked for."""

import re
from collections.abc import Iterator, Sequence
from typing import Protocol

from dlprograms.ontology.annotations import Annotation, Texts, in_language
from dlprograms.ontology.model import Literal


class Annotated(Protocol):
    """What labels need of a `Document`."""

    def annotations(self, kind: Annotation) -> Texts: ...

    def labelled(self, label: str) -> Sequence[str]: ...


class Labels:
    """Looks labels up in some documents.

    `languages` say which label of a name is shown. A label in any language stands for the name.
    """

    def __init__(self, documents: Sequence[Annotated] = (), languages: Sequence[str] = ()) -> None:
        self._documents, self.languages = documents, languages

    def of(self, iri: str, kind: Annotation = Annotation.LABEL) -> str:
        """Return the label, or other annotation, that is shown for a name. It may be empty."""
        return in_language(self.texts(iri, kind), self.languages)

    def texts(self, iri: str, kind: Annotation) -> list[Literal]:
        """Return all of a name's annotations of one kind."""
        return [text for d in self._documents for text in d.annotations(kind).get(iri, ())]

    def bearers(self, label: str) -> list[str]:
        """Return the names that have a label, in any language."""
        return sorted({iri for document in self._documents for iri in document.labelled(label)})

    def every(self, kind: Annotation) -> Iterator[tuple[str, str]]:
        """Yield each name with each of its annotations of one kind."""
        for document in self._documents:
            for iri, texts in document.annotations(kind).items():
                yield from ((iri, text.text) for text in texts)


NO_LABELS = Labels()


def quote_label(label: str) -> str:
    """Return a label as a program writes it, in single quotes and with its escapes."""
    return "'" + label.replace("\\", "\\\\").replace("'", "\\'") + "'"


def letters(text: str) -> str:
    """Return a text's letters and digits in lower case, so that `sail_boat` matches `Sail boat`."""
    return re.sub(r"[\W_]+", "", text).casefold()
