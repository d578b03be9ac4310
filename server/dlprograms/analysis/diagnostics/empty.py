"""A program with nothing in it."""

from collections.abc import Iterator

from dlprograms.loading.linking import LinkedProgram
from dlprograms.text.diagnostics import Diagnostic, Severity
from dlprograms.text.source import Location, Span


def check(linked: LinkedProgram) -> Iterator[Diagnostic]:
    source = linked.text.files[0].source
    if not source.text.strip():
        message = f"{source.path.name} is empty. Its one answer set is the empty set."
        yield Diagnostic(Location(source, Span(0, 0)), "empty", message, Severity.WARNING)
