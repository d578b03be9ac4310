"""Recognising an ontology's format by its content, since a `.owl` file may hold any of them."""

import re
from enum import Enum

from dlprograms.ontology.document import Document
from dlprograms.ontology.model import OWL, RDF
from dlprograms.ontology.xml.prolog import read_prolog
from dlprograms.text.errors import MalformedFileError
from dlprograms.text.source import Source, Span


class Format(Enum):
    RDF_XML = "RDF/XML"
    OWL_XML = "OWL/XML"
    TURTLE = "Turtle"
    N_TRIPLES = "N-Triples"
    FUNCTIONAL = "OWL functional syntax"
    MANCHESTER = "Manchester syntax"


_SPACE_AND_COMMENTS = re.compile(r"(?:[\s\ufeff]++|#[^\r\n]*+)*+")
_NODE = r"(?:<[^\s<>]*+>|_:\S++)"
_LITERAL = r'"(?:[^"\\\r\n]|\\.)*+"(?:@[\w-]++|\^\^<[^\s<>]*+>)?'
_OPENINGS = {
    Format.FUNCTIONAL: re.compile(r"(?:Prefix|Ontology)\s*\("),
    Format.MANCHESTER: re.compile(
        r"(?:Prefix|Ontology|Class|Individual|Datatype|(?:Object|Data|Annotation)Property):(?:\s|$)"
    ),
    Format.N_TRIPLES: re.compile(rf"{_NODE}[ \t]*{_NODE}[ \t]*(?:{_NODE}|{_LITERAL})[ \t]*\."),
    Format.TURTLE: re.compile(
        rf"@prefix\b|@base\b|(?i:prefix\s+[\w.-]*:|base\s*<)|(?:{_NODE}|\[\]?)\s+(?:a\s|<\w+://)"
    ),
}


def read_document(source: Source, previous: Document | None = None) -> Document:
    """Read an ontology. Raises MalformedFileError or LimitError, and opens no other file.

    An earlier version of the file can save work. It never changes the result, and is not kept.
    """
    # Importing every format would take longer than reading most files.
    match recognise(source):
        case Format.RDF_XML:
            from dlprograms.ontology.rdfxml.document import RdfXmlDocument

            return RdfXmlDocument(source, previous)
        case Format.TURTLE | Format.N_TRIPLES:
            from dlprograms.ontology.turtle.document import TurtleDocument

            return TurtleDocument(source)
        case Format.OWL_XML:
            from dlprograms.ontology.owlxml.document import OwlXmlDocument

            return OwlXmlDocument(source)
        case Format.FUNCTIONAL:
            from dlprograms.ontology.functional.document import FunctionalDocument

            return FunctionalDocument(source)
        case Format.MANCHESTER:
            from dlprograms.ontology.manchester.document import ManchesterDocument

            return ManchesterDocument(source)


def recognise(source: Source) -> Format:
    """The format that the text begins in. Raises MalformedFileError if there is none."""
    if not source.text.strip():
        raise MalformedFileError("The file is empty, so it holds no ontology.", Span(0, 0))
    line = _first_line(source)
    for candidate, opening in _OPENINGS.items():
        if opening.match(source.text, line.start):
            return candidate
    if source.text.startswith("<", line.start):
        return _recognise_xml(source)
    raise MalformedFileError("This is not an ontology in RDF/XML or any other OWL format.", line)


def _recognise_xml(source: Source) -> Format:
    root = read_prolog(source).root
    identified = any(root.iri(name) in (RDF + "about", RDF + "ID") for name in root.attributes)
    if identified or root.iri(root.name) in (RDF + "RDF", RDF + "Description"):
        return Format.RDF_XML
    if root.iri(root.name) in (OWL + "Ontology", "http://www.w3.org/2006/12/owl2-xml#Ontology"):
        return Format.OWL_XML
    raise MalformedFileError(
        f"This XML is not an ontology: its outermost element is <{root.name}>, "
        f"where RDF/XML has <rdf:RDF> in the namespace {RDF}.",
        root.span,
    )


def _first_line(source: Source) -> Span:
    """The first line that is neither blank nor a comment, without its indentation."""
    skipped = _SPACE_AND_COMMENTS.match(source.text)
    start = skipped.end() if skipped else 0
    return Span(start, start + len(re.split(r"[\r\n]", source.text[start : start + 200])[0]))
