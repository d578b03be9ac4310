"""The minimal deletions and additions of assertions that end one conflict."""

from dlprograms.analysis.analysis import Analysis
from dlprograms.analysis.finding import Finding
from dlprograms.ide.fixes import corrections
from dlprograms.ide.fixes.quick_fix import QuickFix, fix_from_change, policy_cost
from dlprograms.questions.post_checks import is_helpful
from dlprograms.solving.explaining.conflicts import Clash


def fixes(analysis: Analysis, finding: Finding) -> list[QuickFix]:
    """Return a conflict's deletions and then its additions, each cheapest first."""
    if finding.conflict is None or (verdict := analysis.verdict) is None or analysis.has_errors:
        return []
    changes = verdict.fixes_for(finding.conflict).changes
    found = [
        fix_from_change(analysis, change) for change in changes if is_helpful(analysis, change)
    ]
    clashes = [one.assertions for one in verdict.known.all if isinstance(one, Clash)]

    def rank(fix: QuickFix) -> tuple[bool, bool, int, int, str]:
        """Return a sort key. At equal cost, the fix that leaves fewer clashes goes first."""
        left = sum(map(fix.change.deleted.isdisjoint, clashes))
        cost = policy_cost(analysis, fix)
        return bool(fix.why_disabled), bool(fix.change.added), cost, left, fix.title

    return sorted(found, key=rank)


def may_lack_fixes(analysis: Analysis, finding: Finding) -> bool:
    """Return whether the search for a conflict's fixes was cut short, if its message is silent."""
    verdict = None if analysis.has_errors else analysis.verdict
    if verdict is None or finding.conflict is None or verdict.is_too_hard:
        return False
    is_cut_short = verdict.fixes_for(finding.conflict).is_cut_short
    return is_cut_short or corrections.is_cut_short(analysis, finding)
