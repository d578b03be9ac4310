"""Between the URIs of an editor and paths. The kind of path says which platform's rules hold."""

import re
from collections.abc import Mapping
from hashlib import sha256
from pathlib import PurePath, PureWindowsPath
from urllib.parse import quote, unquote

from dlprograms.text.letter_case import AnyPath

_PARTS = re.compile(r"(?:([^:/?#]+):)?(?://([^/?#]*))?([^?#]*)(.*)", re.DOTALL)
_NOWHERE = "(not on disk)"
"""The folder, under the root, of the documents that are not files of this machine."""


def file_path(uri: str, kind: type[AnyPath]) -> AnyPath | None:
    """Return the path that a URI spells, or None if it is no file that this machine can open."""
    scheme, host, path, _ = _split(uri)
    if scheme != "file":
        return None
    path, is_local = _decoded(path), host.lower() in ("", "localhost")
    if issubclass(kind, PureWindowsPath):
        path = re.sub(r"^/(?=[A-Za-z]:)", "", path) if is_local else f"//{_decoded(host)}{path}"
    elif not is_local:
        return None
    return kind(path) if kind(path).is_absolute() else None


def document_path(uri: str, folder: AnyPath) -> AnyPath:
    """Return the path of any document. One that is not a file gets a made-up one.

    An untitled document lies in `folder`, unless it says where it will be saved. Those of other
    schemes lie in a tree of their own, where they find each other and no local file.
    """
    if path := file_path(uri, type(folder)):
        return path
    scheme, host, name, rest = _split(uri)
    if scheme == "untitled":
        planned = file_path(f"file:{uri.partition(':')[2]}", type(folder))
        return detour(planned or folder / _file_name(name))
    names = map(_file_name, filter(None, name.split("/")))
    # A query can be longer than a file's name may be.
    tree = sha256(ascii((scheme, host, rest)).encode()).hexdigest()[:16]
    return type(folder)(folder.anchor, _NOWHERE, tree, *names)


def is_made_up(path: PurePath) -> bool:
    """Return whether a path lies in the tree of the documents of other schemes."""
    return path.parts[1:2] == (_NOWHERE,)


def detour(path: AnyPath) -> AnyPath:
    """Return an unequal path to the same place. The parent of the root is the root."""
    return type(path)(path.anchor, "..", *path.parts[1:])


def uri_of(path: AnyPath, known: Mapping[AnyPath, str]) -> str:
    """Return a file's URI, with its folder spelled as in the nearest of the known URIs."""
    for depth, folder in enumerate(path.parents, 1):
        for other, uri in known.items():
            if other.is_relative_to(folder):
                start = uri.rsplit("/", len(other.parts) - len(folder.parts))[0]
                names = (quote(name, errors="surrogateescape") for name in path.parts[-depth:])
                if file_path(spelled := "/".join([start, *names]), type(path)) == path:
                    return spelled
    return path.as_uri()


def _split(uri: str) -> tuple[str, str, str, str]:
    """Return the scheme, the host, the path, and the query with the fragment."""
    scheme, host, path, rest = next(_PARTS.finditer(uri)).groups("")
    return scheme.lower(), host, path, rest


def _decoded(text: str) -> str:
    """Return a part of a URI without its escapes, and without what no file name can hold."""
    return re.sub(r"[\0\ud800-\udc7f\udd00-\udfff]", "", unquote(text, errors="surrogateescape"))


def _file_name(text: str) -> str:
    return re.sub(r"[/\\:]|^\.{0,2}$", "-", _decoded(text))
