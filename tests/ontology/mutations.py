"""Valid files in every format and in odd layouts, and random damage to their bytes and tokens."""

import codecs
import gzip
import json
import re

import pyoxigraph as ox

from dlprograms.ontology.model import OWL, RDF, RDFS, XSD
from ontology import rdfxml_generator, structural_generator, turtle_texts
from ontology.structural_texts import SAMPLES
from ontology.test_rdf_changes import as_n_triples

SUFFIXES = ("ttl", "nt", "owl", "owx", "ofn", "omn", "obo", "jsonld")

_TOKEN = re.compile(r'<(?:http|#)[^<>\s]*>|"[^"<\n]*"|[\w:-]+|\s+|.', re.DOTALL)
_CHARACTERS = [
    *"\0\1\x0b\x0c\x1a\x7f\x85\xa0\u2028\ufeff\ufffe\r\n\t é日🙂²İ",
    *"\\\"'<>&#%!{}[]():;,.@^_|/-=",
]
_INSIDE = [
    *(r"\u0000", r"\ud800", r"\U00110000", r"\u003E", r"\u0020", r"\n", "\\\\", "\\\n"),
    *("&#0;", "&#13;", "&#10;", "&#x1F642;", "&amp;", "&lt;", "&quot;", "<!--c-->", "<![CDATA[]]>"),
    *("%00", "%zz", "../", "//[", "file:", "_:", "9" * 5000),
]
_VOCABULARY = {
    OWL: """Thing Nothing Class Ontology imports sameAs differentFrom topObjectProperty inverseOf
        bottomDataProperty AnnotationProperty Axiom onProperty hasValue oneOf members""",
    RDF: "type nil first rest li XMLLiteral langString PlainLiteral",
    RDFS: "label Literal Datatype subClassOf range",
    XSD: "string int dateTime double pattern minInclusive",
}
_XML_SPELLINGS = [
    (r"""(?<=\w)="([^"'<]*)\"""", [r"='\1'", r'\n= "\1"']),
    (r"(?<=\")/>", [" />", r"\n/>"]),
    (r"<([\w:]+)( [^<>]*)/>", [r"<\1\2></\1>", r"<\1\2><!--<a>--></\1\n>"]),
    (r"</[\w:]+>", [r"\g<0><?pi <a/> ?>", r"<!--></a>-->\g<0>"]),
    (r">([^<>&\s]+)</", [r"><![CDATA[\1]]></", r"><!---->\1</"]),
    (r'(?<==")#', ["&#35;", "&#x23;"]),
]
"""Other ways to write the same XML."""
_BUILT_IN = [(space, name) for space, names in _VOCABULARY.items() for name in names.split()]
_PREFIXES = {OWL: "owl", RDF: "rdf", RDFS: "rdfs", XSD: "xsd"}


def valid_text(random, suffix):
    sample = SAMPLES / f"whole.{suffix}"
    if suffix == "obo" or (sample.exists() and random.random() < 0.3):
        text = sample.read_text(encoding="utf-8")
    elif suffix == "owl":
        text = rdfxml_generator.Writer(random).file()
    elif suffix in ("ttl", "nt", "jsonld"):
        text = turtle_texts.Writer(random).file()
        text = text if suffix == "ttl" else as_n_triples(text)
        if suffix == "jsonld":
            quads = ox.parse(text, ox.RdfFormat.N_TRIPLES)
            value = json.loads(ox.serialize(quads, format=ox.RdfFormat.JSON_LD))
            text = json.dumps(value, indent=random.choice([None, 0, "\t"]))
    else:
        writer = structural_generator.Writer(random)
        write = {"owx": writer.owl_xml, "ofn": writer.functional, "omn": writer.manchester}[suffix]
        text = write(structural_generator.random_assertions(random, 8))
    if suffix in ("owl", "owx"):
        text = _in_odd_xml(random, text)
    return _in_odd_layout(random, text)


def _in_odd_xml(random, text):
    pattern, ways = random.choice(_XML_SPELLINGS)
    start = text.index("<Ontology" if "<Ontology" in text else "<rdf:RDF")

    def respelled(found):
        return found.expand(random.choice(ways)) if random.random() < 0.3 else found[0]

    return text[:start] + re.sub(pattern, respelled, text[start:])


def _with_declarations(random, text):
    """XML in which the DOCTYPE supplies a part of the text, or an attribute."""
    parts = list(
        re.finditer(r"<\w[^<>']*/>|<(\w[\w:]*)[^<>']*>[^<']*</\1>|(?<=\")[^\"'<]*(?=\"/?>)", text)
    )
    if not parts:
        return text
    part = random.choice(parts)
    name = random.choice(re.findall(r"<(\w[\w:]*)", text) or ["a"])
    attribute = random.choice(["IRI", "rdf:about", "rdf:resource", "xml:base", "xml:lang", "o:d"])
    declarations = f"<!ENTITY part '{part[0]}'>"
    declarations += random.choice(["", "", f'<!ATTLIST {name} {attribute} CDATA "#z">'])
    text = text[: part.start()] + "&part;" + text[part.end() :]
    if "]>" in text:
        return text.replace("]>", declarations + "]>", 1)
    return re.sub(r"(?=<\w)", lambda _: f"<!DOCTYPE r [{declarations}]>", text, count=1)


def _in_odd_layout(random, text):
    match random.randrange(8):
        case 0:
            return re.sub(r"\r?\n", "\r", text)
        case 1:
            return re.sub(r"\r?\n", lambda _: random.choice(["\n", "\r\n", " \t\n\n"]), text)
        case 2:
            return text.rstrip()
        case 3:
            return re.sub(r"\n[ \t]+", "\n", text)
    return text


def encoded(random, text):
    """The bytes of a file, in one of the encodings that need no declaration."""
    marks = [(codecs.BOM_UTF8, "utf-8"), (codecs.BOM_UTF16_BE, "utf-16-be")]
    bom, encoding = random.choice([(b"", "utf-8")] * 8 + marks)
    data = bom + text.encode(encoding)
    return gzip.compress(data, mtime=0) if random.random() < 0.03 else data


def with_damaged_bytes(random, data):
    start = random.randrange(len(data))
    other = random.randrange(len(data))
    new = random.choice(
        [
            b"",
            random.randbytes(1),
            bytes([data[start] ^ 1 << random.randrange(7)]),
            random.choice(_CHARACTERS).encode(),
            data[other : other + random.randint(1, 60)],
        ]
    )
    return data[:start] + new + data[start + random.choice([0, 0, 1, 1, 1, 8, len(data)]) :]


def with_damaged_tokens(random, text):
    if re.search("<rdf:RDF|<Ontology", text) and random.random() < 0.3:
        return _with_declarations(random, text)
    tokens = _TOKEN.findall(text)
    for _ in range(random.choice([1, 1, 2, 3])):
        words = [at for at, token in enumerate(tokens) if len(token.strip()) > 1]
        at = random.choice(words if words and random.random() < 0.8 else range(len(tokens)))
        old = tokens[at]
        new = _changed(random, old, tokens)
        if random.random() < 0.3 and len(old.strip()) > 1:
            tokens = [new if token == old else token for token in tokens]
        else:
            tokens[at] = new
    return "".join(tokens)


def _changed(random, token, tokens):
    """Most changes keep a token's kind, so that the text has a chance to stay well formed."""
    opening, closing = (token[0], token[-1]) if token[:1] in ("<", '"') else ("", "")
    match random.randrange(7):
        case 0:
            return random.choice(["", opening + closing, f"{token} {token}"])
        case 1 | 2:
            at = random.randint(len(opening), max(len(opening), len(token) - len(closing)))
            return token[:at] + random.choice(random.choice([_CHARACTERS, _INSIDE])) + token[at:]
        case 3:
            space, name = random.choice(_BUILT_IN)
            return f"{opening}{space}{name}{closing}" if opening else f"{_PREFIXES[space]}:{name}"
        case 4:
            return random.choice(tokens)
    return random.choice([other for other in tokens if other[:1] == token[:1]])
