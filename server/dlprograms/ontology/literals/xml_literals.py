"""The canonical spelling of an rdf:XMLLiteral: Exclusive XML Canonicalization, with comments.

The standard library's `canonicalize` escapes comments anew at each pass, mixes up two prefixes of
one namespace, and cannot be told of the namespaces around a fragment.
"""

from collections.abc import Mapping
from typing import NamedTuple
from xml.parsers import expat

from dlprograms.ontology.model import XML_NAMESPACE

_IN_TEXT = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", "\r": "&#xD;"})
_IN_AN_ATTRIBUTE = str.maketrans(
    {"&": "&amp;", "<": "&lt;", '"': "&quot;", "\t": "&#x9;", "\n": "&#xA;", "\r": "&#xD;"}
)


class _Namespaces(NamedTuple):
    """The namespaces in scope, and those already in the output, by prefix.

    The default namespace has the empty prefix.
    """

    declared: Mapping[str, str]
    written: Mapping[str, str]


class CanonicalXml:
    """Writes the events of an expat parser as canonical XML.

    `namespaces` are those that are declared around the fragment.
    """

    def __init__(self, namespaces: Mapping[str, str]) -> None:
        built_in = {"": "", "xml": XML_NAMESPACE}
        self._scopes = [_Namespaces({**built_in, **namespaces}, built_in)]
        self._parts: list[str] = []
        self.lacks_a_namespace = False

    def __str__(self) -> str:
        return "".join(self._parts)

    @property
    def depth(self) -> int:
        """How many elements are open."""
        return len(self._scopes) - 1

    def start(self, name: str, attributes: Mapping[str, str]) -> None:
        own = {n: v for n, v in attributes.items() if n.partition(":")[0] != "xmlns"}
        declared, written = self._scopes[-1]
        declared = {**declared, **{n[6:]: v for n, v in attributes.items() if n not in own}}
        used = sorted({_prefix(name), *filter(None, map(_prefix, own))})
        self.lacks_a_namespace |= any(prefix and not declared.get(prefix) for prefix in used)
        new = {p: declared[p] for p in used if declared.get(p) != written.get(p)}
        self._scopes.append(_Namespaces(declared, {**written, **new}))

        def order(attribute: str) -> tuple[str, str]:
            prefix, _, local = attribute.rpartition(":")
            return prefix and declared.get(prefix, ""), local

        pairs = [(f"xmlns:{prefix}".rstrip(":"), namespace) for prefix, namespace in new.items()]
        pairs += ((attribute, own[attribute]) for attribute in sorted(own, key=order))
        text = "".join(f' {key}="{value.translate(_IN_AN_ATTRIBUTE)}"' for key, value in pairs)
        self._parts.append(f"<{name}{text}>")

    def end(self, name: str) -> None:
        self._scopes.pop()
        self._parts.append(f"</{name}>")

    def text(self, text: str) -> None:
        self._parts.append(text.translate(_IN_TEXT))

    def comment(self, text: str) -> None:
        self._parts.append(f"<!--{text}-->")

    def instruction(self, target: str, data: str) -> None:
        self._parts.append(f"<?{target} {data}?>" if data else f"<?{target}?>")


def canonical_xml(text: str) -> str | None:
    """Return some XML content in canonical form, or None if it is not well-formed."""
    writer, parser = CanonicalXml({}), expat.ParserCreate()
    parser.StartElementHandler, parser.EndElementHandler = writer.start, writer.end
    parser.CharacterDataHandler, parser.CommentHandler = writer.text, writer.comment
    parser.ProcessingInstructionHandler = writer.instruction
    try:
        parser.Parse(f"<all>{text}</all>", True)
    except (expat.ExpatError, UnicodeError):
        return None
    return None if writer.lacks_a_namespace else str(writer)[len("<all>") : -len("</all>")]


def _prefix(name: str) -> str:
    return name.rpartition(":")[0]
