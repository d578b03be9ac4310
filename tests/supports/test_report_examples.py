"""The examples of sections 3 to 5 of Eiter, Fink and Stepanova (2015)."""

import pytest

from dlprograms.ide.hovers import ground_instances
from dlprograms.supports.hypergraph import Hypergraph
from dlprograms.supports.size_bounds import Extent, bound
from programs import analyse, family, supports
from samples import EXAMPLES

POLICY = {"policy.owl": (EXAMPLES / "policy" / "policy.owl").read_text()}
STAFF_REQUEST = """
    #ontology "policy.owl". projfile(p1).
    p(X) :- DL[Project += projfile; StaffRequest](X).
"""


def asking(query, axioms, inputs=""):
    return f"#tbox {{ {axioms} }} p3(a). p(X) :- DL[{inputs}; {query}](X)."


def hypergraph(text):
    [occurrence] = analyse(text).occurrences()
    cut = occurrence.base.rewriting.for_any_abox().slice(occurrence.question, frozenset())
    return Hypergraph(cut.rules, cut.goal, (0,))


def listed(text):
    """The number of sets and the size of the largest, found by listing them all."""
    found = family(text, max_count=1000)
    assert found.complete
    return len(found.supports), max(map(len, found.supports))


def test_example_14_a_ground_set_needs_the_target_of_the_request():
    """The report's S2 lacks `hasTarget(r1,p1)`."""
    analysis = analyse(STAFF_REQUEST, POLICY)
    now = ground_instances.holding_now(analysis, analysis.occurrences()[0]).text
    for fact in ("hasSubject(r1,john)", "projfile(p1)", "hasAction(r1,read)", "hasTarget(r1,p1)"):
        assert f"`{fact}`" in now


def test_examples_17_19_and_23_the_family_of_staff_requests():
    requests = {
        f"hasAction(X,Y), Action(Y), hasSubject(X,Z), {staff}(Z), hasTarget(X,W), {project}(W)"
        for staff in ("Staff", "Blacklisted")
        for project in ("Project", "projfile")
    }
    names = {"StaffRequest(X)", "BlacklistedStaffRequest(X)"}
    assert supports(STAFF_REQUEST, POLICY) == names | requests
    assert family(STAFF_REQUEST, POLICY).max_size == 6


def test_example_20_a_subsumed_set_is_left_out():
    text = (
        '#ontology "policy.owl". chief(a). p(X) :- DL[Staff += chief; BlacklistedStaffRequest](X).'
    )
    found = [atoms for atoms in supports(text, POLICY) if "BlacklistedStaffRequest" in atoms]
    assert found == ["BlacklistedStaffRequest(X)"]


def doubling(n, inputs=""):
    axioms = (f"(r some B{i}) and (s some B{i}) subClassOf B{i + 1}." for i in range(n))
    return asking(f"B{n}", " ".join(axioms), inputs)


@pytest.mark.parametrize(("n", "sets", "size"), [(1, 2, 4), (2, 5, 10), (3, 26, 22)])
def test_example_24_listed_and_counted(n, sets, size):
    assert listed(doubling(n)) == (sets, size)
    assert bound(hypergraph(doubling(n))) == Extent(sets, size, exact=True)


def test_example_24_is_counted_exactly_although_it_is_not_tree_acyclic():
    assert not hypergraph(doubling(5)).is_tree_acyclic
    found = family(doubling(5), max_count=3)
    assert (found.count, found.max_size, found.upper_bound) == (458_330, 94, False)
    assert found.brief == "458,330 ways to hold"
    assert found.summary == (
        "3 support sets, incomplete: the family has 458,330 sets of up to 94 atoms"
    )


def test_example_24_with_an_input():
    assert listed(doubling(2, "B0 += p3")) == (26, 10)
    assert bound(hypergraph(doubling(2, "B0 += p3"))) == Extent(26, 10, exact=True)


def test_example_26_terminologies_differ_over_one_signature_and_not_over_another():
    first = "B subClassOf E. E subClassOf r some Thing. C subClassOf A and B."
    second = "C subClassOf A. D subClassOf B. D equivalentTo C."

    def over(abox, axioms, query):
        found = family(f"#abox {{ {abox} }} {asking(query, axioms)}", method="approximate")
        assert found.complete
        return {", ".join(atoms) for atoms in found.supports}

    for query in "ABC":
        assert over("A(a). B(a). C(a).", first, query) == over("A(a). B(a). C(a).", second, query)
    assert over("B(a). r(a,a).", first, "r some Thing") == {"r(X,Y)", "B(X)"}
    assert over("B(a). r(a,a).", second, "r some Thing") == {"r(X,Y)"}


FIGURE_5A = """
    r1 some A1 subClassOf C1. r2 some A2 subClassOf C2. r3 some A3 subClassOf A1.
    C1 and C2 subClassOf D. D subClassOf r4 some A4.
"""
"""Example 36 as the later examples use it: without its axiom (5)."""
EXAMPLE_36 = FIGURE_5A + "A3 subClassOf A2."
INPUT = "P3 subClassOf A3."
"""The input `A3 += p3`, as the axiom that the report adds for it."""
FIGURE_5B = "D subClassOf C. C subClassOf A. C subClassOf B. A and B subClassOf Q."


def test_proposition_33_a_pseudo_primitive_query_has_sets_of_one_atom():
    text = asking("Q", "Q subClassOf r some A. B subClassOf Q and C. D equivalentTo B and E.")
    assert supports(text) == {"Q(X)", "B(X)", "D(X)"}


def test_example_38_incoming_paths_are_inclusions():
    assert {"r1(X,Y), A1(Y)", "r1(X,Y), r3(Y,Z), A3(Z)"} < supports(asking("C1", EXAMPLE_36))
    assert {
        "C1(X), C2(X)",
        "C1(X), r2(X,Y), A2(Y)",
        "r1(X,Y), A1(Y), r2(X,Z), A2(Z)",
        "r1(X,Y), r3(Y,Z), A3(Z), r2(X,W), A2(W)",
    } < supports(asking("D", EXAMPLE_36))


def test_examples_36_and_40_only_what_leads_to_the_query_is_in_the_hypergraph():
    edges = hypergraph(asking("D", EXAMPLE_36, "A3 += p3")).edges
    names = {str(p.name).rpartition("#")[2] for rule in edges for p, _ in rule.body}
    assert {"r1", "r2", "r3", "A1", "A2", "A3", "C1", "C2", "D"} < names
    assert names.isdisjoint({"r4", "A4"})


@pytest.mark.parametrize(
    ("query", "axioms", "is_tree_acyclic"),
    [
        ("D", FIGURE_5A + INPUT, True),
        ("D", EXAMPLE_36 + INPUT, False),  # Axiom (5) is a second path from A3.
        ("D", FIGURE_5A + "B subClassOf A3. B subClassOf A2.", False),
        ("D", FIGURE_5A + "A1 subClassOf C2.", False),
        ("Q", FIGURE_5B, False),
        ("A", "r some A subClassOf A.", False),
    ],
)
def test_example_42_tree_acyclicity(query, axioms, is_tree_acyclic):
    assert family(asking(query, axioms), max_count=1).tree_acyclic == is_tree_acyclic


def test_an_input_is_a_leaf_and_leaves_figure_5a_tree_acyclic():
    assert family(asking("D", FIGURE_5A, "A3 += p3")).tree_acyclic
    assert not family(asking("D", EXAMPLE_36, "A3 += p3")).tree_acyclic


def test_example_43_the_sets_of_figure_5a():
    """The report's S2 and S3 have C1 and C2 the wrong way round."""
    assert supports(asking("D", FIGURE_5A, "A3 += p3")) == {
        "D(X)",
        "C1(X), C2(X)",
        "C1(X), r2(X,Y), A2(Y)",
        "C2(X), r1(X,Y), A1(Y)",
        "r1(X,Y), A1(Y), r2(X,Z), A2(Z)",
        "C2(X), r1(X,Y), r3(Y,Z), A3(Z)",
        "r1(X,Y), r3(Y,Z), A3(Z), r2(X,W), A2(W)",
        "C2(X), r1(X,Y), r3(Y,Z), p3(Z)",
        "r1(X,Y), r3(Y,Z), p3(Z), r2(X,W), A2(W)",
    }


@pytest.mark.parametrize(("axioms", "sets"), [(FIGURE_5A, 9), (EXAMPLE_36, 17)])
def test_examples_43_49_51_55_and_59_number_and_size(axioms, sets):
    """Example 51 has size 4 for Example 49's 5, and Example 59 has 6 sets for Example 55's 9."""
    text = asking("D", axioms, "A3 += p3")
    assert listed(text) == (sets, 5)
    assert bound(hypergraph(text)) == Extent(sets, 5, exact=True)


FIGURE_6 = """
    A and D subClassOf F. A and C subClassOf K. A and B subClassOf E.
    E and F subClassOf L. E and K subClassOf M. M and L subClassOf Q.
"""


def test_examples_46_49_and_51_concepts_that_are_used_twice():
    text = asking("Q", FIGURE_6)
    assert "A(X), B(X), D(X), K(X)" in supports(text)
    assert listed(text) == (18, 4)
    assert bound(hypergraph(text)) == Extent(26, 4, exact=False)


def without_roles(text):
    """The hypergraph for a signature of all the concept names and no role."""
    graph = hypergraph(text)
    concepts = {p for rule in graph.edges for p, _ in rule.body if p.arity == 1}
    return Hypergraph(graph.edges, graph.goal, (0,), concepts)


def test_proposition_50_applies_to_figure_5a_only_without_its_roles():
    """Then the largest set is {C1, C2}. The 4 of Example 51 is neither that nor Example 49's 5."""
    assert bound(without_roles(asking("D", FIGURE_5A, "A3 += p3"))).max_size == 2


def test_proposition_50_misses_a_set_that_leads_through_an_unnamed_individual():
    """No edge has the head {r, D}, so step 4 of Definition 39 removes the only edge into Q.

    That leaves s_max at 1, although {A1, A2} is a support set without roles.
    """
    axioms = "A1 and A2 subClassOf A. A subClassOf r some C. C subClassOf D. r some D subClassOf Q."
    assert "A1(X), A2(X)" in supports(asking("Q", axioms))
    assert bound(without_roles(asking("Q", axioms))).max_size == 2


def test_proposition_50_holds_for_each_individual_of_a_set_with_roles():
    text = asking("P", f"{FIGURE_6} (r some Q) and (s some Q) subClassOf P.")
    assert listed(text)[1] == bound(hypergraph(text)).max_size == 2 * (1 + 4)


def test_example_48_each_node_of_figure_5a_is_left_by_one_edge():
    edges = hypergraph(asking("D", FIGURE_5A + INPUT)).edges
    tails = [str(p.name).rpartition("#")[2] for rule in edges for p, _ in rule.body]
    for name in ("r1", "r2", "r3", "A1", "A2", "A3", "P3", "C1", "C2"):
        assert tails.count(name) == 1


def test_example_52_a_concept_behind_two_roles_is_two_atoms():
    text = asking("Q", "r some C subClassOf D. s some C subClassOf M. M and D subClassOf Q.")
    assert "r(X,Y), C(Y), s(X,Z), C(Z)" in supports(text)
    assert bound(hypergraph(text)) == Extent(5, 4, exact=True)


def test_example_56_weights_multiply():
    lower = (f"{sub} subClassOf {sup}." for sub, sup in zip("CDEFGHA", "AAABBBL", strict=True))
    text = asking("Q", f"A and B subClassOf Q. {' '.join(lower)}")
    assert supports(text) == {
        ", ".join(sorted([f"{first}(X)", f"{second}(X)"])) for first in "ACDE" for second in "BFGH"
    } | {"Q(X)"}
    assert bound(hypergraph(text)) == Extent(17, 2, exact=True)


def test_corollary_57_a_tree_of_inclusions_has_one_set_more_than_it_has_edges():
    text = asking("Q", "A subClassOf Q. B subClassOf Q. C subClassOf A. D subClassOf C.")
    assert bound(hypergraph(text)) == Extent(4 + 1, 1, exact=True)


def test_example_60_weights_are_only_a_bound_where_paths_meet():
    assert supports(asking("Q", FIGURE_5B)) == {"Q(X)", "A(X), B(X)", "C(X)", "D(X)"}
    assert bound(hypergraph(asking("Q", FIGURE_5B))) == Extent(10, 2, exact=False)
    diamonds = asking("Q", " ".join(f"A subClassOf B{i}. B{i} subClassOf Q." for i in range(7)))
    assert listed(diamonds) == (7 + 2, 1)
    assert bound(hypergraph(diamonds)) == Extent(7 + 2, 1, exact=True)
