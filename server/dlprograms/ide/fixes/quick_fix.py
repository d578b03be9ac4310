"""A quick fix, and how one is made from a change of assertions."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import partial

from dlprograms.analysis.analysis import Analysis
from dlprograms.questions.file_edits import (
    documents_holding,
    edits,
    file_names,
    files_holding,
    target_documents,
)
from dlprograms.solving.program import NO_CHANGE, Assertions, Change
from dlprograms.text.edits import FileChange
from dlprograms.text.errors import EditError
from dlprograms.text.words import counted, listing

REPAIR_ALL = "all\n"
"""What the key of a fix for all conflicts starts with."""


@dataclass(frozen=True)
class QuickFix:
    title: str
    changes: Callable[[], tuple[FileChange, ...]]
    """Makes the edits.

    For a change of assertions it also reads them back, and may raise EditError.
    """
    key: str
    """What identifies the fix in another version of the files, if it does the same there."""
    change: Change = NO_CHANGE
    kept: tuple[str, ...] = ()
    """For a retraction, the consequences that its deletions alone would lose."""
    why_disabled: str | None = None
    """Why it cannot be applied, if it would edit a read-only file."""

    @property
    def shown_title(self) -> str:
        """The title, with a remark if the fix cannot be applied."""
        return f"{self.title} (the file is read-only)" if self.why_disabled else self.title

    @property
    def repairs_all(self) -> bool:
        return self.key.startswith(REPAIR_ALL)


def fix_from_change(analysis: Analysis, change: Change, title: str = "") -> QuickFix:
    linked, what = analysis.linked, title or describe_change(analysis, change, counting=False)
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


def policy_cost(analysis: Analysis, fix: QuickFix) -> int:
    return analysis.policy.cost(fix.change.deleted | fix.change.added)


def describe_change(analysis: Analysis, change: Change, counting: bool) -> str:
    """Return a text such as `delete A(a) from x.owl, and add B(a) to x.owl`."""
    linked, (deleted, added) = analysis.linked, change

    def named(assertions: Assertions) -> str:
        if counting:
            return counted(len(assertions), "assertion")
        return listing(sorted(map(linked.labelled, assertions)), most=4)

    parts = []
    if deleted:
        files = file_names(linked, documents_holding(linked, deleted))
        parts.append(f"delete {named(deleted)} from {files}")
    if added:
        parts.append(f"add {named(added)} to {file_names(linked, target_documents(linked, added))}")
    return ", and ".join(parts)
