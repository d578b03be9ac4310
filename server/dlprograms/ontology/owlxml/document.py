"""An OWL/XML file as a `Document`."""

from collections.abc import Iterable, Iterator, Sequence
from xml.sax.saxutils import escape, quoteattr

from dlprograms.ontology.document import NewLiterals
from dlprograms.ontology.mentions import Mention
from dlprograms.ontology.model import XSD, Assertion, Literal
from dlprograms.ontology.owlxml.elements import Element, walk
from dlprograms.ontology.owlxml.mentions import find_mentions
from dlprograms.ontology.owlxml.outline import XmlOutline, read_outline
from dlprograms.ontology.structural.document import StructuralDocument
from dlprograms.ontology.structural.new_assertions import Branch, Leaf, structure
from dlprograms.ontology.structural.new_lines import lines_before
from dlprograms.ontology.xml.literal_elements import LiteralElements
from dlprograms.text.edits import Edit
from dlprograms.text.source import Source, Span

_USUAL_INDENTATION = "    "


class OwlXmlDocument(StructuralDocument[XmlOutline]):
    def _read_outline(self, source: Source) -> XmlOutline:
        return read_outline(source)

    def _find_mentions(self) -> Iterable[Mention]:
        return find_mentions(self.source.text, self._outline.prefixes)

    def _propose_addition(self, assertions: Sequence[Assertion]) -> Iterable[Edit]:
        source, root = self.source, self._outline.root
        step = self._last_indentation(otherwise=_USUAL_INDENTATION)
        lines = [
            step + line.encode(source.encoding, "xmlcharrefreplace").decode(source.encoding)
            for assertion in assertions
            for line in self._lines(structure(assertion), step)
        ]
        if not source.text.endswith("/>", *root.span):
            return [lines_before(source, self._outline.end, lines)]
        opened = source.line_end.join([">", *lines, f"</{root.name}>"])
        return [Edit(Span(root.span.end - len("/>"), root.span.end), opened)]

    def _propose_literals(self, literals: NewLiterals) -> Iterable[Edit]:
        wanted = {span.start: new for span, new in self._literals_by_statement(literals).items()}
        elements, edits = LiteralElements(self.source), list[Edit]()

        def visit(axiom: Element) -> None:
            if new := wanted.get(axiom.start):
                value = axiom.children[-1]
                span = Span(value.start, value.content_end)
                edits.extend(elements.edits(span, "datatypeIRI", Literal(value.text), new))

        walk(self.source.text, visit)
        return edits

    def _lines(self, part: Branch | Leaf, step: str) -> Iterator[str]:
        if isinstance(part, Leaf):
            yield self._leaf(part)
            return
        yield f"<{self._tag(part.keyword)}>"
        yield from (step + line for each in part.operands for line in self._lines(each, step))
        yield f"</{self._tag(part.keyword)}>"

    def _leaf(self, leaf: Leaf) -> str:
        tag = self._tag(leaf.kind)
        if isinstance(leaf.value, Literal):
            text = escape(leaf.value.text, {"\r": "&#13;", "\n": "&#10;"})
            return f"<{tag}{_literal_attribute(leaf.value)}>{text}</{tag}>"
        attribute, written = self._spelling(leaf.value)
        return f"<{tag} {attribute}={quoteattr(written)}/>"

    def _spelling(self, name: str) -> tuple[str, str]:
        prefixes = self._outline.prefixes
        if name.startswith("_:"):
            return "nodeID", name[2:]
        if name in self._outline.spellings:
            return self._outline.spellings[name]
        if name.startswith(prefixes.base + "#") and "xml:base" in self._outline.root.attributes:
            return "IRI", name[len(prefixes.base) :]
        abbreviated = prefixes.abbreviate(name)
        return ("abbreviatedIRI", abbreviated) if abbreviated else ("IRI", name)

    def _tag(self, keyword: str) -> str:
        """Return the element's name, with the prefix that the root has."""
        return self._outline.root.name.removesuffix("Ontology") + keyword


def _literal_attribute(literal: Literal) -> str:
    if literal.language:
        return f" xml:lang={quoteattr(literal.language)}"
    is_plain = literal.datatype == XSD + "string"
    return "" if is_plain else f" datatypeIRI={quoteattr(literal.datatype)}"
