"""The protocol loop. It keeps the buffers and passes requests on, and waits for nothing."""

import asyncio
import logging
import sys
from collections.abc import Awaitable, Callable, Generator
from importlib.metadata import version
from pathlib import Path
from typing import Any

from lsprotocol import types
from pygls.exceptions import JsonRpcException
from pygls.lsp.server import LanguageServer
from pygls.protocol import LanguageServerProtocol, lsp_method

from dlprograms.lsp.editor import Editor
from dlprograms.lsp.features import COMMANDS, FEATURES, Feature, Reading
from dlprograms.lsp.messages import Client
from dlprograms.text.errors import DlpError


class _Protocol(LanguageServerProtocol):
    @lsp_method(types.TEXT_DOCUMENT_DID_CHANGE)
    def lsp_text_document__did_change(self, params: Any) -> Generator[Any, Any, None]:
        # pygls would apply the change to its own copy first, and alter the positions as it does.
        yield self.fm.features[types.TEXT_DOCUMENT_DID_CHANGE], (params,), None

    @lsp_method(types.INITIALIZE)
    def lsp_initialize(self, params: Any) -> Generator[Any, Any, types.InitializeResult]:
        # An editor that cannot be told to pull again would miss what an edit does to other files.
        result: types.InitializeResult = yield from super().lsp_initialize(params)
        workspace = params.capabilities.workspace
        if not (workspace and workspace.diagnostics and workspace.diagnostics.refresh_support):
            result.capabilities.diagnostic_provider = None
        return result


class _Connection:
    def __init__(self, ontology: Path | None) -> None:
        self.server = LanguageServer("dlp", version("dlp-language-server"), protocol_cls=_Protocol)
        self._ontology = ontology
        self._name = ""
        self._settings: object = None
        self._editor: Editor | None = None
        self._requests: set[asyncio.Future[Any]] = set()
        notifications: dict[str, Callable[[Any], None]] = {
            types.INITIALIZE: self._initialize,
            types.INITIALIZED: lambda _: self.editor.configure(self._settings),
            types.SHUTDOWN: lambda _: self.close(),
            types.TEXT_DOCUMENT_DID_OPEN: self._did_open,
            types.TEXT_DOCUMENT_DID_CHANGE: self._did_change,
            types.TEXT_DOCUMENT_DID_CLOSE: self._did_close,
            types.WORKSPACE_DID_CHANGE_WATCHED_FILES: self._did_change_files,
            types.WORKSPACE_DID_CHANGE_CONFIGURATION: lambda p: self.editor.configure(p.settings),
        }
        for method, handler in notifications.items():
            self._on_notification(method, handler)
        for feature in FEATURES:
            self._on_request(feature)
        for name, command in COMMANDS.items():
            self._on_command(name, command)

    @property
    def editor(self) -> Editor:
        if self._editor is None:
            encoding = self.server.workspace.position_encoding or "utf-16"
            client = Client.of(
                self.server.client_capabilities, encoding, self._name, self._ontology
            )
            self._editor = Editor(self.server, client)
        return self._editor

    def close(self) -> None:
        if self._editor:
            self._editor.close()
        self._editor = None

    def _on_notification(self, method: str, handler: Callable[[Any], None]) -> None:
        self.server.feature(method)(lambda params: handler(params))

    def _on_request(self, feature: Feature) -> None:
        @self.server.feature(feature.method, feature.options)
        async def answer(params: Any) -> Any:
            self.editor.board.asked.add(feature.method)
            outlasts_edits = isinstance(feature.handler, Reading)
            return await self._answer(feature.handler(self.editor, params), outlasts_edits)

    def _on_command(self, name: str, handler: Callable[[Editor, str], Awaitable[None]]) -> None:
        @self.server.command(name)
        async def execute(uri: str) -> None:
            await self._answer(handler(self.editor, uri), outlasts_edits=False)

    async def _answer(self, answer: Awaitable[Any], outlasts_edits: bool) -> Any:
        work = asyncio.ensure_future(answer)
        if not outlasts_edits:
            self._requests.add(work)
        try:
            return await work
        except asyncio.CancelledError:
            if outlasts_edits or work in self._requests:
                raise
            code = types.LSPErrorCodes.ContentModified
            raise JsonRpcException("The text has changed since.", code) from None
        except DlpError as error:
            raise JsonRpcException(str(error), types.LSPErrorCodes.RequestFailed) from None
        finally:
            self._requests.discard(work)

    def _initialize(self, params: types.InitializeParams) -> None:
        self._name = params.client_info.name if params.client_info else ""
        self._settings = params.initialization_options

    def _did_open(self, params: types.DidOpenTextDocumentParams) -> None:
        workspace = self.server.workspace
        folders = [*workspace.folders, workspace.root_uri]
        self.editor.checker.changed(self.editor.buffers.open(params.text_document, folders))

    def _did_change(self, params: types.DidChangeTextDocumentParams) -> None:
        editor, document = self.editor, params.text_document
        if buffer := editor.buffers.get(path := editor.buffers.path_of(document.uri)):
            positions = editor.client.positions
            editor.buffers[path] = buffer.changed(
                document.version, params.content_changes, positions
            )
            # An answer about the old text could put an edit in the wrong place.
            while self._requests:
                self._requests.pop().cancel()
            editor.checker.changed(path)

    def _did_close(self, params: types.DidCloseTextDocumentParams) -> None:
        path = self.editor.buffers.path_of(params.text_document.uri)
        self.editor.buffers.pop(path, None)
        self.editor.checker.changed(path)

    def _did_change_files(self, params: types.DidChangeWatchedFilesParams) -> None:
        buffers = self.editor.buffers
        for path in {buffers.path_of(change.uri) for change in params.changes} - buffers.keys():
            self.editor.checker.changed(path)


def _is_a_fault(record: logging.LogRecord) -> bool:
    """pygls logs a traceback for each request that an edit has overtaken, which is routine."""
    error = record.exc_info[1] if record.exc_info else None
    return getattr(error, "code", None) != types.LSPErrorCodes.ContentModified


def serve(ontology: Path | None) -> int:
    """Speak the protocol on standard input and output, until the editor leaves."""
    logging.basicConfig(level=logging.WARNING, stream=sys.stderr)
    logging.getLogger("pygls.protocol.json_rpc").addFilter(_is_a_fault)
    connection, protocol_output = _Connection(ontology), sys.stdout.buffer
    sys.stdout = sys.stderr  # A stray print would corrupt the stream.
    try:
        connection.server.start_io(sys.stdin.buffer, protocol_output)
    finally:
        connection.close()
    return 0
