"""The quick fixes of a diagnostic."""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from functools import partial

from dlprograms.analysis.analysis import Analysis, Finding
from dlprograms.ontology.model import Assertion
from dlprograms.text.diagnostics import Fix
from dlprograms.text.edits import FileChange
from dlprograms.text.source import Location
from dlprograms.text.words import counted, listing


@dataclass(frozen=True)
class QuickFix:
    title: str
    changes: Callable[[], tuple[FileChange, ...]]
    """Raises EditError."""
    key: str
    """Equal in two versions of the files if the fix does the same in both."""
    is_costly: bool = True
    """Whether `changes` has to work the edits out and read them back."""


def quick_fixes(analysis: Analysis, finding: Finding) -> list[QuickFix]:
    if finding.conflict is None:
        return [_ready(fix, finding.diagnostic.location) for fix in finding.diagnostic.fixes]
    verdict = analysis.verdict
    if verdict is None or analysis.has_errors or not verdict.is_repairable:
        return []
    found = [_deletion(analysis, fix) for fix in verdict.fixes_for(finding.conflict).deletions]
    return sorted(found, key=lambda fix: (fix.key.count("\n"), fix.title))


def repair_all(analysis: Analysis) -> QuickFix | None:
    """A repair with the fewest deletions, unless the only conflict has one among its fixes."""
    verdict = analysis.verdict
    if verdict is None or analysis.has_errors or not verdict.conflicts:
        return None
    if (assertions := verdict.smallest_repair) is None:
        return None
    if len(verdict.conflicts) == 1:
        own = verdict.fixes_for(verdict.conflicts[0]).deletions
        if any(len(fix) == len(assertions) for fix in own):
            return None
    fix = _deletion(analysis, assertions)
    what = fix.title.removeprefix("Delete ")
    if len(assertions) > 3:
        what = f"{counted(len(assertions), 'assertion')} from {_files(analysis, assertions)}"
    return QuickFix(f"Repair all conflicts: delete {what}", fix.changes, fix.key)


def _ready(fix: Fix, location: Location) -> QuickFix:
    return QuickFix(fix.title, lambda: fix.changes, f"{fix.title} {location.span}", is_costly=False)


def _deletion(analysis: Analysis, assertions: Collection[Assertion]) -> QuickFix:
    texts = sorted(map(analysis.linked.show, assertions))
    title = f"Delete {listing(texts, most=4)} from {_files(analysis, assertions)}"
    return QuickFix(title, partial(analysis.deletion, assertions), "\n".join(texts))


def _files(analysis: Analysis, assertions: Collection[Assertion]) -> str:
    holders = [d for d in analysis.linked.all_documents if any(map(d.holds, assertions))]
    return listing(document.source.path.name for document in holders)
