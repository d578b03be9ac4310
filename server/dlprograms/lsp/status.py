"""The requests that the latest results answer: pulled diagnostics, and the code lens."""

from pathlib import Path

from lsprotocol import types

from dlprograms.lsp.capabilities import fitted_diagnostics
from dlprograms.lsp.editor import Editor

_PATIENCE_SECONDS = 1.0
"""How long to wait for new results, if the editor can be told later that there are some."""


async def pull_diagnostics(
    editor: Editor, params: types.DocumentDiagnosticParams
) -> types.RelatedFullDocumentDiagnosticReport:
    editor.publisher.start_pulling()
    path = editor.buffers.path_of(params.text_document.uri)
    await _wait_for_result(editor, path, types.TEXT_DOCUMENT_DIAGNOSTIC)
    result = editor.publisher.results.get(path)
    is_last_chance = types.TEXT_DOCUMENT_DIAGNOSTIC not in editor.publisher.refreshes
    if is_last_chance and result and result.state == "consistent":
        await editor.classes.wait(path)  # There is no conflict that this could delay.
    able = editor.server.client_capabilities.text_document
    found = fitted_diagnostics(
        editor.publisher.diagnostics(path), able.diagnostic if able else None
    )
    return types.RelatedFullDocumentDiagnosticReport(found)


async def code_lens(editor: Editor, params: types.CodeLensParams) -> list[types.CodeLens]:
    path = editor.buffers.path_of(params.text_document.uri)
    if path not in editor.buffers or not editor.buffers[path].is_checked:
        return []
    if editor.buffers[path].is_ontology:
        # It may be waiting for a slow program, and mostly has no lens.
        await editor.checker.wait_until_current(path, _PATIENCE_SECONDS)
    else:
        await _wait_for_result(editor, path, types.TEXT_DOCUMENT_CODE_LENS)
    result = editor.publisher.results.get(path)
    if result is None or not result.state:
        return []
    if editor.buffers[path].is_ontology and not _shows_own_conflict(editor, path):
        return []
    action = {"consistent": "run", "inconsistent": "repair"}.get(result.state)
    command = types.Command(result.summary, "")
    if action:
        title = f"{result.summary} · {action.capitalize()}"
        command = types.Command(title, f"dlp.{action}", arguments=[params.text_document.uri])
    return [types.CodeLens(types.Range(types.Position(0, 0), types.Position(0, 0)), command)]


def _shows_own_conflict(editor: Editor, ontology: Path) -> bool:
    shown = editor.publisher.shown(ontology)
    return any(checked == ontology and found.code == "inconsistent" for found, checked in shown)


async def _wait_for_result(editor: Editor, path: Path, method: str) -> None:
    patience = _PATIENCE_SECONDS if method in editor.publisher.refreshes else None
    await editor.checker.wait_until_current(path, patience)
