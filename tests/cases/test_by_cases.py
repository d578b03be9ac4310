"""Results beyond Horn OWL: what the two bounds settle, and what HermiT adds."""

import pytest

from dlprograms.analysis.report import outcomes
from dlprograms.analysis.workspace import Workspace
from dlprograms.api import Program
from dlprograms.cases import goal_search, goals, theory
from dlprograms.hermit import reasoner
from dlprograms.ide.hovers import ground_instances
from programs import analyse, answer_sets, changes, check, exact_answer, fix_titles, repairs

QUERY = "q(X) :- DL[; Q](X)."
PETS = """
    #tbox { Pet subClassOf Cat or Dog. Cat disjointWith Dog.
            Cat and Home subClassOf Fed. Dog and Home subClassOf Fed. }
"""
COUNTING = """
    #tbox { Car subClassOf wheel min 2 Front and wheel min 2 Rear. Front disjointWith Rear.
            wheel min 4 subClassOf Q. }
"""
"""No bound counts unnamed individuals, so only HermiT finds that a car is a Q."""


@pytest.fixture
def questions(monkeypatch):
    """The assertions of each question that is put to HermiT."""
    asked, answer = [], reasoner.is_consistent

    def noting(tbox, assertions, *rest):
        asked.append(assertions)
        return answer(tbox, assertions, *rest)

    monkeypatch.setattr(reasoner, "is_consistent", noting)
    return asked


def result(text, **options):
    analysis = analyse(text, **options)
    assert analysis.is_exact
    return [" ".join(atoms) for atoms in analysis.answer_sets()]


@pytest.mark.parametrize(
    ("ontology", "expected"),
    [
        ("#tbox { A subClassOf B or C. B subClassOf Q. } #abox { A(a). }", [""]),
        ("#tbox { A subClassOf B or C. B disjointWith C. } #abox { A(a). Q(b). }", ["q(b)"]),
        ("#tbox { A subClassOf Q or C. C disjointWith D. } #abox { A(a). D(a). A(b). }", ["q(a)"]),
        ("#tbox { A subClassOf Q or C. } #abox { A(a). -C(a). }", ["q(a)"]),
        ("#tbox { not A subClassOf Q. A subClassOf Q. } #abox { B(a). }", ["q(a)"]),
        ("#tbox { A subClassOf r only (B or C). r some B or r some C subClassOf Q. } #abox { A(a). r(a,b). }", ["q(a)"]),
        ("#tbox { A subClassOf r some (B or C). r some B or r some C subClassOf Q. } #abox { A(a). }", ["q(a)"]),
        ("#tbox { r only B subClassOf Q. r range B. } #abox { A(a). }", ["q(a)"]),
        ("#tbox { A subClassOf {b, c}. } #abox { A(a). }", []),
        ("#tbox { A subClassOf {b, c}. } #abox { A(_:x). Q(_:x). -A(b). }", ["q(c)"]),
        ("#abox { (B or C)(a). -B(a). -C(a). }", []),
        ("#abox { (age some {1, 2})(a). -age(a,1). -age(a,2). }", []),
        ("#tbox { age some {1} or age some {2} subClassOf Q. } #abox { (age some {1, 2})(a). }", ["q(a)"]),
        ("#tbox { A subClassOf r only (Q or C). } #abox { A(1). r(1,2). -C(2). }", ["q(2)"]),
        ("#tbox { functional r. } #abox { r(a,b). r(a,_:x). Q(_:x). }", ["q(b)"]),
        ("#tbox { reflexive r. functional r. } #abox { r(_:x,a). Q(_:x). }", ["q(a)"]),
        ("#tbox { A subClassOf r value c. functional inverse r. } #abox { A(a). A(_:x). Q(_:x). }", ["q(a)"]),
    ],
)  # fmt: skip
def test_the_bounds_settle_it_without_hermit(ontology, expected, questions):
    assert result(ontology + QUERY) == expected
    assert not questions


@pytest.mark.parametrize(
    ("ontology", "expected"),
    [
        (COUNTING + "#abox { Car(a). wheel(b,c). }", ["q(a)"]),
        ("#tbox { A subClassOf r min 3 and r only {b, c}. } #abox { A(a). }", []),
        ("#tbox { age range {1, 2}. age value 1 or age value 2 subClassOf Q. } #abox { (age some xsd:integer)(a). }", ["q(a)"]),
        (COUNTING + "#abox { Car(7). wheel(7,8). Front(8). }", ["q(7)"]),
    ],
)  # fmt: skip
def test_hermit_decides_what_lies_between_the_bounds(ontology, expected):
    assert result(ontology + QUERY) == expected
    assert not analyse(ontology + QUERY, reasoner_timeout=0).is_exact


def test_a_value_that_is_forced_on_a_data_property_is_an_answer():
    ontology = "#tbox { age range {2, 3}. } #abox { (age some {1, 2})(a). }"
    assert exact_answer(ontology + "q(X,N) :- DL[; age](X,N).") == "q(a,2)"


def test_or_in_the_tbox_is_not_a_choice():
    program = PETS + "#abox { Pet(rex). } cat :- DL[; Cat](rex). dog :- DL[; Dog](rex)."
    assert result(program + "either :- DL[; Cat or Dog](rex).") == ["either"]


def test_a_program_can_have_an_answer_set_only_by_cases():
    assert result(PETS + "#abox { Pet(rex). Home(rex). } :- not DL[; Fed](rex).") == [""]


def test_each_choice_of_inputs_gets_its_own_answer():
    program = PETS + "#abox { Pet(rex). } { in(rex) }. fed(X) :- DL[Home += in; Fed](X)."
    assert sorted(result(program)) == ["", "fed(rex) in(rex)"]


def test_an_input_can_follow_by_cases_itself():
    program = """
        #abox { Pet(a). Pet(b). Pet(c). Home(a). } next(a,b). next(b,c). #show fed/1.
        in(Y) :- fed(X), next(X,Y). fed(X) :- DL[Home += in; Fed](X).
    """
    assert result(PETS + program) == ["fed(a) fed(b) fed(c)"]


def test_a_loop_through_cases_is_unfounded_unless_the_semantics_is_weak():
    program = PETS + "#abox { Pet(a). } in(a) :- DL[Home += in; Fed](a)."
    assert result(program) == [""]
    assert sorted(result(program, semantics="weak")) == ["", "in(a)"]


def test_computed_values_are_asked_about_too():
    program = "n(1..2). pet(N*10) :- n(N). fed(X) :- pet(X), DL[Pet += pet, Home += pet; Fed](X)."
    assert result(PETS + program + "#show fed/1.") == ["fed(10) fed(20)"]


def test_an_input_that_clashes_by_cases_makes_its_atom_true_of_everything():
    program = """
        #abox { Pet(a). Home(a). Home(b). } hungry(a). #show q/1.
        q(X) :- DL[Fed -= hungry; Cat](X).
                ^^^^^^^^^^^^^^^^^^^^^^^^^ clashing-input: hungry(a) contradicts the ontology, given
    """
    assert list(check(PETS + program, advice=True).answer_sets()) == [("q(a)", "q(b)")]


def test_hermit_is_asked_only_about_the_facts_that_can_matter(questions):
    others = " ".join(f"Bike(b{n}). owns(p{n},b{n})." for n in range(50))
    assert result(COUNTING + f"#abox {{ Car(a). {others} }}" + QUERY) == ["q(a)"]
    assert questions
    assert max(map(len, questions)) <= 3


def test_individuals_that_are_alike_are_decided_once(questions):
    def count(cars):
        questions.clear()
        assertions = " ".join(f"Car(c{n})." for n in range(cars))
        assert result(COUNTING + f"#abox {{ {assertions} }}" + QUERY)[0].count("q") == cars
        return len(questions)

    assert count(30) == count(1)


def test_an_edit_of_the_rules_asks_hermit_nothing_new(questions):
    workspace, program = Workspace(), COUNTING + "#abox { Car(a). }" + QUERY
    assert analyse(program, workspace=workspace).is_exact
    questions.clear()
    assert ("p(a)", "q(a)") in analyse(program + "p(X) :- q(X).", workspace=workspace).answer_sets()
    assert not questions


def test_a_conflict_by_cases_has_its_minimal_assertions_and_fixes():
    analysis = check("""
        #tbox { owner domain Boat or Car. Kite disjointWith Boat. Kite disjointWith Car. }
        #abox { Kite(v). Red(v). owner(v,ann). }
                                 ^^^^^^^^^^^^^ inconsistent: Kite(v) and owner(v,ann) cannot both hold
    """)
    assert analysis.is_exact
    assert fix_titles(analysis) == [
        ["Delete Kite(v) from main.dlp", "Delete owner(v,ann) from main.dlp"]
    ]


def test_a_repair_must_also_end_the_supports_by_cases():
    program = PETS + "#abox { Fed(a). Pet(a). Home(a). } :- DL[; Fed](a)."
    assert sorted(repairs(program)) == ["Fed(a) Home(a)", "Fed(a) Pet(a)"]


def test_a_repair_may_rely_on_a_support_by_cases():
    program = "#abox { Cat(a). Pet(a). Home(a). } :- DL[; Cat](a). :- not DL[; Fed](a)."
    assert repairs(PETS + program) == ["Cat(a)"]


def test_the_answer_set_of_a_repair_has_what_then_follows_only_by_cases():
    program = "#abox { Cat(a). Pet(a). Home(a). } :- DL[; Cat](a). fed :- DL[; Fed](a)."
    [repair] = Program(analyse(PETS + program)).repairs()
    assert (repair.delete, repair.answer_set, repair.exact) == (("Cat(a)",), ("fed",), True)


@pytest.mark.parametrize(("more", "is_exact"), [("", True), (":- not DL[; Fed](b).", False)])
def test_past_its_limit_the_search_checks_each_repair(monkeypatch, more, is_exact):
    monkeypatch.setattr(goal_search, "MAX_NODES", 0)
    program = "#abox { Fed(a). Pet(a). Home(a). Pet(b). Home(b). } :- DL[; Fed](a)."
    found = list(Program(analyse(PETS + program + more)).repairs())
    assert sorted(changes(found)) == ["Fed(a) Home(a)", "Fed(a) Pet(a)"]
    assert {repair.exact for repair in found} == {is_exact}


def test_an_addition_that_clashes_by_cases_is_neither_a_fix_nor_an_explanation():
    program = """
        #tbox { Pet subClassOf Cat or Dog. Stone disjointWith Cat. Stone disjointWith Dog.
                Stone subClassOf Hard. Steel subClassOf Hard. }
        #abox { Pet(a). } :- not DL[; Hard](a).
    """
    analysis = analyse(program)
    assert fix_titles(analysis) == [["Add Hard(a) to main.dlp", "Add Steel(a) to main.dlp"]]
    assert sorted(repairs(program, max_additions=1)) == [
        "+Hard(a)",
        "+Steel(a)",
        "Pet(a) +Stone(a)",
    ]
    assert sorted(Program(analysis).why("Hard(a)").missing) == [("Hard(a)",), ("Steel(a)",)]


def test_why_and_the_hover_list_minimal_supports():
    analysis = analyse(COUNTING + "#abox { Car(a). wheel(a,w). Q(a). }" + QUERY)
    why = Program(analysis).why("Q(a)")
    assert (why.supports, why.exact) == ((("Car(a)",), ("Q(a)",)), True)
    hover = ground_instances.holding_now(analysis, analysis.occurrences()[0]).text
    assert hover.count("\n- ") == 2
    assert "Car(a)" in hover
    assert "wheel" not in hover


@pytest.mark.parametrize(
    ("tolerance", "expected"),
    [("iar", ""), ("ar", ""), ("brave", "Fed(a)"), ("icar", "Fed(a)"), ("car", "Fed(a)")],
)
def test_tolerant_answers_by_cases(tolerance, expected):
    ontology = """
        #tbox { Stone disjointWith Cat. Stone disjointWith Dog. }
        #abox { Pet(a). Home(a). Stone(a). }
    """
    found = Program(analyse(PETS + ontology)).query("Fed(X)", tolerance)
    assert (" ".join(found.atoms), found.exact) == (expected, True)


def test_without_unique_names_an_axiom_can_make_two_names_one():
    program = "#tbox { functional owner. } #abox { owner(v,a). owner(v,b). Q(a). }" + QUERY
    assert answer_sets(program) == set()
    assert result(program, unique_names=False) == ["q(a) q(b)"]


def test_what_is_undecided_is_said_once_and_like_axioms_are_grouped():
    program = COUNTING + "#tbox { wheel min 3 subClassOf Q. } #abox { Car(a). }" + QUERY
    summary, group = sorted(analyse(program, reasoner_timeout=0).problems, key=lambda d: d.code)[
        ::-1
    ]
    assert "2 axioms" in summary.message
    assert "Undecided: Q(a). The OWL reasoner HermiT can decide that" in summary.message
    assert (group.code, len(group.related)) == ("ignored-axiom", 1)
    assert "min 4" in group.message
    assert "min 3" in group.related[0].message


@pytest.mark.parametrize(
    ("rules", "is_exact"),
    [
        ("#abox { B(b). -B(b). }", True),
        ("#abox { B(b). } :- DL[; B](b). :- DL[; Q](a).", True),
        (":- not DL[; Q](a).", False),
        ("ok :- DL[; Q](a). bad :- not ok. :- bad.", False),
    ],
)
def test_a_contradiction_is_exact_unless_what_is_undecided_could_undo_it(rules, is_exact):
    program = COUNTING + "#abox { Car(a). }" + QUERY + rules
    report = Program(analyse(program, reasoner_timeout=0)).check()
    assert (report.consistent, report.exact) == (False, is_exact)


def test_an_editor_gets_the_horn_conflicts_before_hermit_is_asked(questions):
    program = COUNTING + "#abox { Car(a). B(b). } :- DL[; B](b). :- DL[; Q](a)."
    counts = [
        (sum(finding.conflict is not None for finding in outcome.findings), bool(questions))
        for outcome in outcomes(analyse(program), with_draft=True)
    ]
    assert (1, False) in counts
    assert counts[-1] == (2, True)


@pytest.fixture
def divided(monkeypatch):
    """Any ABox counts as too large for its instances to be listed."""
    monkeypatch.setattr(theory, "MAX_STEPS", 0)
    monkeypatch.setattr(theory, "STEPS_PER_FACT", 0)


def test_a_large_abox_goes_to_hermit_part_by_part(divided, questions):
    cars = " ".join(f"Car(c{n}). wheel(c{n},w{n})." for n in range(20))
    ontology = "#tbox { Car subClassOf maker value acme. maker value acme and Q subClassOf R. }"
    found = result(COUNTING + ontology + f"#abox {{ {cars} }} r(X) :- DL[; R](X).")
    assert found[0].count("r(") == 20
    assert max(map(len, questions)) < 8


@pytest.mark.parametrize(
    ("axioms", "expected"),
    [
        ("A subClassOf maker only (Big or Old). maker some (Big or Old) subClassOf Q.", ["q(a) q(b)"]),
        ("A subClassOf maker only Big or C. B subClassOf maker only (not Big). C subClassOf Q.", ["q(a)"]),
        ("Thing subClassOf inverse maker max 1 or Big. Big subClassOf Q.", ["q(acme)"]),
    ],
)  # fmt: skip
def test_parts_that_meet_at_a_nominal_are_decided_together(divided, axioms, expected):
    ontology = f"#tbox {{ A or B subClassOf maker value acme. {axioms} }} #abox {{ A(a). B(b). }}"
    assert result(ontology + QUERY) == expected


LINKED = """
    #tbox { A subClassOf Q or R or owner max 1. }
    #abox { A(v). -R(v). owner(v,a). owner(v,b). }
"""


def test_deleting_a_link_can_make_an_atom_true_by_cases():
    program = LINKED + "#abox { sameAs(a,b). } :- not DL[; Q](v)."
    assert result(program) == []
    assert repairs(program) == ["sameAs(a,b)"]


def test_a_link_that_may_be_fed_in_leaves_a_case_undecided():
    analysis = analyse(LINKED + "{ link(a,b) }. q(X) :- DL[sameAs += link; Q](X).")
    assert not analysis.is_exact
    assert any("sameAs statements that an input or" in p.message for p in analysis.problems)


@pytest.mark.parametrize(("seconds", "conflicts"), [(0, 1), (20, 2)])
def test_a_clash_says_if_the_search_for_others_was_not_finished(seconds, conflicts):
    program = COUNTING + "#abox { Car(a). -Q(a). B(b). -B(b). }"
    messages = [f.diagnostic.message for f in analyse(program, reasoner_timeout=seconds).findings]
    assert len(messages) == conflicts
    assert ("other and smaller contradictions" in messages[0]) == (not seconds)


def test_many_small_modules_share_a_solver_and_skip_what_the_slices_prove(monkeypatch):
    monkeypatch.setattr(goals, "BATCH", 4)
    cats = " ".join(f"Pet(c{n}). Cat(c{n}). Home(c{n}). Pet(s{n})." for n in range(6))
    program = PETS + f"#abox {{ {cats} Pet(rex). Home(rex). }} q(X) :- DL[; Fed](X)."
    assert result(program) == ["q(c0) q(c1) q(c2) q(c3) q(c4) q(c5) q(rex)"]
    assert result(program + "#abox { -Cat(s3). -Dog(s3). }") == []
