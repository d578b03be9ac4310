"""What passes between the server and its workers."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from lsprotocol import types

from dlprograms.lsp.positions import Positions
from dlprograms.text.files import Stamp


@dataclass(frozen=True)
class Client:
    """What a worker must know about the editor."""

    positions: Positions
    resolves_edits: bool
    checks_versions: bool
    assumes_utf8: bool
    """It opens a file as UTF-8, whatever encoding the file declares."""
    ontology: Path | None
    """From `dlp serve --ontology`."""

    @classmethod
    def of(
        cls, capabilities: types.ClientCapabilities, encoding: str, name: str, ontology: Path | None
    ) -> "Client":
        actions = capabilities.text_document and capabilities.text_document.code_action
        resolves = actions and actions.data_support and actions.resolve_support
        edits = capabilities.workspace and capabilities.workspace.workspace_edit
        return cls(
            Positions(encoding),
            isinstance(resolves, types.ClientCodeActionResolveOptions)
            and "edit" in resolves.properties,
            bool(edits and edits.document_changes),
            any(part in name for part in ("Visual Studio Code", "VSCodium", "code-server")),
            ontology,
        )


class Checked(NamedTuple):
    diagnostics: Mapping[str, list[types.Diagnostic]]
    """By URI."""
    stamps: Mapping[Path, Stamp | None]
    """The files that were looked for, as they were on the disk."""


class Offer(NamedTuple):
    """A quick fix whose edit is still to be worked out."""

    path: str
    key: str
