"""Inlay hints. The reader works on a few DL-atoms at a time, so that a hover can come between."""

from lsprotocol import types

from dlprograms.lsp.editor import Editor


async def inlay_hints(editor: Editor, params: types.InlayHintParams) -> list[types.InlayHint]:
    hints: list[types.InlayHint] = await editor.read(params, "hints.labels", params)
    done, is_unfinished = 0, True
    while is_unfinished:
        more, is_unfinished = await editor.read(params, "hints.support_counts", params, done)
        hints += more
        done += len(more)
    return hints
