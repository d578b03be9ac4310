"""The concepts, roles and individuals that fit what was typed."""

from collections.abc import Collection, Iterable, Iterator
from heapq import nsmallest

from dlprograms.ide.completion.expectations import Context
from dlprograms.ide.completion.suggestion import MAX_SUGGESTIONS, Suggestion
from dlprograms.ide.navigation.matching import rank
from dlprograms.ide.navigation.symbols import Entity, Individual
from dlprograms.ide.navigation.vocabulary import Vocabulary
from dlprograms.ontology.annotations import Annotation
from dlprograms.ontology.names import LOCAL_NAMESPACE, Names, local_part, quote
from dlprograms.text.markdown import code

_BY_SYNONYM = 4
"""The rank of a name that only a synonym fits, which is after every rank of `matching`."""


def fitting_names(
    vocabulary: Vocabulary, sort: type[Entity | Individual], iris: Iterable[str], context: Context
) -> Iterator[Suggestion]:
    """Yield the best names, at most one more than can be shown.

    A name is found by its labels and synonyms too. After a prefix, only the names in its namespace
    fit.
    """
    names = vocabulary.display.entities if sort is Entity else vocabulary.display.individuals
    prefix, colon, typed = context.typed.partition(":")
    namespace = vocabulary.display.entities.namespaces.prefixes.get(prefix) if colon else None
    if namespace and not context.in_label:
        iris = (iri for iri in iris if iri.startswith(namespace))
    else:
        namespace, typed = None, context.typed

    found = nsmallest(MAX_SUGGESTIONS + 1, _matches(names, iris, typed, namespace))
    for fit, *_, iri, synonym in found:
        kind, label = vocabulary.kind(sort(iri)), vocabulary.label(iri)
        name = f"{prefix}:{iri[len(namespace) :]}" if namespace else names.spell(iri)
        text = "" if namespace or context.in_string else _label_to_insert(names, iri, context)
        is_shown = iri in names.known and not iri.startswith(LOCAL_NAMESPACE)
        paragraphs = filter(None, [vocabulary.comment(iri), code(iri) if is_shown else ""])
        yield Suggestion(
            text or _name_to_insert(names, name, context),
            kind,
            kind.value,
            name if text else label,
            "\n\n".join(paragraphs),
            synonym,
            fit,
        )


def prefixes(vocabulary: Vocabulary, iris: Collection[str], typed: str) -> Iterator[Suggestion]:
    """Yield the prefixes that go on from what was typed, and that cover one of these names."""
    for prefix, namespace in sorted(vocabulary.display.entities.namespaces.prefixes.items()):
        if prefix.startswith(typed) and any(iri.startswith(namespace) for iri in iris):
            yield Suggestion(f"{prefix}:", "prefix", namespace)


def _matches(
    names: Names, iris: Iterable[str], typed: str, namespace: str | None
) -> Iterator[tuple[int, int, str, str, str]]:
    """Yield each name that fits, after its sort key, and with the synonym by which it fits."""
    words = typed.replace("_", " ").casefold()
    synonyms: dict[str, str] = {}
    for kind in (Annotation.LABEL, Annotation.SYNONYM) if typed else ():
        for iri, text in names.labels.every(kind):
            if words in text.casefold():
                synonyms.setdefault(iri, text)
    for iri in iris:
        name = iri[len(namespace) :] if namespace else local_part(iri)
        label = names.labels.of(iri) if iri in synonyms or not typed else ""
        key = label if label and names.shown_label(iri) else name
        fits = (rank(typed, name, label), rank(words, key) if key == label else None)
        if (fit := min((fit for fit in fits if fit is not None), default=None)) is not None:
            # Among thousands of labels with the typed word, the short ones are the likely ones.
            yield fit, len(key) if typed and key == label else 0, key.casefold(), iri, ""
        elif synonym := synonyms.get(iri):
            is_inside = not synonym.casefold().startswith(words)
            yield _BY_SYNONYM + is_inside, len(synonym), synonym.casefold(), iri, synonym


def _label_to_insert(names: Names, iri: str, context: Context) -> str:
    """Return the label of an opaque name, or of any name after an open quote, or else ""."""
    if not (names.shown_label(iri) or (context.in_label and names.labels.of(iri))):
        return ""
    label = names.write_label(iri)
    return label if label.is_term or not context.is_term else ""


def _name_to_insert(names: Names, name: str, context: Context) -> str:
    if context.in_string:
        return quote(name)[1:-1]
    return name if names.is_bare(name) or names.namespaces.is_prefixed(name) else quote(name)
