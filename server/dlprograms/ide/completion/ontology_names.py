"""The concepts, roles and individuals that fit what was typed."""

from collections.abc import Collection, Iterable, Iterator

from dlprograms.ide.completion.expectations import Context
from dlprograms.ide.completion.suggestion import MAX_SUGGESTIONS, Suggestion
from dlprograms.ide.navigation.matching import best_matches
from dlprograms.ide.navigation.symbols import Entity, Individual
from dlprograms.ide.navigation.vocabulary import Vocabulary
from dlprograms.ontology.names import LOCAL_NAMESPACE, local_part, quote
from dlprograms.text.markdown import code


def fitting_names(
    vocabulary: Vocabulary, sort: type[Entity | Individual], iris: Iterable[str], context: Context
) -> Iterator[Suggestion]:
    """Yield the best names, at most one more than can be shown.

    After a prefix, only the names in its namespace fit.
    """
    prefix, colon, typed = context.typed.partition(":")
    namespace = vocabulary.display.entities.namespaces.prefixes.get(prefix) if colon else None
    if namespace:
        iris = (iri for iri in iris if iri.startswith(namespace))
    else:
        typed = context.typed

    def texts(iri: str) -> tuple[str, str]:
        return iri[len(namespace) :] if namespace else local_part(iri), vocabulary.label(iri)

    for iri in best_matches(typed, iris, texts, MAX_SUGGESTIONS + 1):
        symbol = sort(iri)
        names, kind = vocabulary.names(symbol), vocabulary.kind(symbol)
        text = f"{prefix}:{iri[len(namespace) :]}" if namespace else names.spell(iri)
        if context.in_string or not (names.is_bare(text) or names.namespaces.is_prefixed(text)):
            text = quote(text)[1:-1] if context.in_string else quote(text)
        is_shown = iri in names.known and not iri.startswith(LOCAL_NAMESPACE)
        paragraphs = filter(None, [vocabulary.comment(iri), code(iri) if is_shown else ""])
        yield Suggestion(text, kind, kind.value, vocabulary.label(iri), "\n\n".join(paragraphs))


def prefixes(vocabulary: Vocabulary, iris: Collection[str], typed: str) -> Iterator[Suggestion]:
    """Yield the prefixes that go on from what was typed, and that cover one of these names."""
    for prefix, namespace in sorted(vocabulary.display.entities.namespaces.prefixes.items()):
        if prefix.startswith(typed) and any(iri.startswith(namespace) for iri in iris):
            yield Suggestion(f"{prefix}:", "prefix", namespace)
