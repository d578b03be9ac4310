"""What passes between the server and its workers."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import NamedTuple

from lsprotocol import types

from dlprograms.lsp.positions import Positions
from dlprograms.text.files import Stamp
from dlprograms.text.stages import Activity


@dataclass(frozen=True)
class Client:
    """What a worker must know about the editor."""

    positions: Positions
    resolves_edits: bool
    checks_versions: bool
    previews_edits: bool
    creates_files: bool
    assumes_utf8: bool
    """Whether the editor opens a file as UTF-8, whatever encoding the file declares."""
    ontology: Path | None
    """The file that `dlp serve --ontology` names."""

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
            bool(edits and edits.document_changes and edits.change_annotation_support),
            bool(
                edits and edits.document_changes and "create" in (edits.resource_operations or ())
            ),
            any(part in name for part in ("Visual Studio Code", "VSCodium", "code-server")),
            ontology,
        )


class CheckResult(NamedTuple):
    """The result of checking one program, in the protocol's terms."""

    diagnostics: Mapping[str, list[types.Diagnostic]]
    """The diagnostics, by the URI of their file."""
    stamps: Mapping[Path, Stamp | None]
    """The files that were looked for, as they were on the disk."""
    state: str = ""
    """The state as `dlp/status` gives it, or "" for a file that is part of another program."""
    summary: str = ""
    ontologies: frozenset[Path] = frozenset()
    """The ontology files that were read, other than the checked file itself."""

    lacks_marks: bool = False
    """Whether the underlines of its many conflicts are left for a second call."""

    def adding(self, uri: str, diagnostic: types.Diagnostic) -> "CheckResult":
        own = [diagnostic, *self.diagnostics.get(uri, ())]
        return self._replace(diagnostics={**self.diagnostics, uri: own})


class ProgressReport(NamedTuple):
    """What a worker says about a call that is still running."""

    activity: Activity = Activity()
    """The stage that is running. Its suspect is left out, and follows in the protocol's terms."""
    suspect: tuple[str, types.Diagnostic] | None = None
    """The warning on the rule that makes the work slow, with the URI of its file."""
    so_far: CheckResult | None = None
    if_stopped: CheckResult | None = None
    """The result so far, worded for a check that gets no further."""


@dataclass
class Inbox:
    """Where the caller of a worker finds how its call is going."""

    report: ProgressReport = field(default_factory=ProgressReport)
    """The latest report."""
    started: float | None = None
    """When the worker took up the call. Until then it waits for its turn."""


@cache
def code_description(code: str) -> types.CodeDescription:
    """Return a link into the manual's page of codes.

    A wheel carries that page, and a checkout has it in docs.
    """
    package = Path(__file__).parents[1]
    page = package / "diagnostics.md"
    page = page if page.exists() else package.parents[1] / "docs" / page.name
    return types.CodeDescription(f"{page.as_uri()}#{code}")


class Offer(NamedTuple):
    """A quick fix whose edit is still to be worked out."""

    path: str
    key: str
