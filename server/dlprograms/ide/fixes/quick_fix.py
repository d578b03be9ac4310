"""The quick fixes of a diagnostic."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial

from dlprograms.analysis.analysis import Analysis, Finding
from dlprograms.ide.fixes.retraction_fixes import retraction_fixes
from dlprograms.questions.file_edits import (
    documents_holding,
    edits,
    file_names,
    files_holding,
    target_documents,
)
from dlprograms.questions.post_checks import is_a_repair, is_helpful
from dlprograms.repair.verdict import MAX_CONFLICTS
from dlprograms.solving.explaining.conflicts import Clash
from dlprograms.solving.program import NO_CHANGE, Assertions, Change
from dlprograms.solving.solver import CutShortError, conflict_limit
from dlprograms.text.diagnostics import Fix
from dlprograms.text.edits import FileChange
from dlprograms.text.errors import EditError
from dlprograms.text.source import Location
from dlprograms.text.stages import FIXING, stage
from dlprograms.text.words import counted, listing

_ALL, _RETRACT = "all\n", "retract\n"
_MOST_TO_NAME = 3


@dataclass(frozen=True)
class QuickFix:
    title: str
    changes: Callable[[], tuple[FileChange, ...]]
    """For a change of assertions, this makes the edits and reads them back. Raises EditError."""
    key: str
    """Equal in two versions of the files if the fix does the same in both."""
    change: Change = NO_CHANGE
    kept: tuple[str, ...] = ()
    """For a retraction, the consequences that its deletions alone would lose."""
    why_disabled: str | None = None
    """Why it cannot be applied, if it would edit a read-only file."""

    @property
    def repairs_all(self) -> bool:
        return self.key.startswith(_ALL)


def quick_fixes(analysis: Analysis, finding: Finding) -> list[QuickFix]:
    """For a conflict: the deletions and the additions, each cheapest first, then retractions."""
    with stage(FIXING):
        return [*_minimal_fixes(analysis, finding), *_retractions(analysis, finding)]


def may_lack_fixes(analysis: Analysis, finding: Finding) -> bool:
    """Return whether the search for a conflict's fixes was cut short, if its message is silent."""
    verdict = None if analysis.has_errors else analysis.verdict
    if verdict is None or finding.conflict is None or verdict.is_too_hard:
        return False
    return verdict.fixes_for(finding.conflict).is_cut_short


def _minimal_fixes(analysis: Analysis, finding: Finding) -> list[QuickFix]:
    if finding.conflict is None:
        return [_ready(fix, finding.diagnostic.location) for fix in finding.diagnostic.fixes]
    if (verdict := analysis.verdict) is None or analysis.has_errors:
        return []
    changes = verdict.fixes_for(finding.conflict).changes
    found = [
        fix_from_change(analysis, change) for change in changes if is_helpful(analysis, change)
    ]
    clashes = [one.assertions for one in verdict.conflicts if isinstance(one, Clash)]

    def rank(fix: QuickFix) -> tuple[bool, bool, int, int, str]:
        """Of two fixes that cost the same, the one that leaves fewer clashes goes first."""
        left = sum(map(fix.change.deleted.isdisjoint, clashes))
        return bool(fix.why_disabled), bool(fix.change.added), _cost(analysis, fix), left, fix.title

    return sorted(found, key=rank)


def _retractions(analysis: Analysis, finding: Finding) -> Iterator[QuickFix]:
    if finding.conflict and not analysis.has_errors:
        for title, change, kept in retraction_fixes(analysis, finding.conflict):
            fix = fix_from_change(analysis, change, title)
            yield replace(fix, key=_RETRACT + fix.key, kept=kept)


def cheapest_repair(analysis: Analysis) -> QuickFix | None:
    verdict = analysis.verdict
    if verdict is None or analysis.has_errors or not verdict.conflicts:
        return None
    if (change := verdict.cheapest_repair) is None or not is_a_repair(analysis, change):
        return None
    fix, what = (
        fix_from_change(analysis, change),
        _wording(analysis, change, change.size > _MOST_TO_NAME),
    )
    return replace(fix, title=f"Repair all conflicts: {what}", key=_ALL + fix.key)


def offered_repair(analysis: Analysis) -> QuickFix | None:
    """Return a cheapest repair, unless finding it is so hard that it would hold up other fixes."""
    with suppress(CutShortError), conflict_limit(MAX_CONFLICTS):
        return cheapest_repair(analysis)
    return None


def repair_all(analysis: Analysis) -> QuickFix | None:
    """A cheapest repair, unless the only conflict has one among its fixes."""
    verdict = analysis.verdict
    fix = offered_repair(analysis)
    if fix and verdict and len(verdict.conflicts) == 1:
        own = (
            change.deleted | change.added
            for change in verdict.fixes_for(verdict.conflicts[0]).changes
        )
        if _cost(analysis, fix) in map(analysis.policy.cost, own):
            return None
    return fix


def find_fix(analysis: Analysis, key: str) -> QuickFix:
    """A conflict's fix that was offered for an earlier version. Raises EditError if it is gone."""
    kind = _retractions if key.startswith(_RETRACT) else _minimal_fixes
    fixes = (fix for finding in analysis.findings for fix in kind(analysis, finding))
    for fix in [cheapest_repair(analysis)] if key.startswith(_ALL) else fixes:
        if fix and fix.key == key:
            return fix
    raise EditError("The files have changed, and this fix no longer applies.")


def fix_from_change(analysis: Analysis, change: Change, title: str = "") -> QuickFix:
    linked, what = analysis.linked, title or _wording(analysis, change, counting=False)
    key = [
        *sorted(" ".join([linked.show(a), *files_holding(linked, a)]) for a in change.deleted),
        *sorted(f"+{linked.show(a)}" for a in change.added),
    ]
    touched = documents_holding(linked, change.deleted)
    with suppress(EditError):  # Applying the fix will say why no file can take the additions.
        touched += target_documents(linked, change.added)
    why_disabled = next(filter(None, (document.why_read_only for document in touched)), None)
    title, changes = what[0].upper() + what[1:], partial(edits, linked, change)
    return QuickFix(title, changes, "\n".join(key), change, why_disabled=why_disabled)


def _ready(fix: Fix, location: Location) -> QuickFix:
    return QuickFix(fix.title, lambda: fix.changes, f"{fix.title} {location.span}")


def _cost(analysis: Analysis, fix: QuickFix) -> int:
    return analysis.policy.cost(fix.change.deleted | fix.change.added)


def _wording(analysis: Analysis, change: Change, counting: bool) -> str:
    """`delete A(a) from x.owl, and add B(a) to x.owl`."""
    linked, (deleted, added) = analysis.linked, change

    def named(assertions: Assertions) -> str:
        if counting:
            return counted(len(assertions), "assertion")
        return listing(sorted(map(linked.show, assertions)), most=4)

    parts = (
        [f"delete {named(deleted)} from {file_names(linked, documents_holding(linked, deleted))}"]
        if deleted
        else []
    )
    parts += (
        [f"add {named(added)} to {file_names(linked, target_documents(linked, added))}"]
        if added
        else []
    )
    return ", and ".join(parts)
