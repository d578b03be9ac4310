"""Each limit in the manual holds exactly: the largest allowed input passes, the next fails."""

import json

import pytest

from dlprograms.ontology.model import OWL, OtherAxiom
from dlprograms.ontology.rdf import axioms
from dlprograms.text.errors import LimitError
from ontology.rdfxml_texts import NS, about, file_text, read_text
from ontology.structural_texts import functional, manchester, owl_xml, said
from ontology.turtle_texts import HEADING


def check(write, most, message):
    document = read_text(write(most))
    content = document.content
    assert content.axioms or content.assertions
    assert all(map(document.locate, content.axioms + content.assertions))
    with pytest.raises(LimitError, match=message):
        read_text(write(most + 1))


def nested(opening, core, closing, depth):
    return opening * depth + core + closing * depth


def complements(n):
    return f"SubClassOf(:A {nested('ObjectComplementOf(', ':B', ')', n)})"


def chain_of_labels(n):
    links = "".join(f"_:c{i} owl:complementOf _:c{i + 1} .\n" for i in range(1, n))
    return f"{HEADING}:A rdfs:subClassOf _:c1 .\n{links}_:c{n} owl:complementOf :B ."


def rdf_xml_complements(n):
    opening, closing = "<owl:Class><owl:complementOf>", "</owl:complementOf></owl:Class>"
    inner = nested(opening, '<owl:Class rdf:about="#B"/>', closing, n)
    return file_text(about("A", f"<rdfs:subClassOf>{inner}</rdfs:subClassOf>"))


def owl_xml_complements(n):
    inner = nested("<ObjectComplementOf>", '<Class IRI="#B"/>', "</ObjectComplementOf>", n)
    return owl_xml(f'<SubClassOf><Class IRI="#A"/>{inner}</SubClassOf>')


NESTINGS = {
    "turtle brackets": lambda n: f"{HEADING}:a :r {nested('[ :r ', ':b', ']', n)} .",
    "turtle classes": lambda n: f"{HEADING}:a a {nested('[ owl:complementOf ', ':B', ']', n)} .",
    "turtle labels": chain_of_labels,
    "rdf/xml": rdf_xml_complements,
    "owl/xml": owl_xml_complements,
    "functional": lambda n: functional(complements(n)),
    "functional restrictions": lambda n: functional(
        f"SubClassOf(:A {nested('ObjectSomeValuesFrom(:r ', ':B', ')', n)})"
    ),
    "manchester": lambda n: manchester(f"Class: A SubClassOf: {nested('r some (', 'B', ')', n)}"),
    "manchester without brackets": lambda n: manchester(f"Class: A SubClassOf: {'r some ' * n}B"),
    "obo": lambda n: f"ontology: o\nowl-axioms: {complements(n)}",
    "json-ld": lambda n: nested(f'{{"{NS}r": ', "1", "}", n),
}


@pytest.mark.parametrize("name", NESTINGS)
def test_nesting(name):
    check(NESTINGS[name], 100, "100")
    with pytest.raises(LimitError, match="100"):
        read_text(NESTINGS[name](3_000))


def with_entities(entities, used):
    declarations = "".join(f'<!ENTITY {name} "{text}">' for name, text in entities)
    return file_text(about("a", f"<d>{used}</d>"), f"<!DOCTYPE rdf:RDF [{declarations}]>")


@pytest.mark.parametrize("order", [list, reversed])
@pytest.mark.parametrize("core", ["x", "&amp;"])
def test_the_depth_of_entities_in_either_order(order, core):
    def write(n):
        chain = [("e1", core), *((f"e{i + 1}", f"&e{i};") for i in range(1, n))]
        return with_entities(order(chain), f"&e{n};")

    check(write, 16, "over 16 deep")


def test_the_number_of_entities_that_refer_to_others():
    def write(n):
        return with_entities(
            [("x", "x"), ("and", "&amp;"), *((f"e{i}", "&x;") for i in range(n))], ""
        )

    check(write, 1_000, "More than 1,000")


def test_the_length_of_an_entity_that_refers_to_others():
    check(lambda n: with_entities([("x", "x"), ("e", "&x;" * n)], "&e;"), 10_000, "10,000")


def test_the_growth_through_entities():
    def write(uses):
        return with_entities([("e", "x" * 1_000)], "&e;" * uses)

    def is_allowed(uses):
        return uses * 1_000 <= 1_000_000 + 20 * len(write(uses))

    most = max(filter(is_allowed, range(1_000, 1_200)))
    check(write, most, "20 times")


def test_a_chain_of_json_ld_terms():
    def write(n):
        context = {f"t{i}": f"t{i + 1}:x/" for i in range(1, n)} | {f"t{n}": "urn:x/"}
        return json.dumps({"@context": context, "t1": 1})

    check(write, 100, "over 100 deep")


def test_shared_parts():
    def write(n):
        links = (f"_:c{i} owl:unionOf (_:c{i + 1} _:c{i + 1}) .\n" for i in range(n))
        return f"{HEADING}:a a _:c0 . {''.join(links)} _:c{n} owl:complementOf :B ."

    assert said(write(13))
    with pytest.raises(LimitError, match="20 times"):
        read_text(write(17))


@pytest.mark.parametrize(("template", "most"), [('<a> <d> "%s" .', 16), ('{"urn:d": "%s"}', 8)])
def test_the_length_of_a_string(template, most):
    assert said(template % ("x" * (most * 2**20 - 100)))
    with pytest.raises(LimitError, match=f"{most} MiB"):
        read_text(template % ("x" * (most * 2**20 + 1)))


def test_a_repeated_expression_in_manchester_syntax():
    def write(n):
        subject = " or ".join(["A"] * 501)
        return manchester(f"Class: {subject} SubClassOf: {', '.join(['B'] * n)}")

    check(write, 100, "100,000 words")


def test_disjoint_pairs(monkeypatch):
    text = f"{HEADING}[] a <{OWL}AllDisjointClasses> ; owl:members (:A :B :C :D) ."
    monkeypatch.setattr(axioms, "MAX_PAIRS", 6)
    assert len(said(text)) == 6
    monkeypatch.setattr(axioms, "MAX_PAIRS", 5)
    assert list(map(type, said(text))) == [OtherAxiom]
