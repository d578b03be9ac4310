import json
from collections import Counter
from dataclasses import asdict

import pytest

from dlprograms.analysis.workspace import Workspace
from dlprograms.ide.hovers import support_families
from programs import MAIN, analyse, family, supports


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


def test_what_an_input_lacks_is_shown_under_not():
    program = "#tbox { A subClassOf B. } q(a). p(X) :- q(X), DL[B ~= q; -A](X)."
    assert "not q(X)" in supports(program)


def asking(axioms, atom="DL[; A](X)"):
    return f"#tbox {{ {axioms} }} q(a). p(X) :- {atom}."


def lines(found):
    return [", ".join(atoms) for atoms in found.supports]


def test_an_infinite_family_is_cut_and_says_so():
    found = family(asking("r some A subClassOf A."))
    assert [len(atoms) for atoms in found.supports] == list(range(1, 101))
    assert (found.complete, found.count, found.max_size) == (False, None, None)
    assert (found.infinite, found.brief) == (True, "infinitely many ways to hold")
    assert found.summary.endswith("the family is infinite, because of r some A subClassOf A")


@pytest.mark.parametrize(
    ("axiom", "others", "atom"),
    [
        ("transitive r", "s subPropertyOf r.", "DL[; r](X,Y)"),
        ("transitive r", "r some B subClassOf A.", "DL[; A](X)"),
        ("r o s subPropertyOf r", "t subPropertyOf s.", "DL[; r](X,b)"),
        ("A subClassOf r only A", "", "DL[; A](X)"),
        ("r some B subClassOf C", "C subClassOf B. A equivalentTo s some B.", "DL[; A](X)"),
        ("r some A subClassOf A", "A disjointWith B.", "DL[; -B](X)"),
        ("r some A subClassOf A", "A disjointWith B.", "DL[A += q; C](X)"),
        ("s some A subClassOf A", "A subClassOf Z. r some Z subClassOf Z.", "DL[; A](X)"),
        ("s some A subClassOf A", "transitive r. r domain A.", "DL[; A](X)"),
    ],
)
def test_the_axiom_that_makes_a_family_infinite(axiom, others, atom):
    found = family(asking(f"{others} {axiom}.", atom), max_count=3)
    assert (found.infinite, found.recursive_axiom.text) == (True, axiom)


def test_the_hover_links_to_that_axiom():
    analysis = analyse(asking("B subClassOf A.\n r some A subClassOf A."))
    first_line = support_families.family(analysis, analysis.occurrences()[0]).split("\n")[0]
    link = f"[`r some A subClassOf A`]({MAIN.as_uri()}#L2)"
    assert first_line.rpartition(". ")[0].endswith(f"the family is infinite, because of {link}")


def test_small_sets_can_subsume_an_infinite_family_below_them():
    program = asking("r some B subClassOf B. s some B subClassOf A. s domain A.")
    assert supports(program) == {"A(X)", "s(X,Y)"}


def test_a_family_that_is_not_proven_infinite_may_be():
    found = family(asking("r min 2 A subClassOf A."), max_count=3)
    assert (found.count, found.infinite) == (None, False)
    assert "the family may be infinite, because of r min 2 A subClassOf A" in found.summary


def test_an_ignored_axiom_could_make_any_family_finite():
    axioms = "r some A subClassOf A. Thing subClassOf A or B. B and C subClassOf A."
    found = family(asking(axioms), max_count=3)
    assert (found.infinite, found.exact, found.brief) == (False, False, "3+ ways to hold")


def doubling(n, others=""):
    """Example 24 of Eiter, Fink and Stepanova (2015)."""
    axioms = (f"(r some B{i}) and (s some B{i}) subClassOf B{i + 1}." for i in range(n))
    return asking(" ".join([*axioms, others]), f"DL[; B{n}](X)")


BOTH_ROLES = "t subPropertyOf r. t subPropertyOf s."


def test_a_count_that_may_be_too_high_says_so():
    """Each half of a conjunction has two roles to choose from, so weights go w → 1 + (2w)².

    A set with `t` in one half subsumes all that add the other, so the truth goes n → 1 + n + n².
    """
    found = family(doubling(2, BOTH_ROLES))
    assert (found.count, found.upper_bound) == (13, False)
    found = family(doubling(4, BOTH_ROLES), max_count=3)
    assert (found.count, found.upper_bound) == (1 + (2 * 40_805) ** 2, True)
    assert found.brief == "at most 6,660,192,101 ways to hold"
    assert found.summary.endswith("at most 6,660,192,101 sets of up to 46 atoms")
    assert family(doubling(5, BOTH_ROLES), max_count=3).summary.endswith(
        "at most 10^21 sets of up to 94 atoms"
    )


def test_a_set_that_meets_both_halves_of_a_conjunction_is_listed_early():
    listed = lines(family(doubling(5, BOTH_ROLES), max_count=20))
    assert "t(X,Y), t(Y,Z), t(Z,W), t(W,V), B1(V)" in listed


@pytest.mark.parametrize(
    ("n", "extent", "upper_bound"),
    [
        (10, "over 10^181 sets of up to 3,070 atoms", False),
        (14, "over 10^2898 sets of up to 49,150 atoms", False),
        (15, "at most 2^19259 sets of up to 98,302 atoms", True),
        (200, "at most 2^10^60 sets of up to 10^61 atoms", True),
    ],
)
def test_huge_counts_can_be_printed(n, extent, upper_bound):
    found = family(doubling(n), max_count=2)
    assert f"the family has {extent}" in found.summary
    assert (found.upper_bound, found.infinite) == (upper_bound, False)
    assert json.loads(json.dumps(asdict(found)))["count"] == found.count is not None


def test_bounds_on_the_listing_leave_the_totals_alone():
    for bounds, listed in (({"max_count": 3}, 3), ({"max_size": 4}, 2), ({"max_count": 0}, 0)):
        found = family(doubling(3), **bounds)
        assert (len(found.supports), found.complete) == (listed, False)
        assert (found.count, found.max_size, found.upper_bound) == (26, 22, False)


def test_all_small_sets_of_an_infinite_family():
    found = family(asking("r some A subClassOf A. s some A subClassOf A."), max_size=6)
    assert Counter(map(len, found.supports)) == {size: 2 ** (size - 1) for size in range(1, 7)}
    assert (found.complete, found.cut_short) == (False, False)


def test_a_small_set_whose_derivation_passes_through_a_larger_one():
    axioms = """
        (r some B) and (r some C) subClassOf P. P and (r some (B and C)) subClassOf A.
        s some A subClassOf A.
    """
    assert "r(X,Y), B(Y), C(Y)" in lines(family(asking(axioms), max_size=3))


def test_a_small_set_is_not_dropped_for_one_that_is_over_the_size():
    found = family(asking("transitive r. symmetric r.", "DL[; r](X,Y)"), max_size=1)
    assert set(lines(found)) == {"r(X,Y)", "r(Y,X)"}


def test_a_size_that_leaves_nothing_out_gives_a_complete_family():
    assert family(doubling(2), max_size=10).complete
    assert not family(doubling(2), max_size=9).complete


def test_the_approximation_has_the_dl_lite_consequences_of_all_axioms():
    axioms = "B subClassOf r some C. r some C subClassOf A. s domain B. Unused subClassOf A."
    found = family("#abox { B(a). s(a,b). }" + asking(axioms), method="approximate")
    assert set(lines(found)) == {"A(X)", "B(X)", "s(X,Y)"}
    assert found.summary == "3 support sets, complete for the names in the ABox"
    found = family("#abox { B(a). r(a,b). C(b). }" + asking(axioms), method="approximate")
    assert (set(lines(found)), found.complete) == ({"A(X)", "B(X)"}, False)


def test_the_approximation_has_inputs_and_their_clashes():
    program = asking("B subClassOf A. B disjointWith C.", "DL[B += q; A](X)")
    found = family("#abox { C(a). }" + program, method="approximate")
    assert (set(lines(found)), found.complete) == ({"A(X)", "q(X)", "q(Y), C(Y)"}, True)


@pytest.mark.parametrize("wrong", [{"method": "guess"}, {"max_count": -1}, {"max_size": -1}])
def test_a_listing_that_makes_no_sense_is_refused(wrong):
    with pytest.raises(ValueError, match=r"method|negative"):
        family(asking("B subClassOf A."), **wrong)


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
