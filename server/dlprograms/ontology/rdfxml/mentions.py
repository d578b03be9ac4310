"""Where names stand in RDF/XML: as elements, as attributes, and as the values of a few of those."""

from collections.abc import Iterator

from dlprograms.ontology.mentions import Mention
from dlprograms.ontology.model import RDF
from dlprograms.ontology.rdf.iris import resolve
from dlprograms.ontology.rdfxml.tag_scope import Scope
from dlprograms.ontology.xml.parser import Parser
from dlprograms.ontology.xml.tags import attribute_spans, value_span
from dlprograms.text.source import Span

_ABOUT, _ID, _RESOURCE = RDF + "about", RDF + "ID", RDF + "resource"


def find_mentions(text: str, file_iri: str) -> list[Mention]:
    """Return the mentions of names.

    An element directly below the root declares the name that it is about.
    """
    parser, scopes = Parser(text), [Scope(file_iri, namespaces={})]
    found: list[Mention] = []

    def on_start(name: str, attributes: dict[str, str]) -> None:
        scopes.append(scope := scopes[-1].within(attributes))
        start = parser.offset()
        if text.startswith("<", start):  # Otherwise the element comes out of an entity.
            found.append(Mention(_iri(scope, name), Span(1, 1 + len(name)).shifted(start)))
            found.extend(_in_attributes(text, start, attributes, scope, len(scopes) <= 3))

    parser.expat.StartElementHandler = on_start
    parser.expat.EndElementHandler = lambda _: scopes.pop()
    parser.run()
    return found


def _in_attributes(
    text: str, start: int, attributes: dict[str, str], scope: Scope, is_outermost: bool
) -> Iterator[Mention]:
    for name, span in attribute_spans(text, start).items():
        meaning = _iri(scope, name if ":" in name else f"rdf:{name}")
        if meaning in (_ABOUT, _ID, _RESOURCE):
            iri = resolve("#" * (meaning == _ID) + attributes[name], scope.base)
            yield Mention(iri, value_span(text, span), is_outermost)
        else:
            yield Mention(meaning, Span(span.start, span.start + len(name)))


def _iri(scope: Scope, name: str) -> str:
    """Return the IRI of an XML name. Unlike `Scope.iri`, this accepts an undeclared prefix."""
    prefix, _, local = name.rpartition(":")
    return resolve(scope.namespaces.get(prefix, "") + local, scope.base)
