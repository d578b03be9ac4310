"""The labels and comments that an ontology gives to its names."""

from collections.abc import Iterable
from typing import NamedTuple

from dlprograms.ontology.model import RDFS, Literal, Value

_LABEL, _COMMENT = RDFS + "label", RDFS + "comment"


class Annotations(NamedTuple):
    """A name's rdfs:label and rdfs:comment, each on one line. Empty if it has none."""

    label: str = ""
    comment: str = ""


def read_annotations(triples: Iterable[tuple[Value, Value, Value]]) -> dict[str, Annotations]:
    """Return the label and comment of each subject, by its IRI.

    Of several texts, the first that is English or has no language is taken, or else the first.
    """
    texts: dict[Value, dict[str, Literal]] = {_LABEL: {}, _COMMENT: {}}
    for subject, predicate, value in triples:
        if predicate in texts and isinstance(subject, str) and isinstance(value, Literal):
            known = texts[predicate].setdefault(subject, value)
            if _is_preferred(value) and not _is_preferred(known):
                texts[predicate][subject] = value
    labels, comments, none = texts[_LABEL], texts[_COMMENT], Literal("")
    return {
        iri: Annotations(_line(labels.get(iri, none)), _line(comments.get(iri, none)))
        for iri in labels | comments
    }


def _line(literal: Literal) -> str:
    return " ".join(literal.text.split())


def _is_preferred(text: Literal) -> bool:
    return text.language.lower().partition("-")[0] in ("", "en")
