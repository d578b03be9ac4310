"""A program's diagnostics."""

from collections import defaultdict
from collections.abc import Sequence
from contextlib import nullcontext
from dataclasses import replace
from functools import partial
from pathlib import Path

from lsprotocol import types

from dlprograms.analysis.analysis import Analysis
from dlprograms.analysis.diagnostics.behind_conflict import assertion_marks
from dlprograms.analysis.diagnostics.unshown_conflicts import MANY_CONFLICTS, number_unshown
from dlprograms.analysis.finding import Finding
from dlprograms.analysis.report import Outcome, outcomes, with_empty_classes
from dlprograms.lsp.messages import CheckResult, code_description
from dlprograms.lsp.replies.underlines import before_dl_atoms
from dlprograms.lsp.session import Session
from dlprograms.text.diagnostics import Diagnostic


def check(session: Session, path: Path, solve: bool, marks_all: bool = False) -> CheckResult:
    """Return a program's diagnostics. It has none of its own if another open one includes it.

    If there are very many conflicts, only `marks_all` underlines the assertions of each. After
    an edit, their groups wait for it too.
    """
    if session.owner(path) != path:
        return CheckResult({}, {})
    if not solve:
        analysis = session.analyse(path)
        return _checked(session, analysis, Outcome.of(analysis.static_problems))
    errors = Outcome.of(session.workspace.syntax_errors(path))
    session.so_far = partial(_so_far, session, None, errors)
    analysis = session.analyse(path)
    is_edit = not marks_all and analysis.request in analysis.caches.verdicts.last
    with analysis.sampling_conflicts() if is_edit else nullcontext():
        for outcome in outcomes(analysis, with_draft=True):
            session.so_far = partial(_so_far, session, analysis, outcome)
    unshown = number_unshown(outcome.findings)
    is_sample = any(found.is_from_sample for found in outcome.findings)
    if is_sample or (unshown > MANY_CONFLICTS and not marks_all):
        return _checked(session, analysis, outcome)._replace(lacks_marks=True)
    return _checked(session, analysis, outcome, analysis.unshown_marks if unshown else ())


def empty_classes(session: Session, path: Path) -> CheckResult:
    """Return what an ontology's empty classes add to its diagnostics and to its summary."""
    analysis = session.analyse(path)
    return _checked(session, analysis, with_empty_classes(analysis, Outcome(summary="")))


def _so_far(
    session: Session, analysis: Analysis | None, outcome: Outcome
) -> tuple[CheckResult, CheckResult]:
    stopped = replace(outcome, findings=outcome.if_stopped)
    return _checked(session, analysis, outcome), _checked(session, analysis, stopped)


def _checked(
    session: Session, analysis: Analysis | None, outcome: Outcome, marks: Sequence[Finding] = ()
) -> CheckResult:
    """Return an outcome in the protocol's terms. `analysis` is None until the ontology is read."""
    by_uri = defaultdict(list)
    for finding in (
        *outcome.findings,
        *(assertion_marks(analysis.linked, outcome.findings) if analysis else ()),
    ):
        found = finding.diagnostic
        converted = convert(session, found)
        if analysis and finding.conflict:
            converted.data = before_dl_atoms(session, analysis, found.location)
        by_uri[session.uri(found.location.source)].append(converted)
    for mark in marks:
        found = mark.diagnostic
        by_uri[session.uri(found.location.source)].append(convert(session, found))
    known = session.workspace.files.stamps
    paths = map(analysis.versions.editor_path, analysis.versions) if analysis else ()
    stamps = {path: known.get(path) for path in paths}
    read = map(analysis.versions.editor_path, analysis.linked.origins) if analysis else ()
    return CheckResult(dict(by_uri), stamps, outcome.state, outcome.summary, frozenset(read))


def convert(session: Session, found: Diagnostic) -> types.Diagnostic:
    severity = types.DiagnosticSeverity
    related = [
        types.DiagnosticRelatedInformation(session.location(place.location), place.message)
        for place in found.related
    ]
    return types.Diagnostic(
        range=session.positions.range(found.location),
        message=found.message,
        severity=severity.Error if found.is_error else severity.Warning,
        code=found.code,
        code_description=code_description(found.code),
        source="dlp",
        related_information=related or None,
    )
