"""The tokens of "RDF 1.1 Turtle", section 6.5: where each ends, not whether it is well formed."""

import re

COMMENT = r"\#[^\r\n]*+"
IRI = r'<[^<>"\x00-\x20]*+>'
STRING = "|".join(
    rf"{q}{q}{q}(?:[^{q}\\]++|\\.|{q}(?!{q}{q}))*+{q}{q}{q}"
    rf"|(?!{q}{q}{q}){q}(?:[^{q}\\\r\n]++|\\.)*+{q}"
    for q in "\"'"
)

_GAP = rf"(?:\s++|{COMMENT})*+"
# These are \w, the hyphen and all beyond ASCII. Listing those takes very long to compile.
_LETTER = r"[^\x00-,./:-@\[-^`{-\x7f]"
_WORD = rf"{_LETTER}++(?:\.++{_LETTER}++)*+"
_LOCAL_PART = rf"(?:{_LETTER}++|[:%]|\\.)++"
_NAME = rf"(?:{_WORD})?:(?:(?!-){_LOCAL_PART}(?:\.++{_LOCAL_PART})*+)?"
_NUMBER = r"[+-]?(?:(?:\d++\.?\d*+|\.\d++)[eE][+-]?\d++|\d*+\.\d++|\d++)"
_LANGUAGE = r"@[A-Za-z]++(?:--?[A-Za-z0-9]++)*+"
_LITERAL = rf"(?:{STRING})(?:{_GAP}(?:{_LANGUAGE}|\^\^{_GAP}(?:{IRI}|{_NAME})))?"

TOKEN = re.compile(
    rf"{IRI}|_:{_WORD}|{_NUMBER}|{_NAME}|@?{_WORD}|{_LITERAL}|{COMMENT}|\S", re.ASCII
)
