"""The retractions that the editor offers, on random EL ontologies."""

import pytest
from hypothesis import given

from dlprograms.ide.fixes import quick_fixes
from oracle.optimal import entails
from programs import analyse
from properties.harness import examples
from properties.test_optimal_repairs import Case, seeds


@pytest.mark.parametrize("rest", ["", "{ p }."], ids=["stratified", "general"])
@examples(60)
@given(random=seeds)
def test_a_retraction_repairs_the_program_and_lies_between_a_deletion_and_the_abox(rest, random):
    case = Case(random, "iq")
    rules = "".join(f":- DL[{concept}]({individual}). " for concept, individual in case.request[:1])
    analysis = analyse(f"{case.text} {rules} {rest}")
    fixes = [fix for finding in analysis.findings for fix in quick_fixes(analysis, finding)]
    retractions = [fix for fix in fixes if fix.kept]
    for fix in retractions:
        [edit] = fix.changes()
        assert analyse(edit.new_text).consistent, case
        assert fix.change.deleted in [other.change.deleted for other in fixes if not other.kept]
        repair = case.after(analysis, fix.change)
        deletion = case.after(analysis, fix.change._replace(added=frozenset()))
        assert entails(case.saturated, repair, "iq"), case
        assert not entails(deletion, repair, "iq"), case
