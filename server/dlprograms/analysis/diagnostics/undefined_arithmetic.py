"""The warning for arithmetic that has no result."""

from collections.abc import Iterable

from dlprograms.solving.program import Program
from dlprograms.text.diagnostics import Diagnostic, Severity

_MESSAGE = (
    "Some arithmetic here is undefined, such as a+1 or 1/0, so the rule is skipped for those "
    "values. Check which values reach it."
)


def undefined_warnings(program: Program, places: Iterable[int]) -> list[Diagnostic]:
    """Return a warning for each of the statements with these indices in a program."""
    locations = (program.statements[at].locate() for at in sorted(places))
    return [Diagnostic(location, "undefined", _MESSAGE, Severity.WARNING) for location in locations]
