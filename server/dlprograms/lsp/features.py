"""The requests that the server answers."""

from collections.abc import Awaitable, Callable
from typing import Any, NamedTuple

from lsprotocol import types

from dlprograms.lsp import code_actions, hover
from dlprograms.lsp.editor import Editor


class Feature(NamedTuple):
    method: str
    handler: Callable[[Editor, Any], Awaitable[Any]]
    options: object = None


def read(reply: str) -> Callable[[Editor, Any], Awaitable[Any]]:
    """Leave a request to the reader. `reply` is a module of `replies`, a dot, and a function."""
    return lambda editor, params: editor.reader.call(reply, params)


FEATURES = [
    Feature(types.TEXT_DOCUMENT_HOVER, hover.hover),
    Feature(
        types.TEXT_DOCUMENT_CODE_ACTION,
        code_actions.code_actions,
        types.CodeActionOptions([types.CodeActionKind.QuickFix], resolve_provider=True),
    ),
    Feature(types.CODE_ACTION_RESOLVE, code_actions.resolve),
]
