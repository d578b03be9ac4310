"""Quick fixes as code actions."""

from collections.abc import Callable
from pathlib import Path

from lsprotocol import types

from dlprograms.analysis.analysis import Analysis
from dlprograms.analysis.quick_fixes import QuickFix, quick_fixes, repair_all
from dlprograms.lsp.messages import Offer
from dlprograms.lsp.replies.diagnostics import convert
from dlprograms.lsp.session import Session
from dlprograms.text.diagnostics import Diagnostic
from dlprograms.text.errors import EditError
from dlprograms.text.source import Location


def code_actions(session: Session, params: types.CodeActionParams) -> list[types.CodeAction]:
    if (document := session.document(params.text_document.uri)) is None:
        return []
    analysis, source = document
    start, end = session.positions.span(source, params.range)

    def is_selected(at: Location) -> bool:
        return at.source.path == source.path and start <= at.span.end and at.span.start <= end

    actions = []
    for key, (fix, mended) in _fixes(analysis, is_selected).items():
        diagnostics = [convert(session, diagnostic) for diagnostic in mended]
        action = types.CodeAction(fix.title, types.CodeActionKind.QuickFix, diagnostics)
        if session.client.resolves_edits and fix.is_costly:
            action.data = Offer(str(analysis.request.path), key)._asdict()
        else:
            try:
                action.edit = session.workspace_edit(fix.changes())
            except EditError:
                continue
        actions.append(action)
    return actions


def resolve(session: Session, offer: Offer) -> types.WorkspaceEdit:
    """The edit of a fix, for the files as they are now. Raises EditError if it is gone."""
    if found := _fixes(session.analyse(Path(offer.path)), bool, offer.key).get(offer.key):
        return session.workspace_edit(found[0].changes())
    raise EditError("The files have changed, and this fix no longer applies.")


def _fixes(
    analysis: Analysis, is_selected: Callable[[Location], bool], until: str | None = None
) -> dict[str, tuple[QuickFix, list[Diagnostic]]]:
    """By their keys, each with the diagnostics that it mends."""
    found: dict[str, tuple[QuickFix, list[Diagnostic]]] = {}
    conflicts = []
    for finding in analysis.findings:
        if until not in found and is_selected(finding.diagnostic.location):
            conflicts += [finding.diagnostic] if finding.conflict else []
            for fix in quick_fixes(analysis, finding):
                found.setdefault(fix.key, (fix, []))[1].append(finding.diagnostic)
    if conflicts and until not in found and (everything := repair_all(analysis)):
        found[everything.key] = (everything, conflicts)
    return found
