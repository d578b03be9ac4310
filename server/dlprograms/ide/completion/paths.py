"""The files and folders that a half-typed path can go on with."""

import os
from pathlib import Path

from dlprograms.ide.completion.suggestion import Suggestion
from dlprograms.ide.navigation.symbols import Kind
from dlprograms.loading.includes import linked_path


def entries(folder: str, origin: Path, suffixes: tuple[str, ...]) -> list[Suggestion]:
    """Return the entries of a folder, which is given as the file `origin` writes it.

    Hidden entries and that file are left out.
    """
    try:
        with os.scandir(linked_path(folder, origin)) as found:
            visible = {e.name: e.is_dir() for e in found if e.name[0] != "." and Path(e) != origin}
    except OSError:
        return []
    files = (n for n, is_dir in visible.items() if not is_dir and n.lower().endswith(suffixes))
    folders = (f"{name}/" for name, is_dir in visible.items() if is_dir)
    return [
        *(Suggestion(name, Kind.FILE) for name in sorted(files)),
        *(Suggestion(name, "folder") for name in sorted(folders)),
    ]
