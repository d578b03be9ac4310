"""What a fix loses, and the answer set that it gives."""

from dlprograms.ide.fixes import quick_fixes
from dlprograms.ide.fixes.costs import Cost, cost
from programs import analyse


def costs(text):
    """Those of the deletions that end the first conflict."""
    analysis = analyse(text)
    first = next(finding for finding in analysis.findings if finding.conflict)
    fixes = quick_fixes(analysis, first)
    return {fix.key: cost(analysis, fix.change) for fix in fixes if not fix.kept}


def test_the_cost_of_a_fix():
    found = costs("""
        #tbox { A subClassOf B and C. r some B subClassOf D. } #abox { A(a). C(a). r(b,a). }
        always. bad(X) :- DL[; D](X). good :- not bad(b).
        :- bad(X).
    """)
    result = {"gained": ["good"], "dropped": ["bad(b)"], "answer_set": ["good", "always"]}
    assert found == {
        "A(a)": Cost(lost=["A(a)", "B(a)", "D(b)"], **result),
        "r(b,a)": Cost(lost=["D(b)", "r(b,a)"], **result),
    }


def test_there_is_no_answer_set_while_another_conflict_remains():
    found = costs("#abox { A(a). B(b). } p. :- DL[; A](X). :- DL[; B](X).")["A(a)"]
    assert (found.consistent, found.answer_set) == (False, None)


def test_the_answer_set_that_an_inconsistent_ontology_hid():
    found = costs("#tbox { A disjointWith B. } #abox { A(a). B(a). } p(X) :- DL[; A](X).")
    assert (found["A(a)"].answer_set, found["B(a)"].answer_set) == ([], ["p(a)"])


def test_a_conflict_that_an_inconsistent_ontology_hid():
    found = costs("#tbox { A disjointWith B. } #abox { A(a). B(a). C(c). } :- DL[; C](X).")
    assert not found["A(a)"].consistent


def test_the_answer_set_of_a_program_with_choices():
    found = costs("#abox { A(a). } 1 { p; q } 1. :- q. :- p, DL[; A](a).")
    assert found["A(a)"].answer_set == ["p"]


def test_an_ontology_without_rules():
    found = costs("#tbox { A disjointWith B. } #abox { A(a). B(a). }")["A(a)"]
    assert (found.consistent, found.has_rules) == (True, False)
