"""Hovers. The reader describes names and support families, and the solver what holds now."""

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
    name: types.Hover | None = await editor.reader.call("navigation.hover", params, bool(found))
    if found is None:
        return name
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
    text = f"{_text(found)}\n\n---\n\n{now}\n\n{_text(name)}".rstrip()
    # An editor keeps a hover for as long as the pointer is in its range.
    return types.Hover(types.MarkupContent(types.MarkupKind.Markdown, text), (name or found).range)


def _text(part: types.Hover | None) -> str:
    return part.contents.value if part and isinstance(part.contents, types.MarkupContent) else ""
