"""A walk over the whole grammar of "RDF 1.1 XML Syntax", section 7, that keeps every position.

An `rdf:ID` on a property element would reify its triple. That means nothing in OWL and is skipped.
"""

from dataclasses import dataclass, field
from enum import Enum, auto
from itertools import count

from dlprograms.ontology.model import RDF, Literal, Value
from dlprograms.ontology.rdf.graph import Triple
from dlprograms.ontology.rdf.iris import resolve
from dlprograms.ontology.rdf.vocabulary import FIRST, NIL, REST, TYPE
from dlprograms.ontology.rdfxml.tree import Element, Scope, Tree
from dlprograms.ontology.xml.parser import Parser
from dlprograms.ontology.xml.tags import declared_namespaces, start_tag
from dlprograms.text.errors import MalformedFileError

_SYNTAX = {
    RDF + name: name for name in ("about", "ID", "nodeID", "resource", "datatype", "parseType")
}
_OBSOLETE = {RDF + name for name in ("aboutEach", "aboutEachPrefix", "bagID")}
_NEVER_NAMES = {RDF + "RDF", *_SYNTAX, *_OBSOLETE}
_DESCRIPTION, _LI = RDF + "Description", RDF + "li"


class _Content(Enum):
    """What an open element may hold."""

    NODES = auto()
    PROPERTIES = auto()
    NODE_OR_TEXT = auto()
    TEXT = auto()
    XML = auto()
    NOTHING = auto()


@dataclass(slots=True)
class _Open:
    element: Element
    content: _Content
    subject: str = ""
    predicate: str = ""
    datatype: str = ""
    text: list[str] = field(default_factory=list)
    items: int = 0
    """How many `rdf:li` it has held."""


def walk(text: str, file_iri: str) -> Tree:
    """Raises MalformedFileError where the text is not RDF/XML. Its prolog must have been read."""
    return _Walk(text, file_iri).run()


class _Walk:
    def __init__(self, text: str, file_iri: str) -> None:
        self._text = text
        self._file_scope = Scope(file_iri)
        self._parser = Parser(text)
        self._stack: list[_Open] = []
        self._depth_in_literal = 0
        self._elements: list[Element] = []
        self._triples: list[Triple] = []
        self._namespaces: dict[str, str] = {}
        self._comments: dict[Element, list[int]] = {}
        self._blank_numbers = count(1)

    def run(self) -> Tree:
        handlers = self._parser.expat
        handlers.StartElementHandler = self._on_start
        handlers.EndElementHandler = self._on_end
        handlers.CharacterDataHandler = self._on_text
        handlers.CommentHandler = self._on_comment
        self._parser.run()
        root = self._elements[0]
        has_wrapper = root.node is None
        outer = root.scope if has_wrapper else self._file_scope
        return Tree(
            self._text,
            root,
            has_wrapper,
            outer,
            self._elements,
            self._triples,
            self._namespaces,
            self._comments,
        )

    def _on_start(self, name: str, attributes: dict[str, str]) -> None:
        around = self._stack[-1] if self._stack else None
        if around and around.content is _Content.XML:
            self._depth_in_literal += 1
            return
        parent = around.element if around else None
        scope = parent.scope if parent else self._file_scope
        for attribute in attributes:
            if attribute.startswith("xml"):
                scope = self._inner_scope(scope, attributes)
                break
        element = Element(name, self._parser.offset(), scope, parent)
        self._elements.append(element)
        if parent:
            parent.children.append(element)

        iri = self._iri(name, element)
        if around is None and iri == RDF + "RDF":
            self._stack.append(_Open(element, _Content.NODES))
        elif around and around.content is _Content.PROPERTIES:
            self._stack.append(self._open_property(element, iri, attributes, around))
        else:
            self._stack.append(self._open_node(element, iri, attributes, around))

    def _open_node(
        self, element: Element, iri: str, attributes: dict[str, str], around: _Open | None
    ) -> _Open:
        if iri in _NEVER_NAMES or iri == _LI:
            raise self._error(element, "cannot stand where an individual or a class is expected")
        syntax, properties = self._sorted(attributes, element)
        if wrong := syntax.keys() - {"about", "ID", "nodeID"}:
            raise self._error(element, f"stands for a node here, so it takes no rdf:{min(wrong)}")
        if len(syntax) > 1:
            raise self._error(element, "takes only one of rdf:about, rdf:ID and rdf:nodeID")
        element.node = node = self._identified(syntax, "about", element) or self._new_blank()

        if around and around.content is not _Content.NODES:
            if around.content is not _Content.NODE_OR_TEXT or "".join(around.text).strip():
                raise self._error(
                    element,
                    f"cannot stand in <{around.element.name}>, which has a value already. "
                    "Repeat the property for each value",
                )
            around.content = _Content.NOTHING
            self._state(around, node)
        if iri != _DESCRIPTION:
            element.triple = (node, TYPE, iri)
            self._triples.append(element.triple)
        if properties:
            self._state_attributes(element, node, properties)
        return _Open(element, _Content.PROPERTIES)

    def _open_property(
        self, element: Element, iri: str, attributes: dict[str, str], around: _Open
    ) -> _Open:
        if iri in _NEVER_NAMES or iri == _DESCRIPTION:
            raise self._error(element, "cannot stand where a property is expected")
        if iri == _LI:
            around.items += 1
            iri = f"{RDF}_{around.items}"
        element.is_property = True
        syntax, properties = self._sorted(attributes, element)
        syntax.pop("ID", None)
        if "about" in syntax:
            raise self._error(
                element, "is a property here, so it takes rdf:resource, not rdf:about"
            )
        if len(syntax) > 1 or (properties and syntax.keys() & {"parseType", "datatype"}):
            raise self._error(element, "has attributes that cannot be used together")

        opened = _Open(element, _Content.NODE_OR_TEXT, around.element.node or "", iri)
        if (node := self._identified(syntax, "resource", element)) or properties:
            element.node = node = node or self._new_blank()
            opened.content = _Content.NOTHING
            self._state(opened, node)
            if properties:
                self._state_attributes(element, node, properties)
        elif "datatype" in syntax:
            opened.content = _Content.TEXT
            opened.datatype = resolve(syntax["datatype"], element.scope.base)
        elif syntax.get("parseType") == "Resource":
            element.node = self._new_blank()
            opened.content = _Content.PROPERTIES
            self._state(opened, element.node)
        elif "parseType" in syntax:
            opened.content = _Content.NODES if syntax["parseType"] == "Collection" else _Content.XML
        return opened

    def _on_end(self, _name: str) -> None:
        if self._depth_in_literal:
            self._depth_in_literal -= 1
            return
        closed = self._stack.pop()
        element = closed.element
        element.content_end = self._parser.offset()
        if element.triple or not element.is_property:
            return
        if closed.content is _Content.NODES:
            self._state(closed, self._new_list([child.node or "" for child in element.children]))
        elif closed.content is _Content.XML:
            self._state(closed, Literal(self._markup_within(element), RDF + "XMLLiteral"))
        elif closed.datatype:
            self._state(closed, Literal("".join(closed.text), closed.datatype))
        else:
            self._state(closed, _plain_literal("".join(closed.text), element.scope))

    def _on_text(self, text: str) -> None:
        around = self._stack[-1]
        if around.content is _Content.NODE_OR_TEXT or around.content is _Content.TEXT:
            around.text.append(text)
        elif not text.isspace() and around.content is not _Content.XML:
            excerpt = " ".join(text.split())[:30]
            raise self._error(around.element, f'holds the text "{excerpt}", where none may stand')

    def _on_comment(self, _text: str) -> None:
        if self._stack and self._stack[-1].content is not _Content.XML:
            self._comments.setdefault(self._stack[-1].element, []).append(self._parser.offset())

    def _state(self, opened: _Open, value: Value) -> None:
        opened.element.triple = (opened.subject, opened.predicate, value)
        self._triples.append(opened.element.triple)

    def _state_attributes(self, element: Element, node: str, properties: dict[str, str]) -> None:
        stated = []
        for name, text in properties.items():
            predicate, scope = self._attribute_iri(name, element), element.scope
            value = resolve(text, scope.base) if predicate == TYPE else _plain_literal(text, scope)
            stated.append((name, (node, predicate, value)))
        element.attributes = stated
        self._triples += (triple for _, triple in stated)

    def _new_list(self, members: list[str]) -> str:
        cells = [*(self._new_blank() for _ in members), NIL]
        for cell, member, rest in zip(cells, members, cells[1:], strict=False):
            self._triples += [(cell, FIRST, member), (cell, REST, rest)]
        return cells[0]

    def _new_blank(self) -> str:
        return f"_:{next(self._blank_numbers)}"

    def _identified(self, syntax: dict[str, str], attribute: str, element: Element) -> str | None:
        """The node that the attributes name, if they name one."""
        if attribute in syntax:
            return resolve(syntax[attribute], element.scope.base)
        if "ID" in syntax:
            return resolve("#" + syntax["ID"], element.scope.base)
        if "nodeID" in syntax:
            # A label should not begin with a digit. If it does, it must differ from our numbers.
            label = syntax["nodeID"]
            return f"_:0{label}" if label[:1].isdigit() else f"_:{label}"
        return None

    def _sorted(
        self, attributes: dict[str, str], element: Element
    ) -> tuple[dict[str, str], dict[str, str]]:
        """RDF's own attributes by their local names, and property attributes as written."""
        syntax, properties = {}, {}
        for name, value in attributes.items():
            if name.startswith("xml"):
                continue
            iri = self._attribute_iri(name, element)
            if iri in _SYNTAX:
                syntax[_SYNTAX[iri]] = value
            elif iri in _NEVER_NAMES or iri in (_LI, _DESCRIPTION):
                raise self._error(element, f"cannot have the attribute {name}")
            else:
                properties[name] = value
        return syntax, properties

    def _attribute_iri(self, name: str, element: Element) -> str:
        if ":" in name:
            return self._iri(name, element)
        if RDF + name in _SYNTAX or name == "type":  # The 1999 syntax allowed these bare.
            return RDF + name
        raise self._error(element, f"has the attribute {name}, which needs a prefix")

    def _iri(self, name: str, element: Element) -> str:
        scope = element.scope
        if name not in scope.iris:
            prefix, _, local = name.rpartition(":")
            if not scope.namespaces.get(prefix):
                declaration = f"xmlns:{prefix}" if prefix else "xmlns"
                raise self._error(
                    element, f"uses the name {name}, but {declaration} is not declared"
                )
            scope.iris[name] = resolve(scope.namespaces[prefix] + local, scope.base)
        return scope.iris[name]

    def _inner_scope(self, outer: Scope, attributes: dict[str, str]) -> Scope:
        base = (
            resolve(attributes["xml:base"], outer.base) if "xml:base" in attributes else outer.base
        )
        language = attributes.get("xml:lang", outer.language)
        declared = declared_namespaces(attributes)
        if not declared and base == outer.base:
            return Scope(base, language, outer.namespaces, outer.iris)
        for prefix, namespace in declared.items():
            if namespace:
                self._namespaces.setdefault(prefix, namespace)
        return Scope(base, language, {**outer.namespaces, **declared})

    def _markup_within(self, element: Element) -> str:
        if self._text[element.start] == "&":
            raise self._error(element, "holds XML as its value, which cannot come from an entity")
        markup = self._text[start_tag(self._text, element.start).end : element.content_end]
        return markup.replace("\r\n", "\n")

    def _error(self, element: Element, complaint: str) -> MalformedFileError:
        span = start_tag(self._text, element.start)
        return MalformedFileError(f"<{element.name}> {complaint}.", span)


def _plain_literal(text: str, scope: Scope) -> Literal:
    return Literal(text, RDF + "langString", scope.language) if scope.language else Literal(text)
