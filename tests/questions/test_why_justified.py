"""The justifications that `why` gives for assertions, axioms, atoms and inconsistencies."""

import pytest

from dlprograms import InconsistentError, Options
from dlprograms.api import Program, load
from programs import analyse

TUGS = "#tbox { Tug subClassOf Boat. Boat disjointWith Car. Tug subClassOf Car. A subClassOf B. }"
PETS = "#tbox { Pet subClassOf Cat or Dog. Cat subClassOf Furry. Dog subClassOf Furry. }"
PICKS = """
    #const k = 2.
    n(1..3). { pick(X) : n(X) }.
    :- pick(3).
    :- not pick(1).
    big :- #sum { X : pick(X) } >= 3.
    next(f(X+1),"a b") :- pick(X).
    -odd(a) :- not odd(a).
    #show big/0.
"""


def why(text, query=None, **options):
    return Program(analyse(text)).why(query, **options)


def steps(found, at=0):
    return [step.message for step in found.justifications[at]]


def test_a_support_has_its_assertions_and_axioms_at_their_places():
    found = why(f"{TUGS}\n#abox {{ A(a). }}", "B(a)")
    assert steps(found) == ["Assertion: A(a)", "Axiom: A subClassOf B"]
    assert (found.justifications[0][0].line, found.justifications[0][0].column) == (2, 9)


def test_only_the_first_supports_are_justified():
    text = "#tbox { r domain A. } #abox { r(a,b). r(a,c). r(a,d). r(a,e). }"
    found = why(text, "A(a)")
    assert (len(found.supports), len(found.justifications), found.exact) == (4, 3, True)
    assert steps(why(text, "A(a)", max_justified=0), 3)[0] == "Assertion: r(a,e)"


def test_unique_names_are_remarked_on():
    found = why("#abox { r(a,b). r(a,c). }", "(r min 2 Thing)(a)")
    assert "unique names" in found.remarks[0][0]


@pytest.mark.parametrize(
    ("text", "axiom", "size"),
    [
        (TUGS, "Tug subClassOf Nothing", 3),
        (TUGS, "Tug disjointWith Boat", 2),
        (PETS, "Pet subClassOf Furry", 3),
        ("#tbox { r subPropertyOf s. s subPropertyOf t. }", "r subPropertyOf t", 2),
    ],
)
def test_an_axiom_that_follows(text, axiom, size):
    found = why(text, axiom)
    assert (found.holds, found.supports, len(steps(found))) == (True, ((),), size)


def test_an_axiom_that_does_not_follow():
    found = why(TUGS, "Boat subClassOf Tug")
    assert (found.holds, found.missing, found.justifications, found.exact) == (False, (), (), True)


def test_an_assertion_whose_opposite_follows():
    found = why(f"{TUGS} #abox {{ Boat(b). }}", "Car(b)")
    assert (found.holds, found.missing, found.exact) == (False, (), True)
    assert steps(found) == ["Assertion: Boat(b)", "Axiom: Boat disjointWith Car"]


def test_two_names_lack_only_their_link():
    assert ("sameAs(a,b)",) in (missing := why("#abox { A(a). A(b). }", "sameAs(a,b)").missing)
    assert all(len(one) == 1 for one in missing)


def test_an_inconsistency():
    found = why(f"{TUGS} #abox {{ Tug(v). }}")
    assert (found.holds, found.consistent, len(steps(found))) == (True, False, 4)
    assert (why(TUGS).holds, why(TUGS).consistent, why(TUGS).justifications) == (False, True, ())


@pytest.mark.parametrize(
    ("atom", "where", "last"),
    [
        ("big", "some", "Rule: big follows from #sum { X : pick(X) } >= 3"),
        ("pick(1)", "all", "Choice: pick(1) is chosen, given n(1)"),
        ("pick(k)", "some", "Choice: pick(2) is chosen, given n(2)"),
        ('next(f(1+1),"a b")', "all", 'Rule: next(f(2),"a b") follows from pick(1)'),
        ("-odd(a)", "all", "Rule: -odd(a) follows from not odd(a)"),
        ("pick(7)", "none", "Rule: pick(7) does not follow, because n(7) does not hold"),
        ("pick(3)", "none", "Conflict: This constraint is violated: pick(3) holds."),
    ],
)
def test_an_atom_of_the_rules(atom, where, last):
    found = why(PICKS, atom)
    assert (found.holds, found.in_answer_sets, found.exact) == (where != "none", where, True)
    assert steps(found, -1)[-1] == last


def test_a_choice_that_a_loop_rules_out():
    assert "This rule defeats itself" in steps(why("{ e }. d :- not d, e.", "e"), 1)[-1]


def test_an_atom_through_an_input():
    found = why(f"{PETS} stray(tom). furry(X) :- DL[Cat += stray; Furry](X).", "furry(tom)")
    assert steps(found)[:3] == [
        "Fact: stray(tom)",
        "Input: stray(tom) feeds in Cat(tom)",
        "Axiom: Cat subClassOf Furry",
    ]


def test_an_atom_by_cases_has_no_needless_assertion():
    text = f"{PETS} #abox {{ Pet(rex). Old(rex). }} furry(X) :- DL[; Furry](X)."
    found = steps(why(text, "furry(rex)"))
    assert (found[0], len(found)) == ("Assertion: Pet(rex)", 5)


@pytest.mark.parametrize(("semantics", "where"), [("flp", "none"), ("weak", "some")])
def test_an_atom_that_rests_on_itself(tmp_path, semantics, where):
    (path := tmp_path / "p.dlp").write_text(f"{TUGS} p(a) :- DL[A += p; B](a).")
    assert load(path, options=Options(semantics=semantics)).why("p(a)").in_answer_sets == where


def test_an_inconsistent_program_has_a_closest_candidate():
    found = why("p. q :- p. :- q.", "q")
    assert (found.holds, found.consistent, found.in_answer_sets) == (True, False, "none")
    assert steps(found) == ["Fact: p", "Rule: q follows from p"]


def test_an_inconsistent_ontology_has_none():
    with pytest.raises(InconsistentError):
        why("p. #abox { A(a). -A(a). }", "p")


def test_a_concept_wins_over_a_predicate_of_its_name():
    text = "#abox { staff(ann). } staff(bob). staff(bob,1)."
    assert not why(text, "staff(bob)").holds
    assert why(text, "staff(bob)", atom=True).holds
    assert why(text, "staff(bob,1)").holds


@pytest.mark.parametrize(
    ("atom", "message"),
    [
        ("pick(X)", "has a variable"),
        ("pick(1..2)", "several atoms"),
        ("pick(1/0)", "no value"),
        ("pik(1)", "Did you mean pick"),
        ("pick(1", "is not an atom"),
    ],
)
def test_a_wrong_atom_is_refused(atom, message):
    with pytest.raises(ValueError, match=message):
        why(PICKS, atom, atom=True)
