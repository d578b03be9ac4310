"""Names as the disk spells them, on a file system that ignores case."""

import os
import unicodedata
from collections.abc import Collection
from functools import lru_cache
from pathlib import PurePath
from typing import TypeVar

AnyPath = TypeVar("AnyPath", bound=PurePath)


class Disk:
    """The two calls to the file system that `as_on_disk` needs, which tests can replace."""

    def has(self, path: PurePath) -> bool:
        return os.path.lexists(path)

    def names_in(self, folder: PurePath) -> Collection[str]:
        try:
            return _listing(str(folder), os.stat(folder).st_mtime_ns)  # noqa: PTH116
        except OSError:
            return ()


DISK = Disk()


@lru_cache(64)
def _listing(folder: str, _modified: int) -> frozenset[str]:
    return frozenset(os.listdir(folder))  # noqa: PTH208


def folded(name: str) -> str:
    """Return the same text for all names that such a file system takes for one."""
    return unicodedata.normalize("NFD", name).casefold()


def as_on_disk(path: AnyPath, kept: int = 1, disk: Disk = DISK) -> AnyPath:
    """Return an absolute path with the disk's own names after its first `kept` parts."""
    found = type(path)(*path.parts[:kept])
    for name in path.parts[kept:]:
        # Listing a folder is slow, and needless if no other spelling opens the file.
        is_ambiguous = not name.isascii() or (
            name != name.swapcase() and disk.has(found / name.swapcase())
        )
        if is_ambiguous and disk.has(found / name) and name not in (names := disk.names_in(found)):
            found /= next((own for own in names if folded(own) == folded(name)), name)
        else:
            found /= name
    return found
