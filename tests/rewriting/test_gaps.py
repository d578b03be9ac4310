"""Every axiom that may be used only in part has a gap."""

import pytest

from dlprograms.ontology.model import OWL
from dlprograms.solving.relevant_gaps import relevant_gaps
from programs import analyse, answer_sets


def with_gaps(text, files=(), **options):
    program = analyse(text, files, **options).linked.program
    [base] = program.bases
    return {base.display.axiom(gap.axiom) for gap in relevant_gaps(program, base)}


@pytest.mark.parametrize(
    ("tbox", "count"),
    [
        ("A subClassOf r some (Q or C). B subClassOf s some (Q or C). r some Q subClassOf Q.", 2),
        ("A subClassOf r only (s only (Q or C)). B subClassOf r only (s only (Q or C)).", 2),
        ("A subClassOf r some C. r min 2 subClassOf Q. B and (r min 2) subClassOf Q.", 2),
    ],
)
def test_axioms_that_share_a_concept_each_have_its_gap(tbox, count):
    text = f"#tbox {{ {tbox} C subClassOf Q. }} #abox {{ A(a). B(a). }} q :- DL[; Q](a)."
    assert len(with_gaps(text)) == count


@pytest.mark.parametrize("axiom", ["functional r", "A subClassOf r max 2", "r min 2 subClassOf Q"])
def test_without_unique_names_nobody_is_counted(axiom):
    text = f"#tbox {{ {axiom}. }} #abox {{ A(a). r(a,b). r(a,c). r(a,d). }} q :- DL[; Q](a)."
    assert answer_sets(text) != {""}
    assert answer_sets(text, unique_names=False) == {""}
    assert len(with_gaps(text, unique_names=False)) == 1


def test_without_unique_names_literals_still_differ():
    files = {"o.ttl": f"<urn:age> a <{OWL}FunctionalProperty>. <urn:a> <urn:age> 1, 2."}
    text = '#ontology "o.ttl". q :- DL[; Thing](a).'
    assert answer_sets(text, files, unique_names=False) == set()
    assert not with_gaps(text, files, unique_names=False)


def test_unique_names_do_not_matter_if_nothing_counts():
    text = "#tbox { A subClassOf r some B. functional s. } #abox { A(a). } q :- DL[; r some B](a)."
    assert not with_gaps(text, unique_names=False)
