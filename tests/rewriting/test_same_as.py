"""Names are distinct unless owl:sameAs links them."""

import pytest

from dlprograms.api import Program
from dlprograms.ide.hovers import ground_instances
from dlprograms.solving.encoding import Encoding
from programs import analyse, answer_sets, changes, exact_answer, fix_titles, repairs

PREFIXES = """
    @prefix : <http://example.org/t#> .
    @prefix owl: <http://www.w3.org/2002/07/owl#> .
"""
BOAT = "#tbox { functional owner. } #abox { owner(v,ann). owner(v,anne). owl:sameAs(ann,anne). }"
CONSEQUENCES = {
    "both names are answers": ("", "Q(a). owl:sameAs(b,a). owl:sameAs(b,c).", "q(a) q(b) q(c)"),
    "facts meet": ("A and B subClassOf Q.", "A(a). B(b). owl:sameAs(a,b).", "q(a) q(b)"),
    "through an unnamed individual": (
        "",
        "Q(a). owl:sameAs(a,_:x). owl:sameAs(_:x,b).",
        "q(a) q(b)",
    ),
    "facts meet in a successor": (
        "A subClassOf r some C. B subClassOf r only D. r some (C and D) subClassOf Q.",
        "A(a). B(b). owl:sameAs(a,b).",
        "q(a) q(b)",
    ),
    "two values of a successor": (
        "A subClassOf r some (s value b). r some (s value c) subClassOf Q.",
        "A(a). owl:sameAs(b,c).",
        "q(a)",
    ),
    "a loop": (
        "A subClassOf r Self. r value b subClassOf Q.",
        "A(a). owl:sameAs(a,b).",
        "q(a) q(b)",
    ),
    "a path": (
        "transitive r. r some B subClassOf Q.",
        "r(a,b). r(c,d). B(d). owl:sameAs(b,c).",
        "q(a) q(b) q(c)",
    ),
    "linked neighbours count once": (
        "r min 2 subClassOf Q.",
        "r(a,x). r(a,y). r(b,y). r(b,z). owl:sameAs(x,y).",
        "q(b)",
    ),
    "a successor's values are counted by their classes": (
        "A subClassOf s some (r value y and r value z). s some (r min 2) subClassOf Q.",
        "A(a). owl:sameAs(x,z).",
        "q(a)",
    ),
}


@pytest.mark.parametrize("name", CONSEQUENCES)
def test_what_holds_of_one_name_holds_of_the_other(name):
    tbox, abox, expected = CONSEQUENCES[name]
    assert exact_answer(f"#tbox {{ {tbox} }} #abox {{ {abox} }} q(X) :- DL[; Q](X).") == expected


def test_an_input_reaches_a_name_that_has_only_a_link():
    text = "#tbox { A subClassOf Q. } #abox { owl:sameAs(a,b). } p(a). q(X) :- DL[A += p; Q](X)."
    assert exact_answer(text) == "p(a) q(a) q(b)"


def test_links_can_be_asked_denied_and_fed():
    text = f"""{BOAT} #abox {{ owner(w,bob). }} one(bob,cy). #show q/1.
        q(same) :- DL[; owl:sameAs](anne,ann), DL[; owl:sameAs](v,v), not DL[; owl:sameAs](v,w).
        q(apart) :- DL[; -owl:sameAs](ann,bob), not DL[; -owl:sameAs](ann,anne).
        q(X) :- DL[owl:sameAs += one; owner](w,X)."""
    assert exact_answer(text) == "q(apart) q(bob) q(cy) q(same)"


def test_a_fed_link_makes_two_neighbours_one():
    text = """#abox { r(a,b). r(a,c). } one(b,c). #show q/1.
        q(alone) :- DL[; r min 2](a).
        q(fed) :- DL[owl:sameAs += one; r min 2](a)."""
    assert exact_answer(text) == "q(alone)"


def test_disjoint_roles_to_linked_values_of_a_successor_clash():
    tbox = "#tbox { A subClassOf t some (r value b and s value c). r disjointPropertyWith s. }"
    assert set(repairs(f"{tbox} #abox {{ A(a). owl:sameAs(b,c). }}")) == {"A(a)", "sameAs(b,c)"}


@pytest.mark.parametrize("strategy", ["slices", "supports"])
@pytest.mark.parametrize("more", ["", "{ p(1..2) }. n(N + 1) :- N = #count { X : p(X) }."])
def test_deleting_a_link_can_call_for_another_deletion(strategy, more):
    text = f"{BOAT} #abox {{ A(ann). }} :- DL[; A](anne). {more}"
    assert set(changes(Program(analyse(text)).repairs(strategy=strategy))) == {
        "A(ann)",
        "owner(v,ann) sameAs(ann,anne)",
        "owner(v,anne) sameAs(ann,anne)",
    }


def test_a_conflict_lists_only_the_links_that_it_needs():
    text = """#tbox { A disjointWith B. Thing subClassOf r max 2. }
        #abox { A(a). B(b). owl:sameAs(a,b). r(v,b). r(v,c). r(v,d). }"""
    analysis = analyse(text)
    conflicts = {
        " ".join(sorted(map(analysis.linked.show, c.assertions)))
        for c in analysis.verdict.conflicts
    }
    assert conflicts == {"A(a) B(b) sameAs(a,b)", "r(v,b) r(v,c) r(v,d)"}


def test_a_link_is_part_of_a_support():
    analysis = analyse(
        "#tbox { A subClassOf Q. } #abox { A(a). owl:sameAs(a,b). } q :- DL[; Q](b)."
    )
    assert Program(analysis).why("Q(b)").supports == (("A(a)", "sameAs(a,b)"),)
    assert "sameAs(a,b)" in ground_instances.holding_now(analysis, analysis.occurrences()[0]).text


def test_a_link_between_different_individuals_clashes():
    turtle = PREFIXES + ":a owl:differentFrom :c ; owl:sameAs :b . :b owl:sameAs :c ."
    found = repairs('#ontology "o.ttl".', {"o.ttl": turtle})
    assert set(found) == {"sameAs(a,b)", "sameAs(b,c)"}


def test_a_literal_is_not_the_name_that_it_spells():
    turtle = PREFIXES + ':name a owl:DatatypeProperty . :ann owl:sameAs :anne ; :name "ann" .'
    text = '#ontology "o.ttl". q(Y) :- DL[; name](anne,Y).'
    assert exact_answer(text, {"o.ttl": turtle}) == "q(ann)"
    turtle += ':name a owl:FunctionalProperty . :anne :name "anne" .'
    assert answer_sets(text, {"o.ttl": turtle}) == set()


def test_links_between_names_that_occur_nowhere_else_cost_nothing():
    text = "#tbox { functional r. } #abox { r(a,b). A(a). %s } p(c). q(X) :- DL[A += p; A](X)."
    plain, linked = (
        Encoding(analyse(text % more).linked.program) for more in ("", "owl:sameAs(x,y).")
    )
    assert plain.clauses == linked.clauses


def test_without_unique_names_links_still_hold():
    assert answer_sets(f"{BOAT} #abox {{ A(ann). }} q :- DL[; A](anne).", unique_names=False) == {
        "q"
    }


def test_a_fix_for_one_clash_makes_no_other():
    text = f"{BOAT} #tbox {{ A disjointWith B. }} #abox {{ A(ann). B(anne). }}"
    assert fix_titles(analyse(text)) == [
        ["Delete A(ann) from main.dlp", "Delete B(anne) from main.dlp"]
    ]
