"""The paths by which an editor knows the files of one program.

The engine knows a file by its canonical path, so it counts once and means the same to the command.
An editor knows it by the way that leads there from the program that was opened, links and all.
"""

import os
from collections import defaultdict
from itertools import takewhile
from operator import eq
from pathlib import Path

from dlprograms.text.files import canonical
from dlprograms.text.letter_case import as_on_disk


class EditorPaths:
    def __init__(self, program: Path) -> None:
        self.program = program
        self._home = _without_dots(program).parent
        self._files: dict[Path, Path] = {}
        self._folders: dict[Path, dict[Path, None]] = defaultdict(dict)
        """For a canonical folder, the folders of the editor's that may stand for it."""
        self._seen: set[Path] = set()
        self._note(canonical(program), program)

    def of(self, path: Path, written: Path | None = None, origin: Path | None = None) -> Path:
        """Return the editor's path for a file, which the file `origin` may name as `written`.

        It is the one nearest to the program. A file keeps the first that it gets.
        """
        real = path if path in self._files else canonical(path)
        if real not in self._files:
            ways = [self.of(origin).parent / written] if origin and written else []
            for way in (_without_dots(path), real):
                for folder in way.parents:
                    ways += (own / way.relative_to(folder) for own in self._folders.get(folder, ()))
            # Editors take `..` out by the text alone, which after a link leads somewhere else.
            right = (w for w in dict.fromkeys(map(_without_dots, ways)) if _leads_to(w, real))
            best = max(right, key=self._shared_parts, default=real)
            self._note(real, as_on_disk(best, max(1, self._shared_parts(best))))
        return self._files[real]

    def _note(self, real: Path, editor_path: Path) -> None:
        self._files[real] = editor_path
        for folder in editor_path.parents:
            if folder not in self._seen:
                self._seen.add(folder)
                self._folders[canonical(folder)][folder] = None
        # Beside a linked file, its neighbours are often linked too.
        self._folders[real.parent][editor_path.parent] = None

    def _shared_parts(self, path: Path) -> int:
        return sum(takewhile(bool, map(eq, path.parts, self._home.parts)))


def _leads_to(path: Path, real: Path) -> bool:
    return path == real or canonical(path) == real


def _without_dots(path: Path) -> Path:
    return Path(os.path.normpath(path))
