"""The documents that are open in the editor.

pygls keeps a copy too, but it splits lines where the protocol does not, and tells `C:` from `c:`.
"""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import Path
from urllib.parse import unquote

from lsprotocol import types

from dlprograms.lsp.positions import Positions
from dlprograms.text.edits import Edit, apply_edits
from dlprograms.text.files import ONTOLOGY_SUFFIXES, canonical, path_of_uri
from dlprograms.text.source import Source

PROGRAM_SUFFIXES = (".dlp", ".hex")


def path_of(uri: str) -> Path:
    """The file behind a URI. A document that is no file, such as a new one, gets a made-up name."""
    return canonical(path_of_uri(uri) or Path(_share(uri) or re.sub(r"[^\w.-]", "-", uri)))


def _share(uri: str) -> str | None:
    """The path of a file on a Windows share, which only the editor may name."""
    return unquote(uri.removeprefix("file:")) if uri.startswith("file://") else None


@dataclass(frozen=True)
class Buffer:
    uri: str
    version: int
    text: str
    is_program: bool

    @classmethod
    def opened(cls, item: types.TextDocumentItem) -> "Buffer":
        # Some editors send one language id for all the files that they attach to a server.
        name = item.uri.lower()
        is_called_one = item.language_id == "dlp" and not name.endswith(ONTOLOGY_SUFFIXES)
        is_program = is_called_one or name.endswith(PROGRAM_SUFFIXES)
        return cls(item.uri, item.version, item.text, is_program)

    def changed(
        self,
        version: int,
        changes: Iterable[types.TextDocumentContentChangeEvent],
        positions: Positions,
    ) -> "Buffer":
        text = self.text
        for change in changes:
            if isinstance(change, types.TextDocumentContentChangePartial):
                span = positions.span(Source(Path(), text), change.range)
                text = apply_edits(text, [Edit(span, change.text)])
            else:
                text = change.text
        return replace(self, version=version, text=text)
