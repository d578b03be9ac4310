"""Show long work in the editor, with a button that stops it."""

import asyncio
from collections.abc import Awaitable
from contextlib import suppress
from time import monotonic
from typing import TypeVar
from uuid import uuid4

from lsprotocol import types
from pygls.exceptions import JsonRpcException
from pygls.lsp.server import LanguageServer

from dlprograms.lsp.messages import Inbox
from dlprograms.text.errors import LimitError

_T = TypeVar("_T")
_QUIET_SECONDS = 1
_TICK = 0.1


async def with_progress(
    server: LanguageServer, inbox: Inbox, title: str, work: Awaitable[_T]
) -> _T:
    """Wait for a call to a worker, and show its stage once it is running and slow.

    Raises LimitError if the user stops it.
    """
    task = asyncio.ensure_future(work)
    window = server.client_capabilities.window
    if not (window and window.work_done_progress):
        return await task
    display = asyncio.create_task(_display(server, inbox, title))
    try:
        await asyncio.wait([task, display], return_when=asyncio.FIRST_COMPLETED)
        if not task.done() and display.result():
            raise LimitError(f"Reasoning was cancelled{inbox.report.activity.during}.")
        return await task
    finally:
        task.cancel()
        display.cancel()


async def _display(server: LanguageServer, inbox: Inbox, title: str) -> bool:
    """Show progress until cancelled. Return True if the user presses the stop button."""
    while (started := inbox.started) is None or monotonic() - started < _QUIET_SECONDS:
        await asyncio.sleep(_TICK)
    progress, token = server.work_done_progress, str(uuid4())
    with suppress(JsonRpcException):
        await asyncio.shield(progress.create_async(token))
        progress.begin(token, types.WorkDoneProgressBegin(title, cancellable=True))
        shown = ""
        try:
            while True:
                if progress.tokens[token].cancelled():
                    return True
                elapsed = f"{int(monotonic() - started)} s"
                message = ", ".join(filter(None, (inbox.report.activity.name, elapsed)))
                if message != shown:
                    progress.report(token, types.WorkDoneProgressReport(message=message))
                    shown = message
                await asyncio.sleep(_TICK)
        finally:
            progress.end(token, types.WorkDoneProgressEnd())
    return False
