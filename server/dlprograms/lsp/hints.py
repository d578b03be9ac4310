"""Inlay hints. The reader works on a few DL-atoms at a time, so that a hover can come between."""

from lsprotocol import types

from dlprograms.lsp.editor import Editor


async def inlay_hints(editor: Editor, params: types.InlayHintParams) -> list[types.InlayHint]:
    hints: list[types.InlayHint] = []
    is_unfinished = True
    while is_unfinished:
        more, is_unfinished = await editor.read(params, "hints.support_counts", params, len(hints))
        hints += more
    return hints
