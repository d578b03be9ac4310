"""The quick fix "Never delete this", which records an assertion in `dlp.toml`."""

from collections.abc import Iterator
from functools import partial
from itertools import takewhile

import tomlkit

from dlprograms.analysis.analysis import Analysis
from dlprograms.analysis.diagnostics.conflict_messages import MAX_ASSERTIONS
from dlprograms.ide.fixes.quick_fix import QuickFix
from dlprograms.loading.options import option_named, split_list
from dlprograms.loading.project import PROJECT_NAME, REPAIR_TABLE
from dlprograms.ontology.model import Assertion, is_unnamed
from dlprograms.text.edits import Edit, FileChange
from dlprograms.text.source import Location, Source, Span


def never_delete_fixes(analysis: Analysis, selection: Location) -> Iterator[QuickFix]:
    """Yield a fix for each selected assertion that is behind a conflict and may be deleted."""
    for assertion in analysis.policy.deletable(assertions_at(analysis, selection)):
        if not any(map(is_unnamed, assertion.arguments)):
            text = analysis.linked.show(assertion)
            title = f"Never delete {analysis.linked.labelled(assertion)}"
            yield QuickFix(title, partial(_record, analysis, text), f"keep {text}")


def assertions_at(analysis: Analysis, selection: Location) -> list[Assertion]:
    """Return the assertions that a selection touches and that are behind a conflict."""
    path, (start, end) = selection.source.path, selection.span

    def is_touched(at: Location) -> bool:
        return at.source.path == path and start <= at.span.end and at.span.start <= end

    conflicts = analysis.verdict.conflicts if analysis.verdict and not analysis.has_errors else []
    marks = analysis.unshown_marks if conflicts else ()
    conflicts = [
        *conflicts,
        *(m.conflict for m in marks if m.conflict and is_touched(m.diagnostic.location)),
    ]
    behind = dict.fromkeys(a for found in conflicts for a in found.assertions[:MAX_ASSERTIONS])
    return [found for found in behind if any(map(is_touched, analysis.linked.locate(found)))]


def _record(analysis: Analysis, assertion: str) -> tuple[FileChange]:
    """Return the edit of `dlp.toml`. If there is none, it edits an empty one beside the program."""
    path = analysis.request.path.with_name(PROJECT_NAME)
    source = analysis.linked.project.source or Source(path, "", uri=analysis.versions.uri(path))
    document = tomlkit.parse(source.text)
    tables = [table for table in (document.get(REPAIR_TABLE), document) if isinstance(table, dict)]
    keys = (
        (table, key) for table in tables for key in table if option_named(key) == "keep_assertions"
    )
    table, key = next(keys, (tables[0], "keep-assertions"))
    if isinstance(listed := table.get(key, ""), str):
        table[key] = [*split_list(listed), assertion]
    else:
        listed.append(assertion)
    return (FileChange(source, (_difference(source, tomlkit.dumps(document)),)),)


def _difference(source: Source, new: str) -> Edit:
    old = source.text
    start = _common_length(old, new)
    tail = _common_length(old[start:][::-1], new[start:][::-1])
    text = new[start : len(new) - tail].replace("\r\n", "\n").replace("\n", source.line_end)
    return Edit(Span(start, len(old) - tail), text)


def _common_length(first: str, second: str) -> int:
    return sum(takewhile(bool, map(str.__eq__, first, second)))
