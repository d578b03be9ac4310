"""The edits that replace the literals of some triples in an RDF/XML file."""

from collections.abc import Iterator, Mapping

from dlprograms.ontology.model import Literal
from dlprograms.ontology.rdf.graph import Triple
from dlprograms.ontology.rdfxml.retagging import Retagging
from dlprograms.ontology.rdfxml.tree import Tree
from dlprograms.ontology.xml.literal_elements import LiteralElements
from dlprograms.text.edits import Edit
from dlprograms.text.source import Source, Span


def retyping_edits(
    source: Source, tree: Tree, literals: Mapping[Triple, Literal]
) -> Iterator[Edit]:
    """Yield the edits for the triples that property elements state."""
    elements = LiteralElements(source)
    for triple, new in literals.items():
        old = triple[2]
        assert isinstance(old, Literal)
        for element in tree.elements_of(triple):
            if element.triple == triple:
                tag = Retagging(tree, element)
                span = Span(element.start, element.content_end)
                yield from elements.edits(span, tag.datatype_attribute(), old, new)
                yield from tag.edits()


def stated_by_attributes(tree: Tree, literals: Mapping[Triple, Literal]) -> set[Triple]:
    """Return the triples that a property attribute states, which cannot have a datatype."""
    return {t for t in literals if any(element.triple != t for element in tree.elements_of(t))}
