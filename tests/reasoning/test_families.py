from dlprograms.analysis.workspace import Workspace
from programs import analyse, family, supports


def test_sets_use_the_atoms_own_arguments():
    tbox = "#tbox { r some A subClassOf B. s subPropertyOf r. }"
    assert supports(tbox + "p(Y) :- DL[; B](Y).") == {"B(Y)", "r(Y,Z), A(Z)", "s(Y,Z), A(Z)"}
    assert supports(tbox + "p(X) :- DL[; inverse r](X,b).") == {"r(b,X)", "s(b,X)"}


def test_negative_queries():
    program = "#tbox { A subClassOf B. B disjointWith C. } p(X) :- DL[; -A](X)."
    assert supports(program) == {"-A(X)", "-B(X)", "C(X)"}
    program = "#tbox { functional r. } p(X,Y) :- DL[; -r](X,Y)."
    assert supports(program) == {"-r(X,Y)", "r(X,Z), Z != Y"}


def test_an_input_that_clashes_supports_everything():
    program = "#tbox { A disjointWith B. } #abox { C(a). } q(a). p(X) :- DL[A += q; C](X)."
    assert supports(program) == {"C(X)", "q(Y), B(Y)"}


def test_what_the_tbox_alone_gives_has_the_empty_set():
    assert supports("#tbox { Thing subClassOf A. } p(X) :- DL[; A](X).") == {""}


def test_a_recursive_slice_can_have_a_finite_family():
    program = "#tbox { transitive r. r domain A. } p(X) :- DL[; A](X)."
    assert supports(program) == {"A(X)", "r(X,Y)"}


def test_an_infinite_family_is_cut_and_says_so():
    found = family("#tbox { r some A subClassOf A. } p(X) :- DL[; A](X).")
    assert [len(atoms) for atoms in found.supports] == list(range(1, 101))
    assert (found.complete, found.count, found.max_size) == (False, None, None)


def doubling(n):
    """Example 24 of Eiter, Fink and Stepanova (2015)."""
    axioms = (f"(r some B{i}) and (s some B{i}) subClassOf B{i + 1}." for i in range(n))
    return f"#tbox {{ {' '.join(axioms)} }} p(X) :- DL[; B{n}](X)."


def test_a_huge_family_is_bounded_without_being_listed():
    found = family(doubling(5))
    assert (len(found.supports), found.complete) == (100, False)
    assert (found.count, found.max_size, found.upper_bound) == (458_330, 94, True)


def test_bounds_on_the_listing_leave_the_totals_alone():
    for bounds, listed in (({"max_count": 3}, 3), ({"max_size": 4}, 2)):
        found = family(doubling(3), **bounds)
        assert (len(found.supports), found.complete) == (listed, False)
        assert (found.count, found.max_size, found.upper_bound) == (26, 22, False)


PROGRAM = """
    #tbox { A subClassOf B. C subClassOf r some D. r some D subClassOf E. }
    #abox { A(a). C(a). }
    p(X) :- DL[; B](X).
    q(X) :- DL[C += p; E](X).
"""


def recomputed(old, new):
    """How many rewritings and how many families an edit costs."""
    workspace, totals = Workspace(), []
    for text in (PROGRAM, PROGRAM.replace(old, new)):
        analysis = analyse(text, workspace=workspace)
        for occurrence in analysis.occurrences():
            analysis.family(occurrence)
        totals.append((workspace.rewritings.computed, workspace.families.cache.computed))
    assert old in PROGRAM
    assert totals[0] == (1, 2)
    return totals[1][0] - 1, totals[1][1] - 2


def test_an_abox_edit_keeps_every_family():
    assert recomputed("A(a).", "B(b). r(a,b).") == (0, 0)


def test_a_rule_edit_keeps_every_other_family():
    assert recomputed("p(X) :- DL[; B](X).", "t. p(Y) :- t, DL[; B](Y).") == (0, 0)
    assert recomputed("DL[; B]", "DL[; A]") == (0, 1)
    assert recomputed("C += p", "D += p") == (0, 1)


def test_a_tbox_edit_redoes_only_the_families_that_it_touches():
    assert recomputed("A subClassOf B.", "A subClassOf B. F subClassOf A.") == (1, 1)
    assert recomputed("A subClassOf B.", "F subClassOf s some G. A subClassOf B.") == (1, 0)
