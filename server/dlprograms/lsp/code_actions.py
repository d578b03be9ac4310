"""Quick fixes."""

from lsprotocol import types
from pygls.exceptions import JsonRpcInvalidParams

from dlprograms.lsp.editor import Editor
from dlprograms.lsp.messages import Offer


async def code_actions(editor: Editor, params: types.CodeActionParams) -> list[types.CodeAction]:
    path, wanted = editor.buffers.path_of(params.text_document.uri), params.context.only
    if wanted and types.CodeActionKind.QuickFix not in wanted:
        return []
    # Editors ask whenever the cursor moves. Where nothing is underlined, that needs no worker.
    if editor.checker.is_settled:
        lines = range(params.range.start.line, params.range.end.line + 1)
        ranges = (found.range for found in editor.board.diagnostics(path))
        is_marked = any(r.start.line < lines.stop and lines.start <= r.end.line for r in ranges)
        if not is_marked or editor.checker.has_failed(path):
            return []
    actions: list[types.CodeAction] = await editor.solve_with_progress(
        "Looking for fixes", "fixes.code_actions", params
    )
    return actions


async def resolve(editor: Editor, action: types.CodeAction) -> types.CodeAction:
    if action.edit is None:
        if not isinstance(action.data, dict) or action.data.keys() != set(Offer._fields):
            raise JsonRpcInvalidParams("This code action is not one of this server's.")
        action.edit = await editor.solver.call("fixes.resolve", Offer(**action.data), True)
    return action
