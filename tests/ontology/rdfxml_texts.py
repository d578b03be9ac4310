"""Small RDF/XML files for tests, and short names for what they say."""

from pathlib import Path

from dlprograms.ontology.formats import read_document
from dlprograms.ontology.model import OWL, RDF, RDFS, XSD, Assertion, Literal, Named, Role
from dlprograms.text.source import Source

BASE = "http://example.org/o"
NS = BASE + "#"
PATH = Path("/ontologies/o.owl")
NAMESPACES = (
    f'xmlns="{NS}" xmlns:rdf="{RDF}" xmlns:rdfs="{RDFS}" xmlns:owl="{OWL}" xmlns:xsd="{XSD}"'
)

A, B, C = (Named(NS + name) for name in "ABC")
R, S, T = (Role(NS + name) for name in "rst")


def file_text(body, doctype=""):
    return f'{doctype}<rdf:RDF {NAMESPACES} xml:base="{BASE}">\n{body}\n</rdf:RDF>\n'


def read_text(text, previous=None):
    return read_document(Source(PATH, text), previous)


def read(body, doctype=""):
    return read_text(file_text(body, doctype))


def fact(written):
    """`fact("-r a b")` is the assertion ¬r(a,b). A word in quotes is a string."""
    predicate, *arguments = written.removeprefix("-").split()
    return Assertion(NS + predicate, tuple(map(_value, arguments)), not written.startswith("-"))


def _value(word):
    if word.startswith("'"):
        return Literal(word.strip("'"))
    return word if word.startswith("_:") else NS + word


def link(predicate, name):
    return f'<{predicate} rdf:resource="{name if ":" in name else "#" + name}"/>'


def about(name, *properties, kind="rdf:Description"):
    return f'<{kind} rdf:about="#{name}">{"".join(properties)}</{kind}>'


def collection(predicate, names):
    members = "".join(f'<rdf:Description rdf:about="#{name}"/>' for name in names)
    return f'<{predicate} rdf:parseType="Collection">{members}</{predicate}>'


def restriction(*parts, role="r"):
    return f"<owl:Restriction>{link('owl:onProperty', role)}{''.join(parts)}</owl:Restriction>"


def element(name, *content):
    return f"<{name}>{''.join(content)}</{name}>"
