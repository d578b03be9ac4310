"""The quick fixes, with a module for each kind.

A fix that is known when its diagnostic is made goes into `Diagnostic.fixes`, and needs nothing
here. For one that has to be searched for, write a module like `minimal_fixes.py` and put its
`fixes` into `PROVIDERS`. The editor and `dlp check` then both offer it.

`repair_all` and `never_delete` belong to no single diagnostic, so `lsp/replies/fixes.py` adds them.
"""

from collections.abc import Callable, Iterable

from dlprograms.analysis.analysis import Analysis
from dlprograms.analysis.finding import Finding
from dlprograms.ide.fixes import attached_fixes, corrections, minimal_fixes, retraction_fixes
from dlprograms.ide.fixes.quick_fix import REPAIR_ALL, QuickFix
from dlprograms.ide.fixes.repair_all import cheapest_repairs
from dlprograms.solving.explaining.conflicts import Conflict, Violation
from dlprograms.text.errors import EditError
from dlprograms.text.stages import FIXING, stage

PROVIDERS: tuple[Callable[[Analysis, Finding], Iterable[QuickFix]], ...] = (
    attached_fixes.fixes,
    minimal_fixes.fixes,
    corrections.fixes,
    retraction_fixes.fixes,
)
"""The functions that give a finding's fixes, in the order in which those are offered."""
_OF_CONFLICT = "of conflict "


def quick_fixes(analysis: Analysis, finding: Finding) -> list[QuickFix]:
    with stage(FIXING):
        return [fix for provide in PROVIDERS for fix in provide(analysis, finding)]


def listed_fixes(analysis: Analysis, finding: Finding) -> list[QuickFix]:
    """Return a finding's fixes for a list of all findings, which has a group's fixes only once."""
    fixes, conflict = quick_fixes(analysis, finding), finding.conflict
    if conflict and analysis.verdict:
        first = analysis.verdict.known.group_of[conflict].members[0].conflict
        return [fix for fix in fixes if conflict == first or not fix.treats_group]
    return fixes


def offered_key(analysis: Analysis, fix: QuickFix, conflict: Conflict | None) -> str:
    """Return the key for `find_fix`. It names a conflict that is not among the findings."""
    if conflict is None or analysis.verdict is None or conflict in analysis.verdict.known.unshown:
        return fix.key
    return f"{_name(conflict)}\n{fix.key}"


def find_fix(analysis: Analysis, key: str) -> QuickFix:
    """Return the fix that was offered under a key earlier. Raises EditError if it is gone."""
    findings = analysis.findings
    if key.startswith(_OF_CONFLICT) and analysis.verdict:
        name, _, key = key.partition("\n")
        named = (conflict for conflict in analysis.verdict.known.all if _name(conflict) == name)
        findings = [*map(analysis.finding_for, named), *findings]
    fixes = (fix for provide in PROVIDERS for one in findings for fix in provide(analysis, one))
    for fix in cheapest_repairs(analysis) if key.startswith(REPAIR_ALL) else fixes:
        if fix.key == key:
            return fix
    raise EditError("The files have changed, and this fix no longer applies.")


def _name(conflict: Conflict) -> str:
    own = conflict.values if isinstance(conflict, Violation) else conflict.assertions
    return f"{_OF_CONFLICT}{own!r}"
