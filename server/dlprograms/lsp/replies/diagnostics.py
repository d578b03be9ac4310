"""A program's diagnostics."""

from collections import defaultdict
from pathlib import Path

from lsprotocol import types

from dlprograms.analysis.report import marks, report, state
from dlprograms.lsp.messages import Checked, code_description
from dlprograms.lsp.session import Session
from dlprograms.text.diagnostics import Diagnostic


def check(session: Session, path: Path, solve: bool) -> Checked:
    """An open program has no diagnostics of its own if another one includes it."""
    if session.owner(path) != path:
        return Checked({}, {})
    analysis = session.analyse(path)
    found = analysis.plain_problems
    if solve:
        found = [finding.diagnostic for finding in (*report(analysis), *marks(analysis))]
    by_uri = defaultdict(list)
    for diagnostic in found:
        by_uri[session.uri(diagnostic.location.source.path)].append(convert(session, diagnostic))
    stamps = session.workspace.files.stamps
    status = state(analysis) if solve else ("checking", "checking")
    return Checked(dict(by_uri), {path: stamps.get(path) for path in analysis.versions}, *status)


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
