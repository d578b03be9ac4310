"""The quick fix "Repair all conflicts", which applies a cheapest repair."""

from contextlib import suppress
from dataclasses import replace

from dlprograms.analysis.analysis import Analysis
from dlprograms.ide.fixes.quick_fix import (
    REPAIR_ALL,
    QuickFix,
    describe_change,
    fix_from_change,
    policy_cost,
)
from dlprograms.questions.post_checks import is_a_repair
from dlprograms.repair.verdict import MAX_CONFLICTS
from dlprograms.solving.solver import CutShortError, conflict_limit

_MOST_TO_NAME = 3


def cheapest_repair(analysis: Analysis) -> QuickFix | None:
    verdict = analysis.verdict
    if verdict is None or analysis.has_errors or not verdict.conflicts:
        return None
    if (change := verdict.cheapest_repair) is None or not is_a_repair(analysis, change):
        return None
    fix = fix_from_change(analysis, change)
    what = describe_change(analysis, change, counting=change.size > _MOST_TO_NAME)
    return replace(fix, title=f"Repair all conflicts: {what}", key=REPAIR_ALL + fix.key)


def offered_repair(analysis: Analysis) -> QuickFix | None:
    """Return a cheapest repair, unless finding it is so hard that it would hold up other fixes."""
    with suppress(CutShortError), conflict_limit(MAX_CONFLICTS):
        return cheapest_repair(analysis)
    return None


def repair_all(analysis: Analysis) -> QuickFix | None:
    """Return a cheapest repair, unless the only conflict has one among its fixes."""
    verdict = analysis.verdict
    fix = offered_repair(analysis)
    if fix and verdict and len(verdict.conflicts) == 1:
        own = (
            change.deleted | change.added
            for change in verdict.fixes_for(verdict.conflicts[0]).changes
        )
        if policy_cost(analysis, fix) in map(analysis.policy.cost, own):
            return None
    return fix
