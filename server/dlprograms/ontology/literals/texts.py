"""Strings and the types derived from them, tagged strings, truth values and binary data."""

import re

from dlprograms.ontology.model import LANG_STRING, RDF, XSD, Literal

STRING, BOOLEAN, URI = XSD + "string", XSD + "boolean", XSD + "anyURI"
PLAIN, TAGGED = RDF + "PlainLiteral", LANG_STRING
HEX, BASE64 = BINARY = (XSD + "hexBinary", XSD + "base64Binary")

WHITE_SPACE = " \t\n\r"
"""The white space of XML, which may stand around any literal that is not a string."""
NAME_START = (
    "__AZaz\xc0\xd6\xd8\xf6\xf8\u02ff\u0370\u037d\u037f\u1fff\u200c\u200d\u2070\u218f"
    "\u2c00\u2fef\u3001\ud7ff\uf900\ufdcf\ufdf0\ufffd\U00010000\U000effff"
)
"""The first and last of each run of characters that can start an XML name, but for the colon."""
NAME_REST = "-.09\xb7\xb7\u0300\u036f\u203f\u2040"
"""The runs of characters that can only continue an XML name, in the same form."""


def _runs(ends: str) -> str:
    pairs = zip(ends[::2], ends[1::2], strict=True)
    return "".join(f"{re.escape(first)}-{re.escape(last)}" for first, last in pairs)


_START, _PART = _runs(NAME_START), _runs(NAME_START + NAME_REST)
_TAG = "[a-zA-Z]{1,8}(?:-[a-zA-Z0-9]{1,8})*"
DERIVED_STRINGS = {
    XSD + "normalizedString": r"[^\t\n\r]*",
    XSD + "token": r"(?:[^ \t\n\r]+(?: [^ \t\n\r]+)*)?",
    XSD + "language": _TAG,
    XSD + "Name": f"[:{_START}][:{_PART}]*",
    XSD + "NCName": f"[{_START}][{_PART}]*",
    XSD + "NMTOKEN": f"[:{_PART}]+",
}
_TRUTH = {"true": "true", "1": "true", "false": "false", "0": "false"}
_WITHOUT_SPACE = str.maketrans("", "", WHITE_SPACE)
_BASE64 = "[A-Za-z0-9+/]*(?:[AEIMQUYcgkosw048]=|[AQgw]==)?"


def canonical_derived(literal: Literal) -> Literal | None:
    form = DERIVED_STRINGS[literal.datatype]
    return Literal(literal.text) if re.fullmatch(form, literal.text) else None


def canonical_tagged(literal: Literal) -> Literal | None:
    text, _, language = literal
    return Literal(text, TAGGED, language.lower()) if re.fullmatch(_TAG, language) else None


def canonical_plain(literal: Literal) -> Literal | None:
    """Return the string in an rdf:PlainLiteral. Protégé 4 leaves out the `@` if there is no tag."""
    text, mark, language = literal.text.rpartition("@")
    if mark and language:
        return canonical_tagged(Literal(text, TAGGED, language))
    return Literal(text if mark else literal.text)


def canonical_boolean(literal: Literal) -> Literal | None:
    truth = _TRUTH.get(literal.text.strip(WHITE_SPACE))
    return Literal(truth, BOOLEAN) if truth else None


def canonical_hex(literal: Literal) -> Literal | None:
    text = literal.text.strip(WHITE_SPACE)
    is_whole = len(text) % 2 == 0 and re.fullmatch("[0-9a-fA-F]*", text)
    return Literal(text.upper(), HEX) if is_whole else None


def canonical_base64(literal: Literal) -> Literal | None:
    text = literal.text.translate(_WITHOUT_SPACE)
    return Literal(text, BASE64) if len(text) % 4 == 0 and re.fullmatch(_BASE64, text) else None


def as_text(literal: Literal) -> str:
    """Return what rules see of a literal that is no integer: its text, with any language tag."""
    return f"{literal.text}@{literal.language}" if literal.language else literal.text
