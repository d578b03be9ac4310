"""`dlp.toml`: settings for every program in its folder and below."""

import re
import tomllib
from dataclasses import dataclass
from difflib import get_close_matches
from pathlib import Path

from dlprograms.analysis.files import Reading
from dlprograms.analysis.includes import linked_path
from dlprograms.text.diagnostics import Diagnostic, Severity
from dlprograms.text.errors import DlpError
from dlprograms.text.source import Location, Source, Span

PROJECT_NAME = "dlp.toml"
_KEYS = ("ontology",)


@dataclass(frozen=True)
class Project:
    ontologies: tuple[Path, ...] = ()
    problems: tuple[Diagnostic, ...] = ()


def read_project(reading: Reading, program: Location) -> Project:
    """The nearest `dlp.toml` above a program. Its faults are reported at that place."""
    candidates = (folder / PROJECT_NAME for folder in program.source.path.parents)
    if (path := next(filter(reading.exists, candidates), None)) is None:
        return Project()
    try:
        source = reading.read(path)
        settings = tomllib.loads(source.text)
        named = settings.get("ontology", [])
        names = named if isinstance(named, list) else [named]
        if not all(isinstance(name, str) for name in names):
            raise DlpError("ontology must be a path in quotes, or a list of them")
    except (DlpError, tomllib.TOMLDecodeError, RecursionError) as error:
        message = f"Cannot use {path}: {str(error).rstrip('.')}."
        return Project(problems=(Diagnostic(program, "project", message),))
    unknown = (_unknown_key(source, key) for key in settings if key not in _KEYS)
    return Project(tuple(linked_path(name, path) for name in names), tuple(unknown))


def _unknown_key(source: Source, key: str) -> Diagnostic:
    found = re.search(rf"(?m)^[ \t\[\"']*({re.escape(key)})", source.text)
    hint = "".join(f" Did you mean {close}?" for close in get_close_matches(key, _KEYS, n=1))
    where = Location(source, Span(*found.span(1)) if found else Span(0, 0))
    return Diagnostic(where, "project", f"The key {key} is unknown.{hint}", Severity.WARNING)
