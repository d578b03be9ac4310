"""The quick fixes of a diagnostic."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

from dlprograms.analysis.analysis import Analysis, Finding
from dlprograms.repair.deletions import Assertions
from dlprograms.text.diagnostics import Fix
from dlprograms.text.edits import FileChange
from dlprograms.text.errors import EditError
from dlprograms.text.source import Location
from dlprograms.text.words import counted, listing

_ALL = "all\n"


@dataclass(frozen=True)
class QuickFix:
    title: str
    changes: Callable[[], tuple[FileChange, ...]]
    """For a deletion, this works the edits out and reads them back. Raises EditError."""
    key: str
    """Equal in two versions of the files if the fix does the same in both."""
    deleted: Assertions = frozenset()

    @property
    def repairs_all(self) -> bool:
        return self.key.startswith(_ALL)


def quick_fixes(analysis: Analysis, finding: Finding) -> list[QuickFix]:
    if finding.conflict is None:
        return [_ready(fix, finding.diagnostic.location) for fix in finding.diagnostic.fixes]
    verdict = analysis.verdict
    if verdict is None or analysis.has_errors or not verdict.is_repairable:
        return []
    found = [_deletion(analysis, fix) for fix in verdict.fixes_for(finding.conflict).deletions]
    return sorted(found, key=lambda fix: (len(fix.deleted), fix.title))


def smallest_repair(analysis: Analysis) -> QuickFix | None:
    verdict = analysis.verdict
    if verdict is None or analysis.has_errors or not verdict.conflicts:
        return None
    if (assertions := verdict.smallest_repair) is None:
        return None
    fix = _deletion(analysis, assertions)
    what = fix.title.removeprefix("Delete ")
    if len(assertions) > 3:
        what = f"{counted(len(assertions), 'assertion')} from {_files(analysis, assertions)}"
    return replace(fix, title=f"Repair all conflicts: delete {what}", key=_ALL + fix.key)


def repair_all(analysis: Analysis) -> QuickFix | None:
    """A repair with the fewest deletions, unless the only conflict has one among its fixes."""
    fix, verdict = smallest_repair(analysis), analysis.verdict
    if fix and verdict and len(verdict.conflicts) == 1:
        own = verdict.fixes_for(verdict.conflicts[0]).deletions
        if any(len(deletion) == len(fix.deleted) for deletion in own):
            return None
    return fix


def find_fix(analysis: Analysis, key: str) -> QuickFix:
    """A conflict's fix that was offered for an earlier version. Raises EditError if it is gone."""
    fixes = (fix for finding in analysis.findings for fix in quick_fixes(analysis, finding))
    for fix in [smallest_repair(analysis)] if key.startswith(_ALL) else fixes:
        if fix and fix.key == key:
            return fix
    raise EditError("The files have changed, and this fix no longer applies.")


def _ready(fix: Fix, location: Location) -> QuickFix:
    return QuickFix(fix.title, lambda: fix.changes, f"{fix.title} {location.span}")


def _deletion(analysis: Analysis, assertions: Assertions) -> QuickFix:
    texts = sorted(map(analysis.linked.show, assertions))
    title = f"Delete {listing(texts, most=4)} from {_files(analysis, assertions)}"
    return QuickFix(title, partial(analysis.deletion, assertions), "\n".join(texts), assertions)


def _files(analysis: Analysis, assertions: Assertions) -> str:
    holders = [d for d in analysis.linked.all_documents if any(map(d.holds, assertions))]
    return listing(document.source.path.name for document in holders)
