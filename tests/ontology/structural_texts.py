"""Small files in functional syntax, OWL/XML and Manchester syntax, for tests."""

from pathlib import Path

import pytest

from dlprograms.ontology.model import OWL
from dlprograms.text.errors import MalformedFileError
from ontology.rdfxml_texts import BASE, NS, fact, read_text

SAMPLES = Path(__file__).parent / "samples"


def functional(body):
    return f"Prefix(:=<{NS}>)\nOntology(<{BASE}>\n{body}\n)\n"


def owl_xml(body):
    root = f'<Ontology xmlns="{OWL}" xml:base="{BASE}" ontologyIRI="{BASE}">'
    return f'{root}\n<Prefix name="" IRI="{NS}"/>\n{body}\n</Ontology>\n'


def manchester(body):
    return f"Prefix: : <{NS}>\nOntology: <{BASE}>\n{body}\n"


def said(text):
    content = read_text(text).content
    return [*content.axioms, *content.assertions]


def places(text, item):
    return [text[start:end] for start, end in read_text(text).locate(item)]


def changed(text, delete=(), add=()):
    return read_text(text).change([*map(fact, delete)], [*map(fact, add)]).new_text


def check_refused(text, message, underlined):
    with pytest.raises(MalformedFileError, match=message) as refusal:
        read_text(text)
    assert text[slice(*refusal.value.span)] == underlined
