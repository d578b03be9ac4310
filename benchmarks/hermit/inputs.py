"""A program's ontologies as files that HermiT's version of the OWL API can read.

It gets the original files wherever it can, so that it reads what `dlp` reads.
"""

import re
from collections.abc import Iterable
from pathlib import Path

import pyoxigraph

from benchmarks.programs import Ontologies
from dlprograms.ontology.format_detection import Format, possible_formats
from dlprograms.ontology.model import Assertion, Literal, Value, is_unnamed
from dlprograms.text.source import Source

_COMMENT_OR_TOKEN = re.compile(r'#[^\r\n]*|("(?:[^"\\]|\\.)*"|<[^<>\s]*>)', re.DOTALL)


def write_inputs(ontologies: Ontologies, folder: Path) -> tuple[Path, Path, Path]:
    """Return the driver's arguments: the listing of files, an empty ontology, and the questions."""
    folder.mkdir(parents=True, exist_ok=True)
    lines = []
    for number, document in enumerate(ontologies.files):
        path = _readable(document.source, folder / f"copy{number}")
        iris = [iri for iri, found in ontologies.imports.items() if found == document.source.path]
        lines.append("\t".join([str(path), *iris]))
    inline = (a for block in ontologies.blocks for a in block.content.assertions if _is_plain(a))
    abox, empty, listing = folder / "abox.ofn", folder / "empty.ofn", folder / "listing.tsv"
    abox.write_text(_document(map(_assertion, inline)), "utf-8")
    empty.write_text(_document([]), "utf-8")
    listing.write_text("\n".join([*lines, str(abox)]), "utf-8")
    questions = folder / "questions.tsv"
    questions.write_text("".join(f"{c}\t{i}\n" for c, i in ontologies.memberships), "utf-8")
    return listing, empty, questions


def leaves_something_out(ontologies: Ontologies) -> bool:
    """Whether the program has axioms or assertions of class expressions, which are not written."""
    contents = (block.content for block in ontologies.blocks)
    return any(one.axioms or not all(map(_is_plain, one.assertions)) for one in contents)


def _readable(source: Source, copy: Path) -> Path:
    """The file itself, or a copy without the comments or the newer Turtle that would be refused."""
    match possible_formats(source)[0]:
        case Format.FUNCTIONAL:
            copy.write_text(_COMMENT_OR_TOKEN.sub(lambda m: m[1] or "", source.text), "utf-8")
        case Format.TURTLE:
            base = source.path.as_uri()
            triples = pyoxigraph.parse(source.text, pyoxigraph.RdfFormat.TURTLE, base_iri=base)
            pyoxigraph.serialize(triples, copy, pyoxigraph.RdfFormat.RDF_XML)
        case _:
            return source.path
    return copy


def _document(statements: Iterable[str]) -> str:
    return "\n".join(["Ontology(", *statements, ")\n"])


def _is_plain(assertion: Assertion) -> bool:
    return isinstance(assertion.predicate, str)


def _assertion(assertion: Assertion) -> str:
    name, arguments = f"<{assertion.predicate}>", " ".join(map(_value, assertion.arguments))
    if len(assertion.arguments) == 1:
        concept = name if assertion.positive else f"ObjectComplementOf({name})"
        return f"ClassAssertion({concept} {arguments})"
    sort = "Data" if isinstance(assertion.arguments[1], Literal) else "Object"
    return f"{'' if assertion.positive else 'Negative'}{sort}PropertyAssertion({name} {arguments})"


def _value(value: Value) -> str:
    if isinstance(value, str):
        return value if is_unnamed(value) else f"<{value}>"
    text = value.text.replace("\\", "\\\\").replace('"', '\\"')
    return f'"{text}"@{value.language}' if value.language else f'"{text}"^^<{value.datatype}>'
