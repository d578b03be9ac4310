"""The places where a program names another file."""

from collections.abc import Iterator
from pathlib import Path

from dlprograms.ide.navigation.occurrences import definitions
from dlprograms.ide.navigation.symbols import File
from dlprograms.ide.navigation.uses import UseReader
from dlprograms.loading.linked_program import LinkedProgram
from dlprograms.syntax import tree
from dlprograms.syntax.parser import ParsedFile
from dlprograms.text.source import Location, Span


def links(linked: LinkedProgram, parsed: ParsedFile) -> Iterator[tuple[Location, Path]]:
    """Yield each path without its quotes, and its file. A path that leads nowhere is left out."""
    reader = UseReader(linked)
    for statement in parsed.statements:
        if isinstance(statement.node, tree.Link) or "&" in statement.text:
            for use in reader.read(statement):
                if isinstance(use.symbol, File) and definitions(linked, use.symbol):
                    (start, end), quoted = use.location.span, use.location.text.startswith('"')
                    inside = Span(start + quoted, end - quoted)
                    yield Location(parsed.source, inside), use.symbol.path
