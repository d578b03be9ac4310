"""The one place where a user's files are changed: all of them, or none."""

import os
import shutil
import tempfile
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from dlprograms.text.compression import require_uncompressed
from dlprograms.text.edits import FileChange
from dlprograms.text.encodings import encode
from dlprograms.text.errors import EditError

_NAME_LENGTH = 40
"""How much of a file's name its temporary copy takes, so that it is not too long itself."""


def write_changes(changes: Sequence[FileChange]) -> None:
    """Write all of the changes or none. Each file keeps its encoding, permissions and links.

    All the space that is needed, also for going back, is taken before any file is touched.
    """
    replacements = list(map(_Replacement, changes))
    begun: list[_Replacement] = []
    try:
        for replacement in replacements:
            replacement.prepare(needs_backup=len(replacements) > 1)
        for replacement in replacements:
            begun.append(replacement)
            replacement.commit()
    except BaseException as error:
        stranded = [note for found in begun if (note := found.undo())]
        if not isinstance(error, OSError):
            raise
        cause = f"{replacement.path.name} cannot be replaced: {error.strerror or error}."
        lead = "The write failed halfway" if stranded else "Nothing was written"
        raise EditError(" ".join([f"{lead}: {cause}", *stranded])) from None
    finally:
        for replacement in replacements:
            replacement.clean_up()


class _Replacement:
    """Gives a file new content by one rename.

    That would cut it off from its hard links, or from an owner that we cannot set. Such a file is
    overwritten instead, with a copy of its old content beside it until that is done.
    """

    def __init__(self, change: FileChange) -> None:
        source = change.source
        require_uncompressed(source.path)
        self.path = source.path
        self._old, self._new = encode(source, source.text), encode(source, change.new_text)
        self._successor: Path | None = None
        self._backup: Path | None = None
        self._is_in_place = self._is_touched = False

    def prepare(self, needs_backup: bool) -> None:
        name, status = self.path.name, self.path.stat()
        if self.path.read_bytes() != self._old:
            raise EditError(f"Nothing was written: {name} has changed since it was read.")
        if not (status.st_mode & 0o222 and os.access(self.path, os.W_OK)):
            raise EditError(f"Nothing was written: {name} is read-only.")
        self._successor = self._copy(self._new, status)
        self._is_in_place = status.st_nlink > 1 or _owner(self._successor.stat()) != _owner(status)
        if needs_backup or self._is_in_place:
            self._backup = self._copy(self._old, status)

    def commit(self) -> None:
        assert self._successor
        if self._is_in_place:
            self._successor.unlink()  # It has held the space.
            self._is_touched = True
            _overwrite(self.path, self._new)
        else:
            self._successor.replace(self.path)
            self._is_touched = True

    def undo(self) -> str | None:
        """Put the old content back. If that fails, keep its copy and return where it is."""
        if not (self._is_touched and (backup := self._backup)):
            return None
        try:
            if not self._is_in_place:
                backup.replace(self.path)
            elif self.path.read_bytes() != self._old:
                _overwrite(self.path, self._old)
        except OSError:
            self._backup = None
            return f"The old content of {self.path.name} is in {backup}."
        return None

    def clean_up(self) -> None:
        for temporary in filter(None, (self._successor, self._backup)):
            with suppress(OSError):
                temporary.unlink()

    def _copy(self, data: bytes, status: os.stat_result) -> Path:
        """Return a finished file beside this one, with its owner, permissions and attributes."""
        prefix = f".{self.path.name[:_NAME_LENGTH]}."
        descriptor, name = tempfile.mkstemp(dir=self.path.parent, prefix=prefix)
        temporary = Path(name)
        try:
            with os.fdopen(descriptor, "wb") as file:
                file.write(data)
                file.flush()
                os.fsync(descriptor)
            if hasattr(os, "chown"):
                with suppress(OSError):
                    os.chown(temporary, *_owner(status))
            with suppress(OSError):  # Some file systems have no attributes, or no settable times.
                shutil.copystat(self.path, temporary)
                os.utime(temporary)
            if temporary.stat().st_mode != status.st_mode:
                shutil.copymode(self.path, temporary)
        except BaseException:
            temporary.unlink()
            raise
        return temporary


def _owner(status: os.stat_result) -> tuple[int, int]:
    return status.st_uid, status.st_gid


def _overwrite(path: Path, data: bytes) -> None:
    with path.open("r+b") as file:
        file.write(data)
        file.truncate()
        file.flush()
        os.fsync(file.fileno())
