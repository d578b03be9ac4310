"""The latest results, and how they reach the editor: pushed, or on request."""

from collections.abc import Iterable, Mapping
from pathlib import Path

from lsprotocol import types
from pygls.lsp.server import LanguageServer

from dlprograms.lsp.buffers import Buffers
from dlprograms.lsp.capabilities import fitted_diagnostics
from dlprograms.lsp.merging import Shown, merged
from dlprograms.lsp.messages import CheckResult


class Publisher:
    def __init__(self, server: LanguageServer, buffers: Buffers) -> None:
        self.results: dict[Path, CheckResult] = {}
        """The latest result of each program."""
        self._server, self._buffers = server, buffers
        self._is_pulling = False
        self._pushed: set[str] = set()
        workspace = server.client_capabilities.workspace or types.WorkspaceClientCapabilities()
        refreshes = {
            types.TEXT_DOCUMENT_CODE_LENS: (types.WORKSPACE_CODE_LENS_REFRESH, workspace.code_lens),
            types.TEXT_DOCUMENT_INLAY_HINT: (
                types.WORKSPACE_INLAY_HINT_REFRESH,
                workspace.inlay_hint,
            ),
            types.TEXT_DOCUMENT_DIAGNOSTIC: (
                types.WORKSPACE_DIAGNOSTIC_REFRESH,
                workspace.diagnostics,
            ),
        }
        self.refreshes = {
            method: refresh
            for method, (refresh, capability) in refreshes.items()
            if capability and capability.refresh_support
        }
        """For a request's method, how to tell the editor to ask again, if it can be told."""
        self.asked: set[str] = set()
        """The methods that the editor has used."""

    def post(self, path: Path, result: CheckResult | None) -> None:
        """Replace one program's result. Other programs may have diagnostics in the same files."""
        old = self.results.pop(path, CheckResult({}, {}))
        touched = dict.fromkeys(old.diagnostics)
        # What an ontology's own check shows depends on what its users show.
        for used in (old.ontologies | (result or old).ontologies) & self.results.keys():
            touched |= dict.fromkeys(self.results[used].diagnostics)
        if result:
            self.results[path] = result
            touched |= dict.fromkeys([*result.diagnostics, self._buffers[path].uri])
            self.announce(path, result.state, result.summary)
        self._push(touched)
        for method in self.asked & self.refreshes.keys():
            self._server.protocol.send_request(self.refreshes[method], None)

    def announce(self, path: Path, state: str, summary: str) -> None:
        experimental = self._server.client_capabilities.experimental
        if state and isinstance(experimental, Mapping) and experimental.get("dlpStatus"):
            buffer = self._buffers[path]
            status: dict[str, object] = {"uri": buffer.uri, "state": state, "summary": summary}
            if buffer.is_ontology:
                status["isOntology"] = True
            elif path in self.results:
                status["ontologies"] = sorted(map(self._buffers.uri, self.results[path].ontologies))
            self._server.protocol.notify("dlp/status", status)

    def start_pulling(self) -> None:
        """Stop pushing the diagnostics of open files, which the editor asks for from now on."""
        self._is_pulling = True
        self._push([uri for uri in self._pushed if self._buffers.path_of(uri) in self._buffers])

    def diagnostics(self, path: Path) -> list[types.Diagnostic]:
        return [one.diagnostic for one in self.shown(path)]

    def shown(self, path: Path) -> list[Shown]:
        """Return a file's diagnostics, each with the check that it comes from."""
        return merged(path, self.results, self._buffers)

    def _push(self, uris: Iterable[str]) -> None:
        for uri in uris:
            buffer = self._buffers.get(path := self._buffers.path_of(uri))
            # A file may have been opened under another spelling than the one it was given.
            is_void = buffer is not None and (self._is_pulling or buffer.uri != uri)
            if is_void and uri not in self._pushed:
                continue
            found = [] if is_void else self.diagnostics(path)
            (self._pushed.add if found else self._pushed.discard)(uri)
            version = buffer.version if buffer and buffer.uri == uri else None
            able = self._server.client_capabilities.text_document
            found = fitted_diagnostics(found, able.publish_diagnostics if able else None)
            params = types.PublishDiagnosticsParams(uri, found, version)
            self._server.text_document_publish_diagnostics(params)
