"""The answer that leads the hover of a DL-atom."""

import re

import pytest

from dlprograms.ide.hovers.answer_axioms import first_axioms
from dlprograms.ide.hovers.ground_instances import holding_now
from programs import analyse

CLOSEST = "in the closest candidate (the program has no answer set)"
LABELLED = """
    @prefix : <http://purl.obolibrary.org/obo/> .
    @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
    :CL_0000540 a <http://www.w3.org/2002/07/owl#Class> ; rdfs:label "neuron" .
    :EX_0000001 a :CL_0000540 ; rdfs:label "sample one" .
"""


def answer(text, files=()):
    """That of the first DL-atom and its further supports, without links and marks."""
    analysis = analyse(text, files)
    now = holding_now(analysis, analysis.occurrences()[0])
    texts = (re.sub(r"\[(`.*?`)\]\(file:.*?\)", r"\1", one) for one in (now.text, now.further))
    return [re.sub(r"[`*]", "", one).replace("\n\n", "\n") for one in texts]


@pytest.mark.parametrize(
    ("program", "expected"),
    [
        ("q(X) :- DL[; A](X).", "Holds now for a, through:\n- A(a)"),
        ("q(X) :- DL[; r](X,Y).", "Holds now for (a,b), through:\n- r(a,b)"),
        ("q :- DL[; A](a).", "Holds now, through:\n- A(a)"),
        ("q :- DL[; A](b).", "Does not hold now."),
        ("q(X) :- DL[; r](X,X).", "Holds for nothing now."),
        (
            "q :- DL[; A subClassOf B].",
            "Holds now, through:\n- the ontology's axioms, whatever is asserted",
        ),
        (
            "p(b). q :- DL[A += p; B](b).",
            "Holds now, in the first answer set, through:\n- p(b)",
        ),
        ("p(b). :- DL[A += p; B](b).", f"Holds now, {CLOSEST}, through:\n- p(b)"),
        # Without inputs, the answer is the same for every candidate.
        (":- DL[; B](X).", "Holds now for a, through:\n- A(a)"),
    ],
)
def test_for_whom_it_holds_and_why(program, expected):
    ontology = "#tbox { A subClassOf B. } #abox { A(a). r(a,b). }"
    assert answer(f"{ontology} {program}") == [expected, ""]


def test_each_answer_has_a_support_in_sight_and_the_others_follow():
    facts = " ".join(f"A({name}). B({name})." for name in "abcdef")
    first, further = answer(f"#tbox {{ A subClassOf B. }} #abox {{ {facts} }} q(X) :- DL[; B](X).")
    headline, *lines = first.splitlines()
    assert headline == "Holds now for a, b, c, d and 2 more, through:"
    assert [line[:5] for line in lines] == [f"- {name}: " for name in "abcd"]
    assert len({*lines, *further.splitlines()[1:]}) == 8


def test_an_inconsistent_ontology_has_no_answer():
    text, _ = answer("#abox { A(a). -A(a). } q(X) :- DL[; A](X).")
    assert text.startswith("No answer: the ontology is inconsistent.")


def test_an_error_leaves_the_answer_open():
    assert answer("#abox { A(a). } q(X) :- DL[; A](X). p(Y).")[0].startswith("No answer yet.")


def test_an_input_that_contradicts_the_ontology():
    text, _ = answer("#abox { A(a). B(b). } p(a). q(X) :- DL[A -= p; B](X).")
    assert text.startswith("Holds now for a and b")
    assert text.endswith("that makes it true of everything.")


def test_an_atom_that_is_only_tried_on_the_values_of_its_rule():
    text, _ = answer("""
        #tbox { A disjointWith B. } #abox { B(a). B(b). }
        p(a). q(X) :- p(X), DL[; -A](X).
    """)
    assert text.startswith("Holds now for a, through")
    assert text.endswith("may also hold for values that its rule never asks about.")


def test_an_atom_that_is_all_of_its_body_is_tried_on_everything():
    text, _ = answer("#tbox { A disjointWith B. } #abox { B(a). } q(X) :- DL[; -A](X).")
    assert text == "Holds now for a, through:\n- B(a)"


def test_a_missing_import_is_said():
    ontology = "<http://e.org/o> <http://www.w3.org/2002/07/owl#imports> <http://e.org/gone> ."
    text, _ = answer("q(X) :- DL[; A](X).", {"main.ttl": ontology})
    assert text == "Holds for nothing now, as far as the ontology could be used."


def test_the_check_of_consistency_in_dlvhex_syntax():
    text, _ = answer('q :- &dlConsistent["main.ttl",a,b,c,d]().', {"main.ttl": LABELLED})
    assert text.startswith("Holds now")


def test_opaque_names_go_by_their_labels():
    text, _ = answer("q(X) :- DL[; CL_0000540](X).", {"main.ttl": LABELLED})
    assert text == "Holds now for 'sample one', through:\n- 'neuron'('sample one')"


@pytest.mark.parametrize(
    ("rules", "expected"),
    [
        ("q(X) :- DL[; C](X).", "the axioms A subClassOf B and B subClassOf C."),
        ("p(b). q :- DL[B += p; C](b).", "the axiom B subClassOf C."),
        ("q(X) :- DL[; A](X).", ""),
        ("q(X) :- DL[; D](X).", ""),
    ],
)
def test_the_axioms_behind_the_first_support(rules, expected):
    axioms = "#tbox { B subClassOf C. A subClassOf B. D subClassOf C. }"
    analysis = analyse(f"{axioms} #abox {{ A(a). }} {rules}")
    text = first_axioms(analysis, analysis.occurrences()[0])
    assert re.sub(r"\(file:.*?\)|[][`*]", "", text).split(" from its facts by ")[-1] == expected
