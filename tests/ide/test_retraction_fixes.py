"""When a conflict offers to retract something, and when it does not."""

import pytest

from dlprograms.ide.fixes import quick_fixes
from programs import analyse

PENGUIN = "#tbox { Penguin ⊑ Bird. } #abox { Penguin(pingu). } :- DL[Penguin](pingu)."
KEEP_BIRD = "Retract Penguin(pingu) and keep its other consequences: Bird(pingu)"
WITH_A_CHOICE = "{ p }."
"""It takes a program off the path for stratified ones."""

either_way = pytest.mark.parametrize("rest", ["", WITH_A_CHOICE], ids=["stratified", "general"])


def offered(text, **options):
    """The retractions. Applying one must leave fewer conflicts."""
    analysis = analyse(text, **options)
    fixes = [fix for finding in analysis.findings for fix in quick_fixes(analysis, finding)]
    retractions = [fix for fix in fixes if fix.title.startswith("Retract")]
    assert analysis.verdict.conflicts
    for fix in retractions:
        [change] = fix.changes()
        assert len(analyse(change.new_text).verdict.conflicts) < len(analysis.verdict.conflicts)
    return [fix.title for fix in retractions]


@either_way
def test_an_assertion_is_retracted(rest):
    assert offered(PENGUIN + rest) == [KEEP_BIRD]


@either_way
def test_another_conflict_may_remain(rest):
    assert offered(f"{PENGUIN} #abox {{ A(a). }} :- DL[A](a). {rest}") == [KEEP_BIRD]


@either_way
def test_not_if_what_is_kept_makes_a_new_conflict(rest):
    assert offered(f"{PENGUIN} :- DL[Bird](pingu), not DL[Penguin](pingu). {rest}") == []


def test_not_if_deletion_loses_nothing():
    assert offered(f"{PENGUIN} #abox {{ Bird(pingu). }}") == []


@pytest.mark.parametrize(
    "option", [{"keep_predicates": ["Penguin"]}, {"keep_constants": ["pingu"]}]
)
def test_not_if_the_assertion_is_to_be_kept(option):
    assert offered(PENGUIN, **option) == []


def test_not_outside_el():
    assert offered(f"{PENGUIN} #tbox {{ Bird ⊑ Swims or Flies. }}") == []


def test_a_clash_in_the_ontology():
    text = """
        #tbox { Penguin ⊑ Bird. Penguin disjointWith Flier. }
        #abox { Penguin(pingu). Flier(pingu). }
    """
    assert offered(text) == [KEEP_BIRD]


@either_way
def test_the_answer_to_a_query_is_retracted(rest):
    text = """
        #abox { parent(ben,jerry). Rich(jerry). Famous(jerry). }
        :- DL[parent some (Rich and Famous)](ben).
    """
    both = "(parent some (Famous and Rich))(ben)"
    assert offered(text + rest) == [
        f"Retract {both} and keep its other consequences: (parent some Famous)(ben) and (parent some Rich)(ben), but not parent(ben,jerry)",
        f"Retract Famous(jerry) and keep its other consequences: (parent some Famous)(ben), but not {both}",
        f"Retract Rich(jerry) and keep its other consequences: (parent some Rich)(ben), but not {both}",
    ]


def test_a_predecessor_keeps_what_it_had_through_the_individual():
    assert offered(f"{PENGUIN} #abox {{ feeds(ann,pingu). }}") == [
        f"{KEEP_BIRD} and (feeds some Penguin)(ann)"
    ]


def test_a_predecessor_gets_no_stand_in_that_would_keep_the_conflict():
    text = """
        #tbox { Penguin ⊑ Bird. }
        #abox { Penguin(pingu). feeds(ann,pingu). }
        child(ann).
        :- DL[Child += child; Child and feeds some Penguin](ann).
    """
    assert (
        "Retract Penguin(pingu) and keep its other consequences for pingu: Bird(pingu)"
        in offered(text)
    )


def test_the_request_is_passed_on_along_an_edge_that_is_to_stay():
    text = """
        #tbox { Penguin ⊑ Bird and Swimmer. }
        #abox { Penguin(pingu). feeds(ann,pingu). }
        :- DL[feeds some Bird](ann).
    """
    assert offered(text)[1] == (
        "Retract Penguin(pingu) and keep its other consequences: Swimmer(pingu), "
        "but not (feeds some Bird)(ann) or Bird(pingu)"
    )
