"""One connection to an editor, from `initialize` to `exit`. It waits for nothing."""

import asyncio
from collections.abc import Awaitable, Callable
from importlib.metadata import version
from pathlib import Path
from typing import IO, Any, cast

from lsprotocol import types
from pygls.capabilities import ServerCapabilitiesBuilder
from pygls.exceptions import (
    JsonRpcContentModified,
    JsonRpcInvalidRequest,
    JsonRpcMethodNotFound,
    JsonRpcServerNotInitialized,
)
from pygls.lsp.server import LanguageServer

from dlprograms.lsp.capabilities import fitted
from dlprograms.lsp.editor import Editor
from dlprograms.lsp.features import FEATURES, ReaderCall
from dlprograms.lsp.messages import Client
from dlprograms.lsp.parameters import structured
from dlprograms.lsp.protocol import Id, JsonRpc, Output
from dlprograms.lsp.views import COMMANDS

_FEATURES = {feature.method: feature for feature in FEATURES}


class Connection:
    def __init__(self, ontology: Path | None, output: IO[bytes]) -> None:
        self.status: int | None = None
        """What the process should end with, once the editor has asked for that."""
        self._server = LanguageServer("dlp", version("dlp-language-server"), protocol_cls=JsonRpc)
        self._rpc = cast(JsonRpc, self._server.protocol)
        self._rpc.set_writer(Output(output))
        self._ontology = ontology
        self._editor: Editor | None = None
        self._is_shut_down = False
        self._settings: object = None
        self._folders: list[str | None] = []
        self._cancelled_by_edits: dict[asyncio.Task[Any], tuple[Id, Path | None]] = {}
        """The requests whose answers an edit would outdate, each with its program."""
        self._notifications: dict[str, Callable[[Editor, Any], None]] = {
            types.CANCEL_REQUEST: lambda _, params: self._rpc.cancel(params.id),
            types.WINDOW_WORK_DONE_PROGRESS_CANCEL: self._cancel_progress,
            types.TEXT_DOCUMENT_DID_OPEN: self._did_open,
            types.TEXT_DOCUMENT_DID_CHANGE: self._did_change,
            types.TEXT_DOCUMENT_DID_CLOSE: self._did_close,
            types.WORKSPACE_DID_CHANGE_WATCHED_FILES: self._did_change_files,
            types.WORKSPACE_DID_CHANGE_WORKSPACE_FOLDERS: self._did_change_folders,
            types.WORKSPACE_DID_CHANGE_CONFIGURATION: lambda e, p: e.configure(p.settings),
        }

    def receive(self, body: bytes) -> None:
        self._rpc.receive(body, self)

    def request(self, number: Id, method: str, params: object) -> object:
        if self._is_shut_down:
            raise JsonRpcInvalidRequest("The server has been shut down.")
        if method == types.INITIALIZE:
            if self._editor:
                raise JsonRpcInvalidRequest("The server is already initialized.")
            return self._initialize(structured(params, types.InitializeParams))
        if (editor := self._editor) is None:
            raise JsonRpcServerNotInitialized("The first request must be `initialize`.")
        if method == types.SHUTDOWN:
            self.close()
            return None
        if (feature := _FEATURES.get(method)) is None:
            raise JsonRpcMethodNotFound(f"The server has no method {method}.")
        params = structured(params, feature.params or _params_type(method))
        editor.publisher.asked.add(method)
        task = asyncio.create_task(_answer(feature.handler, editor, params))
        if not isinstance(feature.handler, ReaderCall):
            self._cancelled_by_edits[task] = number, editor.program_for(params)
            task.add_done_callback(self._cancelled_by_edits.pop)
        return task

    def notification(self, method: str, params: object) -> None:
        if method == types.EXIT:
            self.status = 0 if self._is_shut_down else 1
        elif (editor := self._editor) is None:
            return
        elif method == types.INITIALIZED:
            editor.configure(self._settings)
        elif handler := self._notifications.get(method):
            handler(editor, structured(params, _params_type(method)))

    def close(self) -> None:
        self._rpc.cancel_all()
        if self._editor:
            self._editor.close()
        self._editor, self._is_shut_down = None, True

    def _initialize(self, params: types.InitializeParams) -> types.InitializeResult:
        capabilities = self._rpc.client_capabilities = params.capabilities
        encoding = ServerCapabilitiesBuilder.choose_position_encoding(capabilities)
        offered = ServerCapabilitiesBuilder(
            capabilities,
            {*_FEATURES, *self._notifications},
            {method: feature.options for method, feature in _FEATURES.items() if feature.options},
            list(COMMANDS),
            types.TextDocumentSyncKind.Incremental,
            position_encoding=encoding,
        ).build()  # type: ignore[no-untyped-call]
        # An editor that cannot be told to pull again would miss what an edit does to other files.
        workspace = capabilities.workspace
        if not (workspace and workspace.diagnostics and workspace.diagnostics.refresh_support):
            offered.diagnostic_provider = None
        self._settings = params.initialization_options
        self._folders = [*(f.uri for f in params.workspace_folders or ()), params.root_uri]
        name = params.client_info.name if params.client_info else ""
        self._editor = Editor(self._server, Client.of(capabilities, encoding, name, self._ontology))
        return types.InitializeResult(offered, self._rpc.server_info)

    def _cancel_progress(self, _: Editor, params: types.WorkDoneProgressCancelParams) -> None:
        if button := self._server.work_done_progress.tokens.get(params.token):
            button.cancel()

    def _did_open(self, editor: Editor, params: types.DidOpenTextDocumentParams) -> None:
        editor.checker.changed(editor.buffers.open(params.text_document, self._folders))

    def _did_change(self, editor: Editor, params: types.DidChangeTextDocumentParams) -> None:
        document = params.text_document
        if buffer := editor.buffers.get(path := editor.buffers.path_of(document.uri)):
            positions = editor.client.positions
            changed = buffer.changed(document.version, params.content_changes, positions)
            editor.buffers.store(path, changed)
            # An answer about the old text could put an edit in the wrong place.
            for number, program in self._cancelled_by_edits.values():
                if program is None or editor.checker.may_use(program, path):
                    self._rpc.cancel(number, JsonRpcContentModified("The text has changed since."))
            editor.checker.changed(path)

    def _did_close(self, editor: Editor, params: types.DidCloseTextDocumentParams) -> None:
        path = editor.buffers.path_of(params.text_document.uri)
        editor.buffers.pop(path, None)
        editor.checker.changed(path)

    def _did_change_files(self, editor: Editor, params: types.DidChangeWatchedFilesParams) -> None:
        buffers = editor.buffers
        for path in {buffers.path_of(change.uri) for change in params.changes} - buffers.keys():
            editor.checker.changed(path)

    def _did_change_folders(self, _: Editor, params: types.DidChangeWorkspaceFoldersParams) -> None:
        removed = {folder.uri for folder in params.event.removed}
        kept = (uri for uri in self._folders if uri not in removed)
        self._folders = [*kept, *(folder.uri for folder in params.event.added)]


async def _answer(
    handler: Callable[[Editor, Any], Awaitable[Any]], editor: Editor, params: object
) -> Any:
    return fitted(await handler(editor, params), editor.server.client_capabilities)


def _params_type(method: str) -> type[Any]:
    return cast(type[Any], types.METHOD_TO_TYPES[method][2])
