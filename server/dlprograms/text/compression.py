"""Gzipped files, which are read like any other and never edited."""

from io import BytesIO
from pathlib import Path

from dlprograms.text.errors import EditError, LimitError, UnreadableFileError

_GZIP = b"\x1f\x8b"
_OTHER_ARCHIVES: dict[str, tuple[int, bytes | tuple[bytes, ...]]] = {
    "a zip": (0, b"PK\x03\x04"),
    "a bzip2": (0, b"BZh91AY&SY"),
    "an xz": (0, b"\xfd7zXZ\0"),
    "a Zstandard": (0, b"\x28\xb5\x2f\xfd"),
    "a tar": (257, (b"ustar\0", b"ustar  \0")),
}
"""The offset and the magic bytes of each kind of archive that is not read."""
_CHUNK = 2**20


def plain_name(path: Path) -> Path:
    """Return the path without a final `.gz`."""
    return path.with_suffix("") if path.suffix.lower() == ".gz" else path


def decompressed(path: Path, data: bytes, limit: int) -> bytes:
    """Return the content of a file, unpacked if it is gzipped, whatever it is called."""
    if data.startswith(_GZIP):
        data = _gunzipped(path, data, limit)
    for kind, (offset, mark) in _OTHER_ARCHIVES.items():
        if data.startswith(mark, offset):
            raise UnreadableFileError(
                f"Cannot read {path.name}: it is {kind} archive. Unpack it, or use gzip alone."
            )
    return data


def is_misread_archive(text: str) -> bool:
    """Return whether an editor has taken the bytes of a gzipped file for this text."""
    return text.startswith(chr(_GZIP[0]))


def compression_notice(path: Path) -> str | None:
    """Return why the file cannot be edited, if it is gzipped on the disk."""
    try:
        if not path.is_file():
            return None
        with path.open("rb") as file:
            if file.read(len(_GZIP)) != _GZIP:
                return None
    except OSError:
        return None
    return f"{path.name} is read-only, because gzipped files are not edited. Unpack it first."


def require_uncompressed(path: Path) -> None:
    """Raise EditError if the file is gzipped, since an edit of its text would destroy it."""
    if notice := compression_notice(path):
        raise EditError(notice)


def _gunzipped(path: Path, data: bytes, limit: int) -> bytes:
    import gzip
    import zlib

    content = BytesIO()
    try:
        with gzip.GzipFile(fileobj=BytesIO(data)) as archive:
            while content.tell() <= limit and (chunk := archive.read(_CHUNK)):
                content.write(chunk)
    except (EOFError, gzip.BadGzipFile, zlib.error) as error:
        fault = "cut short" if isinstance(error, EOFError) else "damaged"
        message = f"Cannot read {path.name}: the gzip archive is {fault}. Get a new copy."
        raise UnreadableFileError(message) from None
    if content.tell() > limit:
        raise LimitError(f"{path.name} unpacks to more than the limit of {limit >> 20} MiB.")
    return content.getvalue()
