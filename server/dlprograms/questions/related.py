"""A note at a place in a file, as the API and the JSON give it."""

from dataclasses import dataclass

from dlprograms.text import diagnostics


@dataclass(frozen=True)
class Related:
    """A place that belongs to a diagnostic, such as one step of a conflict's justification."""

    file: str
    line: int
    column: int
    message: str

    @classmethod
    def _of(cls, found: diagnostics.Related) -> "Related":
        at = found.location
        return cls(str(at.source.path), at.line, at.column, found.message)
