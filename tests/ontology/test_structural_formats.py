"""One ontology says the same in every format, and every format has the same limit on depth.

`samples/whole.ofn` uses all of OWL 2. The files beside it are as the OWL API 3.4 saved it.
"""

from dataclasses import replace

import pytest

from dlprograms.ontology.formats import read_document
from dlprograms.ontology.isomorphism import same_up_to_renaming
from dlprograms.text.errors import LimitError
from dlprograms.text.files import read_source
from ontology.structural_texts import SAMPLES, functional, manchester, owl_xml, said


def sample(extension):
    return read_document(read_source(SAMPLES / f"whole.{extension}"))


@pytest.mark.parametrize("extension", ["ofn", "owx"])
def test_the_content_is_that_of_rdf_xml(extension):
    found, expected = sample(extension).content, sample("owl").content
    assert same_up_to_renaming(
        {*found.axioms, *found.assertions}, {*expected.axioms, *expected.assertions}
    )
    rest = {"axioms": (), "assertions": (), "prefixes": {}}
    assert replace(found, **rest) == replace(expected, **rest)


def test_manchester_syntax_differs_only_as_the_owl_api_writes_it():
    """It leaves out disjoint unions, and repeats a symmetric axiom in the frame of each side."""
    text = read_source(SAMPLES / "whole.ofn").text.replace(
        "DisjointUnion(:A :C :D)",
        """InverseObjectProperties(:t :r) SameIndividual(:c :b)
        DisjointObjectProperties(:t :r) DisjointDataProperties(:e :d)""",
    )
    found = sample("omn").content
    assert {*found.axioms, *found.assertions} == set(said(text))
    rest = {"axioms": (), "assertions": (), "prefixes": {}}
    assert replace(found, **rest) == replace(sample("ofn").content, **rest)


@pytest.mark.parametrize("extension", ["ofn", "owx", "omn"])
def test_everything_is_located_and_every_assertion_can_go(extension):
    document = sample(extension)
    content = document.content
    assert all(map(document.locate, content.axioms + content.assertions))
    assert said(document.delete(content.assertions).new_text) == [*content.axioms]


NESTED = {
    "functional": lambda n: functional(f"SubClassOf(:A {'ObjectComplementOf(' * n}:B{')' * n})"),
    "xml": lambda n: owl_xml(
        f'<SubClassOf><Class IRI="#A"/>{"<ObjectComplementOf>" * n}<Class IRI="#B"/>'
        f"{'</ObjectComplementOf>' * n}</SubClassOf>"
    ),
    "parentheses": lambda n: manchester(f"Class: A SubClassOf: {'(' * n}B{')' * n}"),
    "restrictions": lambda n: manchester(f"Class: A SubClassOf: {'r some ' * n}B"),
    "both": lambda n: manchester(f"Class: A SubClassOf: {'r some (' * n}B{')' * n}"),
}


@pytest.mark.parametrize("nested", NESTED.values(), ids=NESTED)
def test_the_limit_on_nesting(nested):
    assert len(said(nested(100))) == 1
    for depth in (101, 20_000):
        with pytest.raises(LimitError, match="more than 100 deep"):
            said(nested(depth))
