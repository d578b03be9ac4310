"""Open the program that the command or the API is given by its path."""

from contextlib import suppress
from pathlib import Path

from dlprograms.analysis.analysis import Analysis
from dlprograms.analysis.workspace import Workspace
from dlprograms.loading.options import Options
from dlprograms.text.errors import UnreadableFileError
from dlprograms.text.files import canonical


def open_program(
    workspace: Workspace, path: Path, ontology: Path | None, options: Options | None
) -> Analysis:
    """Return a program's analysis. Raises UnreadableFileError if either file cannot be read."""
    if ontology:
        workspace.files.read(canonical(checked_path(ontology)))
    return workspace.analyse(checked_path(path), ontology, options)


def checked_path(path: Path) -> Path:
    """Return a path, unless following its links would lose the reason why it cannot be read."""
    if not canonical(path).is_absolute():
        raise UnreadableFileError(f"Cannot read {path}: the current folder no longer exists.")
    with suppress(OSError):
        if path.is_fifo():
            raise UnreadableFileError(f"Cannot read {path}: it is a pipe, not a regular file.")
    return path
