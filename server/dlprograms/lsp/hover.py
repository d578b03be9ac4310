"""Hovers. The reader gives the support family, and the solver what holds now."""

import asyncio

from lsprotocol import types

from dlprograms.lsp.buffers import path_of
from dlprograms.lsp.editor import Editor
from dlprograms.text.errors import DlpError

PATIENCE_SECONDS = 2.0
"""How long a hover waits for a solver that is not known to be in the middle of long work."""


async def hover(editor: Editor, params: types.HoverParams) -> types.Hover | None:
    path = path_of(params.text_document.uri)
    if path not in editor.buffers or not editor.buffers[path].is_program:
        return None
    found: types.Hover | None = await editor.reader.call("atom_hover.half", params, False)
    if found is None:
        return None
    now = "*What holds now is still being worked out.*"
    if editor.checker.has_failed(path):
        now = "*What holds now is not known, because reasoning was stopped.*"
    elif not editor.solver.is_occupied:
        try:
            asking = editor.solver.call("atom_hover.half", params, True)
            now = _text(await asyncio.wait_for(asking, PATIENCE_SECONDS))
        except TimeoutError:
            pass
        except DlpError as error:
            now = str(error)
    text = f"{_text(found)}\n\n---\n\n{now}"
    return types.Hover(types.MarkupContent(types.MarkupKind.Markdown, text), found.range)


def _text(part: types.Hover | None) -> str:
    return part.contents.value if part and isinstance(part.contents, types.MarkupContent) else ""
