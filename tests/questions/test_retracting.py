"""Optimal repairs. The examples are those of Baader, Koopmann, Kriegel and Nuradiansyah (2021)."""

from itertools import islice, product

import pytest

from dlprograms.questions.retract.el_ontology import UnsuitedOntologyError
from dlprograms.questions.retract.repair_request import RequestError
from dlprograms.questions.retract.retraction import RetractionSearch
from programs import analyse, changes, exact_answer

BEN = "#abox { parent(ben,jerry). Rich(jerry). Famous(jerry). }"
RICH_AND_FAMOUS = "(parent some (Rich and Famous))(ben)"
ENDLESS = "#tbox { A subClassOf r some A. r some A subClassOf A. } #abox { A(a). }"


def retractions(text, *unwanted, entailment="iq"):
    return changes(RetractionSearch(analyse(text), unwanted, entailment))


def test_ben_keeps_a_rich_parent_and_a_famous_one():
    assert retractions(BEN, RICH_AND_FAMOUS) == [
        "parent(ben,jerry) +Famous(_:x2) +Rich(_:x1) +parent(ben,_:x1) +parent(ben,_:x2)"
    ]


def test_for_conjunctive_queries_jerry_may_lose_something_and_stay_bens_parent():
    found = list(RetractionSearch(analyse(BEN), [RICH_AND_FAMOUS], "cq"))
    assert [one.delete for one in found] == [
        ("parent(ben,jerry)",),
        ("Famous(jerry)",),
        ("Rich(jerry)",),
    ]
    # Ben has a rich parent, and somebody has one who is rich and famous.
    assert set(found[2].add) == {
        *("parent(ben,_:x3)", "Rich(_:x3)"),
        *("parent(_:x1,_:x2)", "Rich(_:x2)", "Famous(_:x2)"),
        *("parent(_:x1,_:x3)", "parent(_:x1,jerry)"),
    }


def test_the_tbox_does_not_bring_back_what_was_retracted():
    text = "#tbox { Famous subClassOf Rich. } #abox { parent(ben,jerry). Famous(jerry). }"
    assert retractions(text, RICH_AND_FAMOUS) == ["parent(ben,jerry) +Rich(_:x1) +parent(ben,_:x1)"]
    assert retractions(text, "Famous(jerry)") == [
        "Famous(jerry) +Famous(_:x1) +Rich(jerry) +parent(ben,_:x1)"
    ]


def test_proposition_vi_has_one_optimal_repair_for_instance_queries():
    assert retractions(ENDLESS, "A(a)") == ["A(a) +r(_:x1,_:x1) +r(a,_:x1)"]


def test_proposition_vi_has_none_for_conjunctive_queries():
    message = r"The axiom `A subClassOf r some A` \(main.dlp, line 1\) .* an endless chain"
    with pytest.raises(UnsuitedOntologyError, match=message):
        retractions(ENDLESS, "A(a)", entailment="cq")


def test_the_axiom_that_is_named_lies_on_the_cycle():
    text = "#tbox { B ⊑ r some A. A ⊑ s some C. C ⊑ D. D ⊑ r some A. } #abox { B(b). }"
    with pytest.raises(UnsuitedOntologyError, match="`A subClassOf s some C`"):
        retractions(text, "B(b)", entailment="cq")


def example_viii(n):
    tbox = " ".join(f"P{i} and Q{i} subClassOf A{i}." for i in range(n))
    abox = " ".join(f"A{i}(a). P{i}(a). Q{i}(a)." for i in range(n))
    return RetractionSearch(
        analyse(f"#tbox {{ {tbox} }} #abox {{ {abox} }}"), [f"A{i}(a)" for i in range(n)]
    )


def test_example_viii_has_exponentially_many_repair_types():
    choices = product(*([f"P{i}(a)", f"Q{i}(a)"] for i in range(3)))
    expected = [" ".join(["A0(a)", "A1(a)", "A2(a)", *sorted(choice)]) for choice in choices]
    assert sorted(changes(example_viii(3))) == sorted(expected)


def test_the_first_of_very_many_repairs_do_not_wait_for_the_rest():
    assert len(set(changes(islice(example_viii(60), 3)))) == 3


@pytest.mark.parametrize(("entailment", "copies"), [("iq", 12), ("cq", 14)])
def test_example_10_needs_only_linearly_many_copies(entailment, copies):
    names = [f"A{i}" for i in range(12)]
    abox = {"r(a,_:x)", *(f"{name}(_:x)" for name in names)}
    analysis = analyse(f"#abox {{ {'. '.join(abox)}. }}")
    [found] = RetractionSearch(analysis, [f"(r some ({' and '.join(names)}))(a)"], entailment)
    after = abox.difference(found.delete).union(found.add)
    successors = [text[len("r(a,") : -1] for text in after if text.startswith("r(a,")]
    lacking = [[name for name in names if f"{name}({one})" not in after] for one in successors]
    assert sorted(lacking) == sorted([name] for name in names)
    objects = {one for text in after for one in text[text.index("(") + 1 : -1].split(",")}
    assert len(objects - {"a"}) == copies


def test_example_iii_is_not_saturated_beyond_what_changes():
    tbox = " ".join(f"A{i} subClassOf (r some A{i + 1}) and (s some A{i + 1})." for i in range(40))
    assert retractions(f"#tbox {{ {tbox} }} #abox {{ A0(a). }}", "A0(a)", entailment="cq") == [
        "A0(a) +A0(_:x1) +A1(_:x2) +A1(_:x3) +r(_:x1,_:x2) +r(a,_:x2) +s(_:x1,_:x3) +s(a,_:x3)"
    ]


@pytest.mark.parametrize(
    ("tbox", "abox", "expected"),
    [
        ("A ⊑ B. B ⊑ C. C ⊑ r some D.", "A(a).", "A(a) +B(a)"),
        ("A ⊑ r some B. B ⊑ C.", "A(a).", "A(a) +B(_:x1) +r(a,_:x1)"),
        ("A ⊑ r some B.", "A(a). r(a,b). B(b).", "A(a)"),
        ("A ⊑ B. r some C ⊑ B.", "A(a). r(a,b). C(b).", "A(a)"),
        ("", "A(a). r(c,a). r(c,b). A(b).", "A(a)"),
        ("C ⊑ r some A.", "A(a). r(c,a). C(c).", "A(a)"),
        ("", "(A and r some B)(a).", "(A and (r some B))(a) +B(_:x1) +r(a,_:x1)"),
        ("", "A(a). age(a,7). r(c,a).", "A(a) +A(_:x1) +age(_:x1,7) +r(c,_:x1)"),
        ("age domain A.", "age(a,7).", "age(a,7)"),
        ("", "A(a). r(_:x1,a).", "A(a) +A(_:x2) +r(_:x1,_:x2)"),
    ],
)
def test_an_edit_says_only_what_would_not_follow(tbox, abox, expected):
    assert retractions(f"#tbox {{ {tbox} }} #abox {{ {abox} }}", "A(a)") == [expected]


def test_nothing_is_left_out_because_it_follows_from_itself():
    text = "#tbox { A ⊑ B. r some B ⊑ B. } #abox { A(a). A(b). r(a,b). r(b,a). }"
    [found] = RetractionSearch(analyse(text), ["A(a)", "A(b)"])
    repaired = text.replace("A(a). A(b).", " ".join(f"{added}." for added in found.add))
    assert exact_answer(f"{repaired} p(X) :- DL[B](X). q(X) :- DL[A](X).") == "p(a) p(b)"


@pytest.mark.parametrize(
    "axiom",
    [
        "A subClassOf B or C",
        "inverse r some A subClassOf B",
        "A subClassOf r only B",
        "r subPropertyOf s",
        "transitive r",
        "functional r",
        "A subClassOf r value b",
    ],
)
def test_an_axiom_outside_el_is_named(axiom):
    with pytest.raises(
        UnsuitedOntologyError, match=rf"`{axiom}` \(main.dlp, line 1\) is beyond what"
    ):
        retractions(f"#tbox {{ {axiom}. }} #abox {{ A(a). r(a,b). }}", "A(a)")


@pytest.mark.parametrize(
    "axiom",
    ["A disjointWith B", "C subClassOf B or D", "s range B", "transitive s", "functional age"],
)
def test_constraints_and_axioms_that_never_apply_are_left_aside(axiom):
    text = f"#tbox {{ {axiom}. }} #abox {{ A(a). -B(a). r(a,b). age(a,7). }}"
    assert retractions(text, "A(a)") == ["A(a)"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("#tbox { A disjointWith B. } #abox { A(a). B(a). }", "contradicts itself"),
        ("#abox { (r only B)(a). A(a). }", r"The assertion `\(r only B\)\(a\)` .* beyond what"),
        ("p.", "no ontology"),
    ],
)
def test_other_ontologies_that_are_refused(text, message):
    with pytest.raises(UnsuitedOntologyError, match=message):
        retractions(text, "A(a)")


@pytest.mark.parametrize(
    ("unwanted", "message"),
    [
        ("Rich", "not an assertion"),
        ("Rich(jerry). Rich(ben)", "not an assertion"),
        ("parent(ben,jerry)", "not a concept assertion"),
        ("-Rich(ben)", "beyond what"),
        ("(parent only Rich)(ben)", "beyond what"),
        ("Rich(_:x1)", "not about a named individual"),
        ("parent(ben)", "parent is a role"),
    ],
)
def test_requests_that_are_refused(unwanted, message):
    with pytest.raises(RequestError, match=message):
        retractions(BEN, unwanted)


def test_what_does_not_follow_needs_no_change():
    found = RetractionSearch(analyse(BEN), ["Rich(ben)", "Rihc(jerry)"])
    assert changes(found) == [""]
    assert found.not_entailed == ["Rich(ben)", "Rihc(jerry)"]
    assert found.warnings == ["The ontology has no concept Rihc. Did you mean Rich?"]


def test_what_the_tbox_alone_says_cannot_be_retracted():
    found = RetractionSearch(analyse("#tbox { Thing ⊑ A. } #abox { B(a). }"), ["A(a)", "B(a)"])
    assert list(found) == []
    assert "retracts A(a): it follows from the axioms" in found.no_repair_reason()
