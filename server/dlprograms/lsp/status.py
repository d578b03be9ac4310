"""The requests that the latest results answer: pulled diagnostics, and the code lens."""

from lsprotocol import types

from dlprograms.lsp.editor import Editor

_PATIENCE_SECONDS = 1.0
"""How long to wait for new results, if the editor can be told later that there are some."""


async def pull_diagnostics(
    editor: Editor, params: types.DocumentDiagnosticParams
) -> types.RelatedFullDocumentDiagnosticReport:
    editor.board.start_pulling()
    await _settle(editor, types.TEXT_DOCUMENT_DIAGNOSTIC)
    found = editor.board.diagnostics(editor.buffers.path_of(params.text_document.uri))
    return types.RelatedFullDocumentDiagnosticReport(found)


async def code_lens(editor: Editor, params: types.CodeLensParams) -> list[types.CodeLens]:
    await _settle(editor, types.TEXT_DOCUMENT_CODE_LENS)
    result = editor.board.results.get(editor.buffers.path_of(params.text_document.uri))
    if result is None or not result.state:
        return []
    action = {"consistent": "run", "inconsistent": "repair"}.get(result.state)
    command = types.Command(result.summary, "")
    if action:
        title = f"{result.summary} · {action.capitalize()}"
        command = types.Command(title, f"dlp.{action}", arguments=[params.text_document.uri])
    return [types.CodeLens(types.Range(types.Position(0, 0), types.Position(0, 0)), command)]


async def _settle(editor: Editor, method: str) -> None:
    await editor.checker.settled(_PATIENCE_SECONDS if method in editor.board.refreshes else None)
