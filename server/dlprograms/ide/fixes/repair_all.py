"""The quick fix "Repair all conflicts", which applies a cheapest repair."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import islice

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
from dlprograms.solving.explaining.conflicts import number_of
from dlprograms.solving.program import Change
from dlprograms.solving.solver import CutShortError, conflict_limit

_MOST_TO_NAME = 3
_MOST_TO_OFFER = 4


def cheapest_repairs(analysis: Analysis) -> Iterator[QuickFix]:
    """Yield a few cheapest repairs, which differ in how they treat a group of like conflicts."""
    verdict = analysis.verdict
    if verdict is None or analysis.has_errors or not verdict.conflicts:
        return
    described: dict[str, Change] = {}
    for change in islice(verdict.cheapest_repairs(), _MOST_TO_OFFER):
        if is_a_repair(analysis, change):
            what = describe_change(analysis, change, counting=change.size > _MOST_TO_NAME)
            if (alike := described.setdefault(what, change)) is not change:
                own = (change.deleted - alike.deleted) | (change.added - alike.added)
                what += f", among them {min(map(analysis.linked.labelled, own))}"
            fix = fix_from_change(analysis, change)
            yield replace(fix, title=f"Repair all conflicts: {what}", key=REPAIR_ALL + fix.key)


def cheapest_repair(analysis: Analysis) -> QuickFix | None:
    return next(cheapest_repairs(analysis), None)


def offered_repairs(analysis: Analysis) -> list[QuickFix]:
    """Return the cheapest repairs, unless finding one is so hard that it would hold up others."""
    with suppress(CutShortError), conflict_limit(MAX_CONFLICTS):
        return list(cheapest_repairs(analysis))
    return []


def repair_all(analysis: Analysis) -> list[QuickFix]:
    """Return the cheapest repairs, unless the only conflict has one among its fixes."""
    verdict, fixes = analysis.verdict, offered_repairs(analysis)
    if fixes and verdict and number_of(verdict.conflicts) == 1:
        own = (
            change.deleted | change.added
            for change in verdict.fixes_for(verdict.conflicts[0]).changes
        )
        if policy_cost(analysis, fixes[0]) in map(analysis.policy.cost, own):
            return []
    return fixes
