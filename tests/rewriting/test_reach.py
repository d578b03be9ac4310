"""Reasoning costs what the data reaches, and what is still too costly is left out by name."""

import pytest

import dlprograms
from benchmarks.generators.shapes import SHAPES
from benchmarks.generators.shapes.shape import Data
from benchmarks.layout import PROGRAM
from dlprograms.analysis.families.listing import Listing
from dlprograms.analysis.workspace import Workspace
from dlprograms.api import Program
from dlprograms.cases import theory
from dlprograms.ide.hovers import support_families
from dlprograms.questions.repair_search import RepairSearch
from dlprograms.repair import additions
from dlprograms.rewriting import parts
from dlprograms.rewriting.limits import StepLimits
from dlprograms.rewriting.paths import automata
from dlprograms.rewriting.saturation.engine import Saturation
from programs import analyse, answer_sets, changes, exact_answer, fix_titles
from regions import saturation_of


def load(name, data, folder, size=None):
    case = SHAPES[name].case(data, size)
    case.instance.write(folder)
    return dlprograms.load(folder / PROGRAM), case


@pytest.mark.slow
@pytest.mark.parametrize("data", Data)
@pytest.mark.parametrize("name", ["roasts", "teas", "chains", "nesting", "anatomy"])
def test_a_shape_that_blows_up_for_every_abox_is_exact_for_its_own(name, data, tmp_path):
    program, case = load(name, data, tmp_path)
    assert program.exact
    assert list(map(frozenset, program.answer_sets())) == [case.answer_set] * case.consistent


def test_chains_that_no_edge_can_finish_are_not_entered(tmp_path):
    program, case = load("pathways", Data.SPARSE, tmp_path, size=40)
    assert program.exact
    assert set(*program.answer_sets()) == case.answer_set
    assert len(saturation_of(program).rules()) < 10


LADDERS = "".join(
    f"{side}{n} subClassOf r some {side}{n + 1}. " for side in "AB" for n in range(20)
)
LADDERS = f"#tbox {{ {LADDERS} A20 or B20 or r some Q subClassOf Q. }} q(X) :- DL[; Q](X). "


def test_an_edit_extends_the_reasoning_with_what_it_wakes():
    workspace = Workspace()
    before = Program(analyse(LADDERS + "#abox { A0(a). }", workspace=workspace))
    assert list(before.answer_sets()) == [("q(a)",)]
    saturation = saturation_of(before)
    assert len(contexts := dict(saturation.contexts)) == 20

    after = Program(analyse(LADDERS + "#abox { A0(a). B15(b). }", workspace=workspace))
    assert list(after.answer_sets()) == [("q(a)", "q(b)")]
    assert saturation_of(after) is saturation
    assert len(saturation.contexts) == 25
    assert contexts.items() < saturation.contexts.items()


def test_reasoning_that_was_interrupted_is_not_extended(monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    workspace, edited = Workspace(), LADDERS + "#abox { A0(a). B0(b). }"
    assert analyse(LADDERS + "#abox { A0(a). }", workspace=workspace).consistent
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(Saturation, "_export", interrupt)
        Program(analyse(edited, workspace=workspace)).check()
    assert list(analyse(edited, workspace=workspace).answer_sets()) == [("q(a)", "q(b)")]


@pytest.mark.parametrize(
    ("rules", "answer"),
    [
        ("p(b). s(X) :- DL[B0 += p; Q](X).", "p(b) q(a) s(a) s(b)"),
        ("#tbox { Q disjointWith C. } #abox { C(c). } s(X) :- DL[; -B0](X).", "q(a) s(c)"),
    ],
)
def test_an_input_or_a_negative_query_wakes_axioms_too(rules, answer):
    assert exact_answer(LADDERS + "#abox { A0(a). }" + rules) == answer


def test_so_does_an_addition():
    text = LADDERS + "#abox { C(c). } :- not q(c)."
    program = Program(analyse(text, max_additions=1, add_predicates=["B0"]))
    assert changes(program.repairs()) == ["+B0(c)"]


def test_a_pair_in_the_closure_continues_a_path_whose_first_edges_are_gone():
    text = """
        #tbox { s o t subPropertyOf r. r o u subPropertyOf v. A disjointWith (s some Thing). }
        #abox { s(a,b). t(b,c). u(c,d). A(a). }
    """
    program = Program(analyse(text))
    assert program.query("v(X,Y)", tolerate="iar").atoms == ()
    assert program.query("v(X,Y)", tolerate="icar").atoms == ("v(a,d)",)


def test_past_the_bound_an_existential_is_left_to_the_cases_and_else_named(monkeypatch):
    monkeypatch.setattr(StepLimits, "plus", lambda *_: StepLimits(0, 0))
    text = """
        #tbox { A subClassOf r some B. r some B subClassOf Q. }
        #abox { A(a). r(b,c). B(c). }
        q(X) :- DL[; Q](X).
    """
    assert exact_answer(text) == "q(a) q(b)"
    for limit in ("MAX_STEPS", "STEPS_PER_FACT"):
        monkeypatch.setattr(theory, limit, 0)
    analysis = analyse(text, reasoner_timeout=0)
    assert not analysis.is_exact
    assert list(analysis.answer_sets()) == [("q(b)",)]
    [warning] = [problem for problem in analysis.problems if problem.code == "ignored-axiom"]
    assert warning.location.text == "A subClassOf r some B."
    assert "with other axioms in more ways" in warning.message


CHAINED = """
    #tbox { s o t o u subPropertyOf r. r some B subClassOf Q. A subClassOf s some (t some (u some B)). }
    q(X) :- DL[; Q](X).
    #abox { s(a,b). t(b,c). u(c,d). B(d). }
"""


def test_where_an_automaton_is_too_large_joins_are_exact_for_named_individuals(monkeypatch):
    monkeypatch.setattr(automata, "STATES_PER_MOVE", 0)
    assert exact_answer(CHAINED) == "q(a)"
    analysis = analyse(CHAINED + "#abox { A(e). }")
    [[gap]] = analysis.case_reasoner.gaps
    assert [place.text for place in analysis.linked.locate(gap.axiom)] == [
        "s o t o u subPropertyOf r."
    ]
    assert exact_answer(CHAINED + "#abox { A(e). }") == "q(a) q(e)"
    monkeypatch.undo()
    assert answer_sets(CHAINED + "#abox { A(e). }") == {"q(a) q(e)"}


def test_no_verdict_waits_for_a_support_family(monkeypatch, tmp_path):
    monkeypatch.delattr(parts.PartsForAnyAbox, "part")
    analysis = load("anatomy", Data.CLASHING, tmp_path)[0]._analysis
    assert (analysis.consistent, analysis.is_exact) == (False, True)
    assert fix_titles(analysis)[0]


@pytest.mark.slow
def test_a_family_that_is_too_costly_is_listed_in_part_and_says_so(tmp_path):
    analysis = load("anatomy", Data.WAKING, tmp_path, size=120)[0]._analysis
    family = support_families.quick_family(analysis, occurrence := analysis.occurrences()[0])
    assert (family.partial, family.complete, family.count) == (True, False, None)
    assert ("LesionWithin0(X)",) in family.supports
    assert "a partial list" in support_families.family(analysis, occurrence)


def test_if_too_many_predicates_could_be_added_the_nearest_are_tried(monkeypatch):
    text = LADDERS + "#abox { C(c). } :- not q(c)."
    whole = RepairSearch(analyse(text, max_additions=1), "slices", Listing())
    assert whole.is_exact
    monkeypatch.setattr(parts, "_STEPS_PER_RULE", 0)
    monkeypatch.setattr(additions, "FOR_A_SEARCH", StepLimits(0, 0, 10_000))
    analysis = analyse(text, max_additions=1)
    assert "--add-predicates" in RepairSearch(analysis, "slices", Listing()).limitation
    found = list(Program(analysis).repairs())
    assert "+Q(c)" in changes(found)
    assert "+A0(c)" not in changes(found)
    assert not any(repair.exact for repair in found)


def test_a_deeply_nested_axiom_has_its_fixes():
    nested = "r some (" * 98 + "B" + ")" * 98
    text = f"#tbox {{ {nested} subClassOf A. }} #abox {{ r(a,a). B(a). }} :- DL[; A](a)."
    assert fix_titles(analyse(text))[0][:2] == [
        "Delete B(a) from main.dlp",
        "Delete r(a,a) from main.dlp",
    ]


def test_restrictions_on_one_role_cost_rules_only_where_the_data_has_them():
    def rules(count):
        axioms = (f"A{n} subClassOf r exactly 1 B{n}." for n in range(count))
        text = f"#tbox {{ {' '.join(axioms)} }} #abox {{ A1(a). A2(a). r(a,b). B1(b). }}"
        text += "#tbox { B1 subClassOf B2. B2 subClassOf r some Q. } q(X) :- DL[; r some Q](X)."
        assert exact_answer(text) == "q(b)"
        return len(analyse(text).linked.program.bases[0].rewriting._form.rules)

    assert rules(80) < 2 * rules(40)
