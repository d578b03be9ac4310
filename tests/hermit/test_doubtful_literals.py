"""The engine against HermiT alone, on literals that are opaque or that look alike.

Whichever values the opaque literals stand for, a result that is marked exact is HermiT's, and
nothing is derived that HermiT does not confirm.
"""

from random import Random

import pytest

from dlprograms.api import Program
from dlprograms.hermit.reasoner import Tbox, is_consistent
from dlprograms.ontology.model import Assertion
from hermit.asking import EXAMPLES
from programs import analyse

KNOWN = [
    *(f'"1"^^xsd:{name}' for name in ("int", "double", "float", "boolean", "string")),
    '"7"^^xsd:byte',
    '"1.0"^^xsd:decimal',
    '"1.0"',
    '"true"',
    '"P1D"^^xsd:duration',
    '"PT24H"^^xsd:dayTimeDuration',
    '"12020-01-01T00:00:00Z"^^xsd:dateTime',
]
OPAQUE = ['"ten"^^xsd:integer', '"1.0"^^xsd:int', '"5"^^:count']
TYPES = ["integer", "string", "double", "boolean", "dayTimeDuration", "dateTimeStamp"]


def random_axioms(random):
    def pick(*choices):
        return random.choice(choices)

    def literal():
        return random.choice(OPAQUE if random.random() < 0.25 else KNOWN)

    def data_range():
        plain = pick(*(f"xsd:{name}" for name in TYPES), f"DataOneOf({literal()} {literal()})")
        return pick(plain, plain, f"DataComplementOf({plain})", "rdfs:Literal")

    def restriction():
        role = pick(":d", ":d", ":e")
        return pick(
            f"DataSomeValuesFrom({role} {data_range()})",
            f"DataAllValuesFrom({role} {data_range()})",
            f"DataHasValue({role} {literal()})",
            f"DataMaxCardinality(1 {role})",
            f"DataMinCardinality(2 {role})",
        )

    def assertion():
        return (
            f"DataPropertyAssertion({pick(':d', ':d', ':e')} {pick(':a', ':a', ':b')} {literal()})"
        )

    def axiom():
        return pick(
            f"SubClassOf({pick(':B', 'owl:Thing')} {restriction()})",
            f"SubClassOf({restriction()} :A)",
            f"SubClassOf({restriction()} :A)",
            f"SubClassOf(:B ObjectUnionOf(:A {restriction()}))",
            pick(
                "SubDataPropertyOf(:e :d)", "DisjointDataProperties(:d :e)", "SameIndividual(:a :b)"
            ),
            pick("FunctionalDataProperty(:d)", f"Negative{assertion()}"),
        )

    return " ".join(make() for make in (axiom, assertion) for _ in range(random.randint(1, 3)))


def analysed(axioms):
    declared = "Declaration(DataProperty(:d)) Declaration(DataProperty(:e)) Declaration(Class(:A))"
    text = f"Prefix(:=<urn:o#>) Ontology({declared} ClassAssertion(:B :a) {axioms})"
    return analyse('#ontology "o.ofn". yes :- DL[; A](a).', {"o.ofn": text})


def by_hermit(axioms):
    """None if the ontology is inconsistent, and else whether A(a) follows."""
    [document] = analysed(axioms).linked.all_documents
    content = document.content
    tbox, denial = (
        Tbox(content.axioms, content.data_properties),
        Assertion("urn:o#A", ("urn:o#a",), False),
    )
    if not is_consistent(tbox, content.assertions, (), 20):
        return None
    return not is_consistent(tbox, [*content.assertions, denial], (), 20)


@pytest.mark.parametrize("seed", range(EXAMPLES or 30))
def test_no_reading_of_the_literals_contradicts_a_result(seed):
    random = Random(seed)
    axioms = random_axioms(random)
    analysis = analysed(axioms)
    found = ("yes" in next(iter(Program(analysis).answer_sets()))) if analysis.consistent else None
    are_confused = any("taken for one" in problem.message for problem in analysis.problems)
    for _ in range(3 if any(literal in axioms for literal in OPAQUE) else 1):
        meant = axioms
        for literal in OPAQUE:
            meant = meant.replace(literal, random.choice(KNOWN))
        expected = by_hermit(meant)
        if analysis.is_verdict_exact:
            assert found == expected, (axioms, meant)
        elif found is not False and not are_confused:
            assert expected in (found, None), (axioms, meant)
