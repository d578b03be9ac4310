"""Where names stand in OWL/XML."""

from collections.abc import Iterator

from dlprograms.ontology.mentions import Mention
from dlprograms.ontology.owlxml.elements import Element, walk
from dlprograms.ontology.owlxml.outline import absolute
from dlprograms.ontology.structural.prefixes import Prefixes
from dlprograms.ontology.xml.tags import attribute_spans, start_tag, value_span
from dlprograms.text.source import Span


def find_mentions(text: str, prefixes: Prefixes) -> list[Mention]:
    def below(parent: Element) -> Iterator[Mention]:
        for element in parent.children:
            for kind, written, span in _names(text, element):
                iri = (
                    absolute(written, prefixes) if kind == "IRI" else prefixes.expand(written, span)
                )
                yield Mention(iri, span, parent.name == "Declaration")
            yield from below(element)

    found: list[Mention] = []
    walk(text, lambda axiom: found.extend(below(axiom)))
    return found


def _names(text: str, element: Element) -> Iterator[tuple[str, str, Span]]:
    """Yield each name in an element: the attribute or tag that holds it, its text, and its span."""
    if element.name in ("IRI", "AbbreviatedIRI"):
        start = start_tag(text, element.start).end
        yield element.name, element.text.strip(), Span(start, text.index("<", start))
    for kind, span in attribute_spans(text, element.start).items():
        if kind in ("IRI", "abbreviatedIRI"):
            yield kind, element.attributes[kind], value_span(text, span)
