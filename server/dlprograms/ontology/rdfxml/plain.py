"""A quick check that a file keeps to the part of RDF/XML that owlready2 reads correctly.

owlready2 drops property attributes and inherited languages, misreads `rdf:li`, inner bases, empty
collections and other parse types, guesses at blank nodes in annotations, strips the last slash of
an IRI, and can loop for ever on a relative one. It also accepts much that RDF/XML forbids. So the
check lists what is allowed, not what is known to fail. Well-formedness is left to expat.
"""

import re
from enum import Enum, auto

from dlprograms.ontology.model import RDF
from dlprograms.ontology.rdf.iris import SCHEME, is_absolute
from dlprograms.ontology.xml.prolog import Prolog


class _Expecting(Enum):
    NODES = auto()
    ONE_NODE = auto()
    PROPERTIES = auto()
    END_TAG = auto()


_SPACE = r"[ \t\r\n]"
_GAP = rf"{_SPACE}*+(?:<!--(?:[^-]++|-(?!->))*+-->{_SPACE}*+)*+"
_TEXT = r"[^<]*+(?:<!\[CDATA\[(?:[^]]++|](?!]>))*+]]>[^<]*+)*+"
_END_TAG = r"</[^>]++>"


def is_plain(text: str, prolog: Prolog, file_iri: str) -> bool:
    root = prolog.root
    prefixes = [prefix for prefix, iri in root.namespaces.items() if iri == RDF]
    base = root.attributes.get("xml:base", file_iri)
    return (
        len(prefixes) == 1
        and root.name == f"{prefixes[0]}:RDF"
        and all(name.startswith(("xmlns", "xml:base")) for name in root.attributes)
        and all(map(is_absolute, (base, *root.namespaces.values())))
        and not prolog.declares_attributes
        and not any("<" in entity or "&#" in entity for entity in prolog.entities.values())
        and not _may_hide_a_last_slash(text, prolog)
        and _follows(_grammar(prefixes[0], base, prolog), text, root.span.end)
    )


def _may_hide_a_last_slash(text: str, prolog: Prolog) -> bool:
    names = [name for name, entity in prolog.entities.items() if entity[-1:] in ("", "/")]
    references = "|".join(["#0*47", "#x0*2[fF]", *map(re.escape, names)])
    # A namespace, which may well end so, stands in the root's tag.
    return bool(re.compile(rf"""&(?:{references});["']""").search(text, prolog.root.span.end))


def _grammar(prefix: str, base: str, prolog: Prolog) -> dict[_Expecting, re.Pattern[str]]:
    """For each state, a pattern that skips all that is flat and then takes one more tag."""
    rdf = re.escape(prefix) + ":"
    entities = [re.escape(name) for name, entity in prolog.entities.items() if is_absolute(entity)]
    absolute = "|".join([SCHEME, *(f"&{name};" for name in entities)])
    if "#" in base or base.endswith("/"):
        iri, identifier = _quoted(absolute), "(?!)"
    else:
        iri, identifier = _quoted(absolute + "|#", or_empty=True), _quoted(r"\w")

    name = r"[^ \t\r\n/>!?]++"
    if "" not in prolog.root.namespaces:
        name = r"[^ \t\r\n/>!?:]++:" + name
    node_name = rf"(?!{rdf}(?!(?:Description|Property|List)[\s/>])){name}"
    property_name = rf"(?!{rdf}(?!(?:type|first|rest|value)[\s/>])){name}"
    label = rf"nodeID={_quoted('[A-Za-z_]')}"

    node = rf"<{node_name}(?:{_SPACE}++{rdf}(?:about={iri}|ID={identifier}|{label}))?+{_SPACE}*+"
    link = rf"{_SPACE}++{rdf}(?:resource={iri}|{label}){_SPACE}*+(?:/>|>{_SPACE}*+{_END_TAG})"
    literal = (
        rf"(?:{_SPACE}++(?:{rdf}datatype={_quoted(absolute)}|xml:lang={_quoted('[A-Za-z]')}))?+"
        rf"{_SPACE}*+(?:/>|>{_TEXT}{_END_TAG})"
    )
    flat_properties = rf"{_GAP}(?:<{property_name}(?:{link}|{literal}){_GAP})*+"
    flat_nodes = rf"{_GAP}(?:{node}(?:/>|>{flat_properties}{_END_TAG}){_GAP})*+"
    parent = rf"<(?![^\s>]*?annotated){property_name}"
    collection = rf"""{_SPACE}++{rdf}parseType=(?:"Collection"|'Collection')"""
    return {
        _Expecting.NODES: re.compile(rf"{flat_nodes}(?:{_END_TAG}|(?P<PROPERTIES>{node}>))"),
        _Expecting.ONE_NODE: re.compile(rf"{_GAP}{node}(?:/>{_GAP}{_END_TAG}|(?P<PROPERTIES>>))"),
        _Expecting.PROPERTIES: re.compile(
            rf"{flat_properties}(?:{_END_TAG}|{parent}(?:(?P<ONE_NODE>{_SPACE}*+>)"
            rf"|(?P<NODES>{collection}{_SPACE}*+>(?!{_GAP}</))))"
        ),
        _Expecting.END_TAG: re.compile(_GAP + _END_TAG),
    }


def _quoted(start: str, *, or_empty: bool = False) -> str:
    """An attribute's value that begins with `start` and does not end with a slash."""
    optional = "?+" if or_empty else ""
    values = (rf"{quote}(?:(?:{start})[^{quote}]*+(?<!/)){optional}{quote}" for quote in "\"'")
    return f"(?:{'|'.join(values)})"


def _follows(grammar: dict[_Expecting, re.Pattern[str]], text: str, position: int) -> bool:
    """Run the grammar. A named group opens an element, and any other match closes one."""
    stack = [_Expecting.NODES]
    while stack:
        step = grammar[stack[-1]].match(text, position)
        if step is None:
            return False
        position = step.end()
        if step.lastgroup is None:
            stack.pop()
            continue
        if stack[-1] is _Expecting.ONE_NODE:
            stack[-1] = _Expecting.END_TAG
        stack.append(_Expecting[step.lastgroup])
    return True
