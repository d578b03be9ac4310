"""The labels that an editor shows beside opaque names, in programs and in ontology files."""

from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from dlprograms.ide.navigation.symbols import Entity, Individual
from dlprograms.ide.navigation.uses import UseReader
from dlprograms.loading.linked_program import LinkedProgram
from dlprograms.ontology.blocks import Blocks
from dlprograms.ontology.document import Document
from dlprograms.syntax import facts, tree
from dlprograms.text.source import Span

MAX_HINTS = 5000
"""Editors ask for the lines in view, but some ask for the whole file."""
_AROUND = 300
"""How far from a name its line is searched for its label."""


class LabelHint(NamedTuple):
    offset: int
    label: str


def label_hints(linked: LinkedProgram, path: Path, span: Span) -> list[LabelHint]:
    """Return a hint after each opaque name in a span of a file, in the order of the text."""
    files = (d for d in linked.documents_by_file.get(path, ()) if not isinstance(d, Blocks))
    document = next(files, None)
    hints = _in_ontology(linked, document, span) if document else _in_program(linked, path, span)
    return sorted(set(islice(hints, MAX_HINTS)))


def _in_program(linked: LinkedProgram, path: Path, span: Span) -> Iterator[LabelHint]:
    reader, program = UseReader(linked), linked.program
    sorts = (program.individuals, *(base.display.entities for base in program.bases))
    for statement in linked.text.statements if any(n.shows_labels for n in sorts) else ():
        start, end = statement.locate().span
        if statement.source.path != path or end < span.start or span.end < start:
            continue
        node, within = statement.node, span.shifted(-start)
        atoms = facts.atoms_in(node, within) if isinstance(node, tree.Facts) else ()
        for use in reader.read(statement, atoms):
            symbol, offset = use.symbol, use.location.span.end
            if isinstance(symbol, Entity | Individual) and span.start <= offset <= span.end:
                label = _label(linked, symbol)
                if label and not use.location.text.startswith("'"):
                    yield LabelHint(offset, label)


def _in_ontology(linked: LinkedProgram, document: Document, span: Span) -> Iterator[LabelHint]:
    """Yield the hints of an ontology file, except where a name's line has its label already."""
    text, program = document.source.text, linked.program
    sorts = (program.individuals, *(base.display.entities for base in program.bases))
    for iri, mentions in document.mentions.items() if any(n.shows_labels for n in sorts) else ():
        for end in (m.span.end for m in mentions if span.start <= m.span.end <= span.end):
            label = _label(linked, Entity(iri)) or _label(linked, Individual(iri))
            rest = text[end : end + _AROUND].partition("\n")[0]
            if label and f'"{label}"' not in rest and f"! {label}" not in rest:
                yield LabelHint(end + rest.startswith(('"', "'")), label)


def _label(linked: LinkedProgram, symbol: Entity | Individual) -> str:
    if isinstance(symbol, Individual):
        return linked.program.individuals.shown_label(symbol.iri)
    labels = (base.display.entities.shown_label(symbol.iri) for base in linked.program.bases)
    return next(filter(None, labels), "")
