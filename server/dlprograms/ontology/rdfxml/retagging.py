"""Edits within the tags of one element."""

from collections.abc import Iterator, Mapping
from xml.sax.saxutils import quoteattr

from dlprograms.ontology.model import RDF, Value
from dlprograms.ontology.rdf.blank_nodes import label_of
from dlprograms.ontology.rdfxml.tree import Element, Tree
from dlprograms.ontology.xml.tags import attribute_spans, start_tag
from dlprograms.text.edits import Edit, insertion
from dlprograms.text.errors import EditError
from dlprograms.text.source import Span


def labelling_edits(tree: Tree, labels: Mapping[Value, str]) -> Iterator[Edit]:
    for element in tree.elements:
        if label := labels.get(element.node or ""):
            if tree.text[element.start] == "&":
                raise EditError("An unnamed individual comes from an entity, and has no nodeID.")
            tag = Retagging(tree, element)
            tag.label(label_of(label))
            yield from tag.edits()


class Retagging:
    """Collects changes to an element's name and attributes."""

    def __init__(self, tree: Tree, element: Element) -> None:
        self._tree = tree
        self._element = element
        self._spans = attribute_spans(tree.text, element.start)
        self._name = element.name
        self._added: dict[str, str] = {}
        self._edits: list[Edit] = []

    def make_description(self) -> None:
        is_default = self._element.scope.namespaces.get("") == RDF
        self._name = "Description" if is_default else self._rdf_name("Description")

    def drop_property_syntax(self) -> None:
        """Let a property element stand for the node that was its value."""
        for name in filter(None, map(self._rdf_attribute, ("parseType", "ID"))):
            self.remove(name)
        if resource := self._rdf_attribute("resource"):
            end = self._spans[resource].start + len(resource)
            self._edits.append(Edit(Span(end - len("resource"), end), "about"))

    def keep_value_a_node(self) -> None:
        """Keep a node as the value of a property element whose attributes are all removed.

        A property element left with no attribute would have the empty string as value.
        """
        if not (self._rdf_attribute("resource") or self._rdf_attribute("nodeID")):
            self.set(self._rdf_name("parseType"), "Resource")

    def label(self, label: str) -> None:
        """Give the element's blank node a nodeID, which rdf:parseType does not allow beside it."""
        tree, element, attribute = self._tree, self._element, self._rdf_name("nodeID")
        if parse_type := self._rdf_attribute("parseType"):
            self.remove(parse_type)
        if not (parse_type and tree.has_end_tag(element)):
            self.set(attribute, label)
            return
        name = self._rdf_name("Description")
        start, end = start_tag(tree.text, element.start).end, element.content_end
        self._edits.append(
            Edit(Span(start - 1, start), f"><{name} {attribute}={quoteattr(label)}>")
        )
        self._edits.append(insertion(end, f"</{name}>"))

    def datatype_attribute(self) -> str:
        """Return the name under which the tag has rdf:datatype, or can be given it."""
        return self._rdf_attribute("datatype") or self._rdf_name("datatype")

    def set(self, name: str, value: str) -> None:
        if name in self._spans:
            self._edits.append(Edit(self._spans[name], f"{name}={quoteattr(value)}"))
        else:
            self._added[name] = value

    def remove(self, name: str) -> None:
        """Remove an attribute and the space before it."""
        if name not in self._spans:
            raise EditError(f"The attribute {name} comes from the DOCTYPE. Remove it there.")
        start, end = self._spans[name]
        while self._tree.text[start - 1] in " \t\r\n":
            start -= 1
        self._edits.append(Edit(Span(start, end)))

    def edits(self) -> Iterator[Edit]:
        yield from self._edits
        element = self._element
        old_name = Span(0, len(element.name))
        added = "".join(f" {name}={quoteattr(value)}" for name, value in self._added.items())
        if added or self._name != element.name:
            yield Edit(old_name.shifted(element.start + len("<")), self._name + added)
        if self._name != element.name and self._tree.has_end_tag(element):
            yield Edit(old_name.shifted(element.content_end + len("</")), self._name)

    def _rdf_attribute(self, local: str) -> str | None:
        """Return the tag's spelling of one of RDF's own attributes, or None if it lacks it."""
        namespaces = self._element.scope.namespaces
        for name in self._spans:
            prefix, _, rest = name.rpartition(":")
            if rest == local and (not prefix or namespaces.get(prefix) == RDF):
                return name
        return None

    def _rdf_name(self, local: str) -> str:
        """Return a name in RDF's namespace, with the file's own prefix.

        One is declared if need be.
        """
        namespaces = self._element.scope.namespaces
        prefix = next((prefix for prefix, iri in namespaces.items() if prefix and iri == RDF), None)
        if prefix is None:
            prefix = "rdf"
            while prefix in namespaces:
                prefix += "_"
            self._added[f"xmlns:{prefix}"] = RDF
        return f"{prefix}:{local}"
