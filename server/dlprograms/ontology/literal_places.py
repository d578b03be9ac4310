"""Where a literal stands in an ontology's text, in any format.

A format locates whole statements, and only by a second reading of the file. A search for the
literal's own text is closer and far quicker, but it also finds comments. So for a large file the
format is asked only if the number of matches is not as expected.
"""

import re
from functools import cache
from weakref import WeakKeyDictionary

from dlprograms.ontology.document import Document
from dlprograms.ontology.model import Literal
from dlprograms.ontology.names import local_part, quote
from dlprograms.text.source import Span

_LARGE, _MAX_STATEMENTS = 100_000, 30
_OPENERS, _CLOSERS = "\"'>", "\"'<"
_LONGEST_TAG = 300

_found: WeakKeyDictionary[Document, dict[Literal, list[Span]]] = WeakKeyDictionary()


def places_of(document: Document, literal: Literal) -> list[Span]:
    """Return one or more places of one of a document's `opaque_literals`, in order."""
    known = _found.setdefault(document, {})
    if literal not in known:
        known[literal] = _places(document, literal) or [Span(0, 0)]
    return known[literal]


def _places(document: Document, literal: Literal) -> list[Span]:
    text, items = document.source.text, document.opaque_literals[literal]
    quoted = _quoted(text, literal.text)
    typed = [place for span in quoted if (place := _with_its_type(text, span, literal))]
    if len(text) > _LARGE and len(typed) in (1, len(items)):
        return typed
    places = set[Span]()
    for item in items[:_MAX_STATEMENTS]:
        statements = document.locate(item)
        inside = (
            [s for s in spans if any(o.start < s.end and s.start < o.end for o in statements)]
            for spans in (typed, quoted)
        )
        places.update(next(filter(None, inside), statements[:1]))
    return sorted(places)


def _quoted(text: str, content: str) -> list[Span]:
    """Return where some content stands between quotes, with them, or between tags."""
    spellings = {content, quote(content)[1:-1], content.replace("&", "&amp;").replace("<", "&lt;")}
    found = set()
    for spelling in spellings:
        for opener, closer in zip(_OPENERS, _CLOSERS, strict=True):
            start, whole = -1, f"{opener}{spelling}{closer}"
            inset = opener == ">" and bool(content)
            while (start := text.find(whole, start + 1)) >= 0:
                found.add(Span(start + inset, start + len(whole) - inset))
    return sorted(found)


def _with_its_type(text: str, span: Span, literal: Literal) -> Span | None:
    """Return the place of a literal, if its datatype or tag is beside some text."""
    after, before = _marks(literal.language or local_part(literal.datatype))
    if suffix := after.match(text, span.end):
        is_long = text.endswith(2 * text[span.start], 0, span.start)
        return Span(span.start - 2 * is_long, suffix.end())
    tag = text[max(0, span.start - _LONGEST_TAG) : span.start + 1].rpartition("<")[2]
    return span if before.search(tag) else None


@cache
def _marks(name: str) -> tuple[re.Pattern[str], re.Pattern[str]]:
    """Return the patterns for a datatype or tag after a quoted text, and in an XML start tag."""
    name = re.escape(name)
    return (
        re.compile(
            rf"""["']{{0,2}}\s*(?:@|\^\^\s*(?:\S{{0,200}}?[#/:<])?){name}(?![\w-])>?""", re.I
        ),
        re.compile(rf"""(?:datatype|datatypeIRI|lang)\s*=\s*["'][^"']*\b{name}["'][^>]*>"""),
    )
