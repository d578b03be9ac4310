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
from dlprograms.ide.fixes.repair_all import cheapest_repair
from dlprograms.text.errors import EditError
from dlprograms.text.stages import FIXING, stage

PROVIDERS: tuple[Callable[[Analysis, Finding], Iterable[QuickFix]], ...] = (
    attached_fixes.fixes,
    minimal_fixes.fixes,
    corrections.fixes,
    retraction_fixes.fixes,
)
"""The functions that give a finding's fixes, in the order in which those are offered."""


def quick_fixes(analysis: Analysis, finding: Finding) -> list[QuickFix]:
    with stage(FIXING):
        return [fix for provide in PROVIDERS for fix in provide(analysis, finding)]


def find_fix(analysis: Analysis, key: str) -> QuickFix:
    """Return the fix that was offered under a key earlier. Raises EditError if it is gone."""
    findings = analysis.findings
    fixes = (fix for provide in PROVIDERS for one in findings for fix in provide(analysis, one))
    for fix in [cheapest_repair(analysis)] if key.startswith(REPAIR_ALL) else fixes:
        if fix and fix.key == key:
            return fix
    raise EditError("The files have changed, and this fix no longer applies.")
