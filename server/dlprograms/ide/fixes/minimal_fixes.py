"""The minimal deletions and additions of assertions that end one conflict."""

from dlprograms.analysis.analysis import Analysis
from dlprograms.analysis.finding import Finding
from dlprograms.ide.fixes import corrections
from dlprograms.ide.fixes.group_fixes import group_fixes
from dlprograms.ide.fixes.quick_fix import QuickFix, fix_from_change, policy_cost
from dlprograms.questions.post_checks import is_helpful
from dlprograms.solving.explaining.conflicts import Clash


def fixes(analysis: Analysis, finding: Finding) -> list[QuickFix]:
    """Return a conflict's deletions and then its additions, each cheapest first.

    The fixes for its whole group come first if it stands for that group, and otherwise last.
    """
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

    for_all = sorted(group_fixes(analysis, finding.conflict), key=rank)
    members = verdict.known.group_of[finding.conflict].members
    if members[-1].conflict in verdict.known.unshown:
        # The group is shown in full, so a fix that is also the conflict's own keeps its title.
        return [*sorted(found, key=rank), *(fix for fix in for_all if fix.treats_group)]
    keys = {fix.key for fix in for_all}
    own = sorted((fix for fix in found if fix.key not in keys), key=rank)
    return for_all + own if finding.conflict == members[0].conflict else own + for_all


def may_lack_fixes(analysis: Analysis, finding: Finding) -> bool:
    """Return whether the search for a conflict's fixes was cut short, if its message is silent."""
    verdict = None if analysis.has_errors else analysis.verdict
    if verdict is None or finding.conflict is None or verdict.is_too_hard:
        return False
    is_cut_short = verdict.fixes_for(finding.conflict).is_cut_short
    return is_cut_short or corrections.is_cut_short(analysis, finding)
