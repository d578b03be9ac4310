"""Where names stand in Turtle and N-Triples."""

import re
from collections.abc import Iterator

from dlprograms.ontology.mentions import Mention
from dlprograms.ontology.rdf.iris import resolve
from dlprograms.ontology.turtle.tokens import TOKEN
from dlprograms.text.source import Span

_IRI_ESCAPE = re.compile(r"\\(?:u([0-9A-Fa-f]{4})|U([0-9A-Fa-f]{8}))")
_NAME_ESCAPE = re.compile(r"\\(.)", re.DOTALL)


def find_mentions(text: str, base: str) -> Iterator[Mention]:
    """Yield the mentions of names in a well-formed text. A statement declares its subject."""
    tokens = (token for token in TOKEN.finditer(text) if not token[0].startswith("#"))
    prefixes: dict[str, str] = {}
    is_subject = True

    def iri_of(written: str) -> str:
        if written[0] == "<":
            plain = _IRI_ESCAPE.sub(lambda e: chr(int(e[1] or e[2], 16)), written[1:-1])
            return resolve(plain, base)
        prefix, _, local = _NAME_ESCAPE.sub(r"\1", written).partition(":")
        return prefixes.get(prefix, "") + local

    for token in tokens:
        match token[0].lower().removeprefix("@"):
            case "prefix":
                prefix = next(tokens)[0].removesuffix(":")
                prefixes[prefix] = iri_of(next(tokens)[0])
            case "base":
                base = iri_of(next(tokens)[0])
            case written:
                if written.startswith("<") or (":" in written and written[0] not in "\"'_"):
                    yield Mention(iri_of(token[0]), Span(*token.span()), is_subject)
                is_subject = written == "."
