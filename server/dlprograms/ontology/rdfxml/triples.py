"""The triples of a file, from owlready2's low-level parser, which opens and runs nothing.

Its compiled twin is faster, but is not always installed, and loses the file's order by returning
literals apart from links.
"""

import re
from collections.abc import Iterable, Iterator
from functools import cache, partial
from io import BytesIO
from itertools import groupby
from operator import itemgetter
from xml.sax.saxutils import escape, quoteattr

from dlprograms.ontology.model import RDF, Literal
from dlprograms.ontology.rdf.graph import Triple

_ENCODING = re.compile(r"""\ufeff?<\?xml\s[^>]*?encoding\s*=\s*["']([^"']*)""")

# owlready2 turns "01"^^xsd:int into 1. It leaves alone a datatype that it does not recognise.
_DISGUISES = [(f":datatype={quote}", f":datatype={quote}as-written:") for quote in "\"'"]


def parse_plain(text: str, file_iri: str) -> list[Triple] | None:
    """The triples of a text that `is_plain`, or None if it is not well-formed XML."""
    from owlready2.rdfxml_2_ntriples import OwlReadyOntologyParsingError, parse

    triples: list[Triple] = []
    add = triples.append

    def on_link(subject: str, predicate: str, value: str) -> None:
        add((subject, predicate, value))

    def on_literal(subject: str, predicate: str, value: str, kind: str) -> None:
        add((subject, predicate, _literal(value, kind)))

    for usual, disguised in _DISGUISES:
        text = text.replace(usual, disguised)
    if declared := _ENCODING.match(text):
        text = f"{text[: declared.start(1)]}utf-8{text[declared.end(1) :]}"
    data = text.encode("utf-8", "surrogatepass")
    try:
        parse(BytesIO(data), on_link, on_literal, None, None, file_iri)
    except OwlReadyOntologyParsingError:
        return None
    return triples


def parse_restated(statements: Iterable[Triple]) -> list[Triple]:
    """Hand owlready2 what the walk found, in the plainest form there is.

    Each name is wrapped, so that owlready2 neither trims it nor replaces a blank node's label.
    """
    triples = parse_plain("".join(_restated(statements)), "")
    assert triples is not None, "the restated form is well formed"
    unwrapped = cache(_unwrapped)
    return [
        (unwrapped(s), unwrapped(p), unwrapped(o) if isinstance(o, str) else o)
        for s, p, o in triples
    ]


def _restated(triples: Iterable[Triple]) -> Iterator[str]:
    quoted = cache(partial(quoteattr, entities={"=": "&#61;"}))  # No disguise can apply within.
    yield f'<rdf:RDF xmlns:rdf="{RDF}">'
    for subject, description in groupby(triples, itemgetter(0)):
        yield f"<rdf:Description rdf:about={quoted(f'x:{subject}x')}>"
        for _, predicate, value in description:
            tag = f"x xmlns={quoted(f'x:{predicate}')}"
            if isinstance(value, str):
                yield f"<{tag} rdf:resource={quoted(f'x:{value}x')}/>"
            else:
                kind = "xml:lang" if value.language else "rdf:datatype"
                text = escape(value.text, {"\r": "&#13;"})
                yield f"<{tag} {kind}={quoted(value.language or value.datatype)}>{text}</x>"
        yield "</rdf:Description>"
    yield "</rdf:RDF>"


def _unwrapped(name: str) -> str:
    return name[len("x:") : -len("x")]


def _literal(text: str, kind: str) -> Literal:
    for usual, disguised in _DISGUISES:
        text = text.replace(disguised, usual)
    if kind.startswith("@"):
        return Literal(text, RDF + "langString", kind[1:])
    return Literal(text, kind.removeprefix("as-written:")) if kind else Literal(text)
