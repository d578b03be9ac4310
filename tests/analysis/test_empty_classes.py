"""The warnings about classes that can have no member, when an ontology is checked by itself."""

import pytest

from dlprograms.analysis.report import outcomes, with_empty_classes
from dlprograms.analysis.workspace import Workspace
from dlprograms.api import Program
from dlprograms.unsatisfiable import roots
from programs import analyse, analyse_ontology

HEADER = "Prefix(:=<http://example.org/#>) Ontology("
TUGS = """
    DisjointClasses(:Boat :Car)
    ObjectPropertyRange(:tows :Boat)
    SubClassOf(:Tug ObjectSomeValuesFrom(:tows :Car))
"""


def checked(statements, workspace=None, **options):
    options.setdefault("reasoner_timeout", 0)
    analysis = analyse_ontology(f"{HEADER}{statements})", "o.ofn", (), workspace, **options)
    *_, outcome = outcomes(analysis)
    return with_empty_classes(analysis, outcome)


def warnings(outcome):
    """Each class's warning, by its name where that is underlined."""
    found = (f.diagnostic for f in outcome.findings if f.diagnostic.code == "unsatisfiable")
    return {one.location.text.removeprefix(":"): one for one in found}


def empty(statements, **options):
    outcome = checked(statements, **options)
    assert outcome.is_exact
    return list(warnings(outcome))


def notes(warning):
    return [note.message for note in warning.related]


def test_the_warning_is_on_the_declaration_and_has_the_justification():
    outcome = checked(f"{TUGS} SubClassOf(:Boat :Vessel)\nDeclaration(Class(:Tug))")
    [warning] = warnings(outcome).values()
    assert (warning.message, warning.location.line) == ("Tug can have no member.", 6)
    assert [(note.location.line, note.message) for note in warning.related] == [
        (4, "Axiom: Tug subClassOf tows some Car"),
        (3, "Axiom: tows range Boat"),
        (2, "Axiom: Boat disjointWith Car"),
    ]
    assert outcome.summary == "consistent; 1 class can have no member"


def test_a_program_gets_no_such_warning():
    analysis = analyse('#ontology "o.ofn".', {"o.ofn": f"{HEADER}{TUGS})"})
    assert Program(analysis).check().diagnostics == ()


def test_the_api_has_the_warning():
    report = Program(analyse_ontology(f"{HEADER}{TUGS})", "o.ofn")).check()
    assert report.consistent and report.exact
    assert [one.code for one in report.diagnostics] == ["unsatisfiable"]


def test_roots_come_first_and_a_derived_class_leads_to_its_root():
    found = warnings(
        checked(
            f"""
            SubClassOf(:Fleet ObjectSomeValuesFrom(:has :OceanTug))
            SubClassOf(:OceanTug :Tug)
            SubClassOf(:Amphibian ObjectIntersectionOf(:Boat :Car))
            {TUGS}"""
        )
    )
    assert list(found) == ["Tug", "Amphibian", "OceanTug", "Fleet"]
    assert "2 other classes have none because of it" in found["Tug"].message
    assert "follows from the root class Tug," in found["Fleet"].message
    assert notes(found["Fleet"]) == [
        "Axiom: Fleet subClassOf has some OceanTug",
        "Axiom: OceanTug subClassOf Tug",
        "Root class: Tug can have no member",
    ]


def test_a_class_can_be_derived_by_inference():
    pulls = "ObjectPropertyDomain(:pulls :Tug) SubClassOf(:Mule ObjectSomeValuesFrom(:pulls :Raft))"
    found = warnings(checked(TUGS + pulls))
    assert list(found) == ["Tug", "Mule"]
    assert notes(found["Mule"]) == [
        "Axiom: Mule subClassOf pulls some Raft",
        "Axiom: pulls domain Tug",
        "Root class: Tug can have no member",
    ]


def test_of_equivalent_classes_the_one_with_the_mistake_is_the_root():
    found = warnings(checked(f"EquivalentClasses(:Pusher :Tug) {TUGS}"))
    assert list(found) == ["Tug", "Pusher"]
    assert "root class Tug" in found["Pusher"].message


def test_a_union_of_empty_classes_depends_on_each():
    statements = f"""{TUGS}
        SubClassOf(:Amphibian ObjectIntersectionOf(:Boat :Car))
        SubClassOf(:Oddity ObjectUnionOf(:Tug :Amphibian))
        SubClassOf(:Vehicle ObjectUnionOf(:Tug :Car))"""
    found = warnings(checked(statements))
    assert list(found) == ["Tug", "Amphibian", "Oddity"]
    assert "root classes Tug and Amphibian" in found["Oddity"].message


def test_a_class_can_be_empty_by_cases():
    statements = """
        SubClassOf(:Pet ObjectUnionOf(:Cat :Dog)) DisjointClasses(:Cat :Dog :Fish)
        SubClassOf(:Goldfish :Pet) SubClassOf(:Goldfish :Fish)"""
    assert empty(statements) == ["Goldfish"]


def test_the_members_of_two_classes_do_not_meet():
    statements = """
        SubClassOf(:Fan ObjectHasValue(:praises :pat)) ObjectPropertyRange(:praises :Good)
        SubClassOf(:Critic ObjectHasValue(:blames :pat)) ObjectPropertyRange(:blames :Bad)
        DisjointClasses(:Good :Bad)"""
    assert empty(statements) == []
    assert empty(f"{statements} SubClassOf(:Waverer ObjectIntersectionOf(:Fan :Critic))") == [
        "Waverer"
    ]


def test_a_member_may_be_a_named_individual():
    assert empty("SubClassOf(:Pope ObjectOneOf(:francis))") == []


def test_an_assertion_can_empty_a_class_through_a_nominal():
    statements = """
        SubClassOf(:Fan ObjectHasValue(:praises :pat)) ObjectPropertyRange(:praises :Good)
        DisjointClasses(:Good :Bad) ClassAssertion(:Bad :sam) ClassAssertion(:Bad :pat)"""
    [warning] = warnings(checked(statements)).values()
    assert warning.message == "Fan can have no member."
    assert [note for note in notes(warning) if "Assertion" in note] == ["Assertion: Bad(pat)"]


def test_it_is_said_if_unique_names_empty_a_class():
    statements = """
        FunctionalObjectProperty(:madeIn) SubClassOf(:Gouda ObjectHasValue(:madeIn :holland))
        SubClassOf(:Gouda ObjectHasValue(:madeIn :netherlands))"""
    assert "rests on unique names" in warnings(checked(statements))["Gouda"].message
    assert empty(f"{statements} SameIndividual(:holland :netherlands)") == []


def test_with_a_conflict_the_classes_that_the_axioms_leave_empty_come_after_it():
    outcome = checked(f"{TUGS} ClassAssertion(:Tug :v) SubClassOf(:Boat ObjectHasValue(:in :sea))")
    assert [one.diagnostic.code for one in outcome.findings] == ["inconsistent", "unsatisfiable"]
    assert list(warnings(outcome)) == ["Tug"]


@pytest.mark.parametrize(
    "everything", [":Tug", "ObjectUnionOf(:Tug ObjectIntersectionOf(:Boat :Car))"]
)
def test_no_class_is_listed_if_the_axioms_contradict_each_other(everything):
    outcome = checked(f"{TUGS} SubClassOf(owl:Thing {everything})")
    assert outcome.state == "inconsistent"
    assert not warnings(outcome)


def test_an_undecided_class_is_named_and_makes_the_check_inexact():
    outcome = checked(
        "SubClassOf(:Crowd ObjectMinCardinality(2 :has :Man)) DisjointClasses(:Man :Woman) "
        "SubClassOf(:Crowd ObjectMinCardinality(2 :has :Woman)) "
        "SubClassOf(:Crowd ObjectMaxCardinality(3 :has))"
    )
    [finding] = outcome.findings
    assert (outcome.summary, outcome.is_exact) == ("consistent", False)
    assert finding.diagnostic.code == "inexact"
    assert "Undecided: Crowd." in finding.diagnostic.message


def test_a_justification_that_is_cut_short_says_so(monkeypatch):
    monkeypatch.setattr(roots, "EFFORT_FOR_ROOTS", 0)
    outcome = checked(TUGS)
    assert not outcome.is_exact
    assert "cut short" in warnings(outcome)["Tug"].message


def test_an_edit_of_the_assertions_repeats_no_search():
    workspace = Workspace()
    checked(TUGS, workspace)
    outcome = checked(f"\n\nClassAssertion(:Ferry :f)\n{TUGS}", workspace)
    assert warnings(outcome)["Tug"].location.line == 7
    cache = workspace.classes
    assert (cache.searches.computed, cache.causes.computed) == (1, 1)
    checked(f"{TUGS} SubClassOf(:Ferry :Tug)", workspace)
    assert (cache.searches.computed, cache.causes.computed) == (2, 2)


def test_a_class_of_an_import_is_marked_in_its_own_file(tmp_path):
    main, tugs = tmp_path / "main.ofn", tmp_path / "tugs.ofn"
    main.write_text("Ontology(<http://example.org/main> Import(<http://example.org/tugs>))")
    tugs.write_text(f"{HEADER}<http://example.org/tugs> {TUGS})")
    [warning] = Program(Workspace().analyse(main)).check().diagnostics
    assert (warning.file, warning.line) == (str(tugs), 4)
