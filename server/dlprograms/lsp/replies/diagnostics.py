"""A program's diagnostics."""

from collections import defaultdict
from pathlib import Path

from lsprotocol import types

from dlprograms.lsp.messages import Checked
from dlprograms.lsp.session import Session
from dlprograms.text.diagnostics import Diagnostic


def check(session: Session, path: Path, solve: bool) -> Checked:
    """An open program has no diagnostics of its own if another one includes it."""
    if session.owner(path) != path:
        return Checked({}, {})
    analysis = session.analyse(path)
    found = [f.diagnostic for f in analysis.findings] if solve else analysis.plain_problems
    by_uri = defaultdict(list)
    for diagnostic in found:
        by_uri[session.uri(diagnostic.location.source.path)].append(convert(session, diagnostic))
    stamps = session.workspace.files.stamps
    return Checked(dict(by_uri), {path: stamps.get(path) for path in analysis.versions})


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
        source="dlp",
        related_information=related or None,
    )
