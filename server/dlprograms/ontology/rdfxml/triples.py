"""The triples of a file, from owlready2's low-level parser, which opens and runs nothing."""

import re
from collections.abc import Iterable
from io import BytesIO
from xml.sax.saxutils import escape, quoteattr

from dlprograms.ontology.model import RDF, Literal
from dlprograms.ontology.rdf.graph import Triple

_XML_DECLARATION = re.compile(r"\A\ufeff?<\?xml\s[^>]*>")

# owlready2 turns "01"^^xsd:int into 1. It leaves alone a datatype that it does not recognise.
_DISGUISES = [(f":datatype={quote}", f":datatype={quote}as-written:") for quote in "\"'"]


def parse_plain(text: str, file_iri: str) -> list[Triple] | None:
    """The triples of a text that `is_plain`, or None if it is not well-formed XML."""
    from owlready2.rdfxml_2_ntriples import OwlReadyOntologyParsingError, parse

    triples: list[Triple] = []
    add = triples.append

    def on_link(*triple: str) -> None:
        add(triple)  # type: ignore[arg-type]

    def on_literal(subject: str, predicate: str, value: str, kind: str) -> None:
        add((subject, predicate, _literal(value, kind)))

    for usual, disguised in _DISGUISES:
        text = text.replace(usual, disguised)
    # Without its declaration, XML is UTF-8.
    data = _XML_DECLARATION.sub("", text, count=1).encode("utf-8", "surrogatepass")
    try:
        parse(BytesIO(data), on_link, on_literal, None, None, file_iri)
    except OwlReadyOntologyParsingError:
        return None
    return triples


def parse_restated(statements: Iterable[Triple]) -> list[Triple]:
    """Hand owlready2 what the walk found, in the plainest form there is.

    Each name is wrapped, so that owlready2 neither trims it nor replaces a blank node's label.
    """
    text = "".join([f'<rdf:RDF xmlns:rdf="{RDF}">', *map(_restated, statements), "</rdf:RDF>"])
    triples = parse_plain(text, "")
    assert triples is not None, "the restated form is well formed"
    return [
        (_unwrapped(s), _unwrapped(p), _unwrapped(o) if isinstance(o, str) else o)
        for s, p, o in triples
    ]


def _restated(triple: Triple) -> str:
    subject, predicate, value = triple
    match value:
        case str():
            attribute, text = f"rdf:resource={quoteattr(f'x:{value}x')}", ""
        case Literal(text, datatype, ""):
            attribute = f"rdf:datatype={quoteattr(datatype)}"
        case Literal(text, _, language):
            attribute = f"xml:lang={quoteattr(language)}"
    content = escape(text, {"\r": "&#13;"})
    return (
        f"<rdf:Description rdf:about={quoteattr(f'x:{subject}x')}>"
        f"<x xmlns={quoteattr(f'x:{predicate}')} {attribute}>{content}</x></rdf:Description>"
    )


def _unwrapped(name: str) -> str:
    return name[len("x:") : -len("x")]


def _literal(text: str, kind: str) -> Literal:
    for usual, disguised in _DISGUISES:
        text = text.replace(disguised, usual)
    if kind.startswith("@"):
        return Literal(text, RDF + "langString", kind[1:])
    return Literal(text, kind.removeprefix("as-written:")) if kind else Literal(text)
