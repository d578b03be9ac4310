"""Saying what a repair may change."""

import pytest

from dlprograms import DlpError, EditError, Options, load
from dlprograms.api import Program
from programs import analyse, check, fix_titles, repairs

CHAIN = "#abox { A(a). r(a,b). B(b). } :- DL[; A](X), DL[; r](X,Y), DL[; B](Y)."
TWICE = "#abox { A(a). B(b). } :- DL[; A](a). :- DL[; B](b)."


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({"delete_predicates": "A,r"}, ["A(a)", "r(a,b)"]),
        ({"keep_predicates": "A,r"}, ["B(b)"]),
        ({"delete_constants": "a"}, ["A(a)"]),
        ({"keep_constants": "a"}, ["B(b)"]),
        ({"keep_assertions": "r(a, b),A(a)"}, ["B(b)"]),
        ({"max_constants": 1}, ["A(a)", "B(b)"]),
        ({"max_deletions": 0}, []),
    ],
)
def test_each_option_leaves_its_repairs(options, expected):
    assert sorted(repairs(CHAIN, **options)) == expected


def test_weights_put_the_least_trusted_first():
    assert repairs(CHAIN, weights={"A": 3, "r": 2}) == ["B(b)", "r(a,b)", "A(a)"]
    [titles] = fix_titles(analyse(CHAIN, weights={"A": 3, "r": 2}))
    assert [title.split()[1] for title in titles[:3]] == ["B(b)", "r(a,b)", "A(a)"]


def test_a_file_can_have_a_weight():
    text = '#include "sure.dlp". #abox { A(a). } :- DL[; A](a), DL[; B](a).'
    files = {"sure.dlp": "#abox { B(a). }"}
    assert repairs(text, files, weights={"sure.dlp": 2}) == ["A(a)", "B(a)"]
    assert repairs(text, files, weights={"main.dlp": 2}) == ["B(a)", "A(a)"]


def test_flags_win_over_the_project_file_and_what_either_keeps_is_kept():
    files = {"dlp.toml": 'max-deletions = 0\n[repair]\nkeep_predicates = ["A"]'}
    assert repairs(CHAIN, files) == []
    assert repairs(CHAIN, files, max_deletions=1, keep_predicates="r") == ["B(b)"]


@pytest.mark.parametrize(
    ("settings", "blame"),
    [
        ("max-deletions = 1\nmax-constants = 5", "The option max-deletions is in the way."),
        ('max-predicates = 1\nkeep-constants = ["a"]', "Loosen or remove all of them."),
    ],
)
def test_the_option_in_the_way_is_named(settings, blame):
    findings = analyse(TWICE, {"dlp.toml": settings}).findings
    assert [blame in found.diagnostic.message for found in findings] == [True, True]


def test_a_misspelt_name_in_an_option_is_a_warning_at_its_place():
    files = {"dlp.toml": 'keep-predicates = ["Staf"]'}
    [found] = analyse("#abox { Staff(a). } p :- DL[; Staff](a).", files).problems
    assert (found.code, found.location.source.path.name) == ("option", "dlp.toml")
    assert "Did you mean Staff?" in found.message


@pytest.mark.parametrize(
    "wrong", [{"max_deletions": -1}, {"semantics": "strong"}, {"weights": {"A": 0}}]
)
def test_a_value_of_the_wrong_kind_is_refused(wrong):
    with pytest.raises(ValueError, match="must be"):
        Options(**wrong)


def test_an_addition_leaves_the_ontology_consistent():
    text = """
        #tbox { B subClassOf A. C subClassOf A. B disjointWith D. } #abox { D(a). }
        :- not DL[; A](a).
    """
    assert repairs(text) == []
    assert sorted(repairs(text, max_additions=1)) == ["+A(a)", "+C(a)", "D(a) +B(a)"]
    assert sorted(repairs(text, max_additions=1, max_changes=1)) == ["+A(a)", "+C(a)"]


def test_additions_under_bounded_opposite_polarity():
    text = """
        #tbox { A subClassOf Thing. B subClassOf Thing. }
        :- not DL[; A](a). :- not DL[; A](b). :- not DL[; -B](a).
    """
    assert repairs(text, max_opposite=0) == []
    assert repairs(text, max_opposite=1) == ["+-B(a) +A(a) +A(b)"]


def test_no_additions_are_offered_if_the_project_forbids_them():
    analysis = check(
        """
        #tbox { A subClassOf Thing. }
        :- not DL[; A](a).
        ^^^^^^^^^^^^^^^^^^ inconsistent: No deletion
        """,
        {"dlp.toml": "max-additions = 0"},
    )
    assert fix_titles(analysis) == [[]]


@pytest.mark.parametrize(
    "bound", [{"max_changes": 1}, {"max_additions": 0}, {"add_predicates": "A"}]
)
def test_options_bind_a_retraction_too(bound):
    text = "#tbox { A subClassOf B. } #abox { A(a). } :- DL[; A](a)."
    [[deletion, retraction]] = fix_titles(analyse(text))
    assert retraction.startswith("Retract A(a)")
    assert fix_titles(analyse(text, **bound)) == [[deletion]]


def test_a_retraction_from_python(tmp_path):
    path = tmp_path / "main.dlp"
    path.write_text("#tbox { A subClassOf B. } #abox { A(a). } :- not DL[; A](a).")
    [found] = (program := load(path)).retract(["A(a)"])
    assert (found.delete, found.add, found.answer_set) == (("A(a)",), ("B(a)",), None)
    program.write(found)
    assert load(path).query("B(X)").atoms == ("B(a)",)
    assert load(path).query("A(X)").atoms == ()


@pytest.mark.parametrize("options", [{"delete_constants": "ann"}, {"max_constants": 1}])
def test_a_data_value_is_no_individual(options):
    assert repairs("#abox { age(ann,7). } :- DL[; age](ann,7).", **options) == ["age(ann,7)"]


@pytest.mark.parametrize("options", [{"keep_constants": "k"}, {"keep_assertions": "A(k)"}])
def test_an_option_can_use_a_const_name(options):
    assert repairs("#const k = a. #abox { A(a). B(b). } :- DL[A](a), DL[B](b).", **options) == [
        "B(b)"
    ]


def test_an_individual_that_only_a_query_names_can_be_added():
    assert repairs("#abox { r(a,b). } :- not DL[r value c](a).", max_additions=1) == ["+r(a,c)"]


def test_a_name_that_is_no_iri_is_written_in_place_but_not_to_a_file():
    rule, files = ':- not DL[B]("Bob Lee").', {"o.ttl": "<http://e.org/#a> a <http://e.org/#B> ."}
    program = Program(analyse(f'#ontology "o.ttl". {rule}', files, max_additions=1))
    with pytest.raises(EditError, match="an IRI has no spaces"):
        program.diff(next(program.repairs()))
    program = Program(analyse(f"#abox {{ B(a). }} {rule}", max_additions=1))
    assert 'B("Bob Lee").' in program.diff(next(program.repairs()))


def test_the_repair_of_another_program_is_refused():
    with pytest.raises(EditError, match="does not have"):
        Program(analyse("#abox { C(c). }")).diff(next(Program(analyse(TWICE)).repairs()))


def test_a_retraction_keeps_the_denials_in_a_deleted_assertion():
    [found] = Program(analyse("#abox { (A and not C)(a). }")).retract(["A(a)"])
    assert found.add == ("-C(a)",)
    with pytest.raises(DlpError, match="beyond what"):
        Program(analyse("#abox { (A and not (r some C))(a). }")).retract(["A(a)"])
