"""Where names stand in RDF/XML: as elements, as attributes, and as the values of a few of those."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from dlprograms.ontology.mentions import Mention
from dlprograms.ontology.model import RDF
from dlprograms.ontology.rdf.iris import resolve
from dlprograms.ontology.xml.parser import Parser
from dlprograms.ontology.xml.tags import attribute_spans, declared_namespaces, value_span
from dlprograms.text.source import Span

_ABOUT, _ID, _RESOURCE = RDF + "about", RDF + "ID", RDF + "resource"


class _Scope(NamedTuple):
    base: str
    namespaces: Mapping[str, str]

    def within(self, attributes: dict[str, str]) -> "_Scope":
        base = resolve(attributes["xml:base"], self.base) if "xml:base" in attributes else self.base
        declared = declared_namespaces(attributes)
        return _Scope(base, {**self.namespaces, **declared} if declared else self.namespaces)

    def iri(self, name: str) -> str:
        prefix, _, local = name.rpartition(":")
        return resolve(self.namespaces.get(prefix, "") + local, self.base)


def find_mentions(text: str, file_iri: str) -> list[Mention]:
    """An element directly below the root declares the name that it is about."""
    parser, scopes = Parser(text), [_Scope(file_iri, {})]
    found: list[Mention] = []

    def on_start(name: str, attributes: dict[str, str]) -> None:
        scopes.append(scope := scopes[-1].within(attributes))
        start = parser.offset()
        if text.startswith("<", start):  # Otherwise the element comes out of an entity.
            found.append(Mention(scope.iri(name), Span(1, 1 + len(name)).shifted(start)))
            found.extend(_in_attributes(text, start, attributes, scope, len(scopes) <= 3))

    parser.expat.StartElementHandler = on_start
    parser.expat.EndElementHandler = lambda _: scopes.pop()
    parser.run()
    return found


def _in_attributes(
    text: str, start: int, attributes: dict[str, str], scope: _Scope, is_outermost: bool
) -> Iterator[Mention]:
    for name, span in attribute_spans(text, start).items():
        meaning = scope.iri(name if ":" in name else f"rdf:{name}")
        if meaning in (_ABOUT, _ID, _RESOURCE):
            iri = resolve("#" * (meaning == _ID) + attributes[name], scope.base)
            yield Mention(iri, value_span(text, span), is_outermost)
        else:
            yield Mention(meaning, Span(span.start, span.start + len(name)))
