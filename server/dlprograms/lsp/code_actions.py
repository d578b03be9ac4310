"""Quick fixes."""

from lsprotocol import types

from dlprograms.lsp.editor import Editor
from dlprograms.lsp.parameters import OfferParams, structured

_KINDS = (types.CodeActionKind.QuickFix, types.CodeActionKind.Empty)
"""The kind of our actions, and the one above it."""


async def code_actions(editor: Editor, params: types.CodeActionParams) -> list[types.CodeAction]:
    path, wanted = editor.buffers.path_of(params.text_document.uri), params.context.only
    if wanted and not any(kind in wanted for kind in _KINDS):
        return []
    # Editors ask whenever the cursor moves. Where nothing is underlined, that needs no worker.
    if editor.checker.is_current(path) and not editor.checker.is_checking(path):
        lines = range(params.range.start.line, params.range.end.line + 1)
        ranges = (found.range for found in editor.publisher.diagnostics(path))
        is_marked = any(r.start.line < lines.stop and lines.start <= r.end.line for r in ranges)
        if not is_marked or editor.checker.has_failed(path, params.range):
            return []
    actions: list[types.CodeAction] = await editor.solve(
        params, "fixes.code_actions", params, title="Looking for fixes"
    )
    return actions


async def resolve(editor: Editor, action: types.CodeAction) -> types.CodeAction:
    if action.edit is None:
        params = structured({"offer": action.data}, OfferParams)
        action.edit = await editor.solve(params, "fixes.resolve", params.offer, True)
    return action
