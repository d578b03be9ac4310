"""A program with nothing in it."""

from collections.abc import Iterator

from dlprograms.loading.linked_program import LinkedProgram
from dlprograms.text.diagnostics import Diagnostic, Severity


def check(linked: LinkedProgram) -> Iterator[Diagnostic]:
    source = linked.source
    if not (source.text.strip() or linked.is_ontology_alone):
        message = f"{source.path.name} is empty. Its one answer set is the empty set."
        yield Diagnostic(linked.start, "empty", message, Severity.WARNING)
