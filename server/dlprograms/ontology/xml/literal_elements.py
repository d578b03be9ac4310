"""The edits that give the literal in an XML element another datatype."""

from collections.abc import Iterator
from functools import cached_property
from xml.sax.saxutils import escape

from dlprograms.ontology.model import Literal
from dlprograms.ontology.xml.prolog import read_prolog
from dlprograms.ontology.xml.tags import attribute_spans, start_tag, value_span
from dlprograms.text.edits import Edit, insertion
from dlprograms.text.errors import EditError
from dlprograms.text.source import Source, Span

_LANGUAGE = "xml:lang"


class LiteralElements:
    """Edits the elements of one file that hold a literal as their text."""

    def __init__(self, source: Source) -> None:
        self._source = source

    def edits(self, element: Span, attribute: str, old: Literal, new: Literal) -> Iterator[Edit]:
        """Yield the edits for an element that reaches from its start tag up to its end tag.

        `attribute` is the name under which it has its datatype, or is to get one.
        """
        text = self._source.text
        if text[element.start] == "&":
            raise EditError("This literal comes from an entity. Change it in the DOCTYPE.")
        tag, spans = start_tag(text, element.start), attribute_spans(text, element.start)
        datatype = self._reference(new.datatype)
        if attribute in spans:
            yield Edit(value_span(text, spans[attribute]), datatype)
            if language := spans.get(_LANGUAGE):
                yield Edit(Span(language.start - 1, language.end))
        elif language := spans.get(_LANGUAGE):
            yield Edit(language, f'{attribute}="{datatype}"')
        else:
            end = tag.end - len("/>" if text.endswith("/>", *tag) else ">")
            yield insertion(end, f' {attribute}="{datatype}"')
        if new.text != old.text:
            yield Edit(Span(tag.end, element.end), escape(new.text))

    def _reference(self, iri: str) -> str:
        """Return an IRI for an attribute, with an entity if the file declares one for it."""
        short = (
            f"&{name};{iri.removeprefix(space)}"
            for name, space in self._entities.items()
            if space.endswith("#") and iri.startswith(space)
        )
        return next(short, iri)

    @cached_property
    def _entities(self) -> dict[str, str]:
        return dict(read_prolog(self._source).entities)
