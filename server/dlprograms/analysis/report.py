"""All that a front end shows about a program."""

from collections.abc import Iterator
from typing import Literal

from dlprograms.analysis.advice import advice
from dlprograms.analysis.analysis import Analysis, Finding
from dlprograms.analysis.checks import undefined
from dlprograms.text.diagnostics import Diagnostic, Related, Severity
from dlprograms.text.words import counted

State = Literal["consistent", "inconsistent", "errors"]


def report(analysis: Analysis) -> list[Finding]:
    """The findings, and the warnings about what is valid and probably not meant."""
    warnings = map(Finding, (*undefined.check(analysis.linked), *advice(analysis)))
    found = [*analysis.findings, *warnings]
    return sorted(found, key=lambda finding: analysis.reading_order(finding.diagnostic))


def marks(analysis: Analysis) -> Iterator[Finding]:
    """For an editor: each conflict again, on the assertions behind it in the ontology files."""
    for finding in analysis.findings:
        conflict = finding.diagnostic
        for related in conflict.related if finding.conflict else ():
            if related.location.source.path in analysis.linked.origins:
                place = f"{conflict.location.source.path.name}, line {conflict.location.line}"
                message = f"This assertion is behind a conflict in {place}."
                back = (Related(conflict.location, conflict.message),)
                mark = Diagnostic(
                    related.location, "behind-conflict", message, Severity.WARNING, back
                )
                yield Finding(mark, finding.conflict)


def state(analysis: Analysis) -> tuple[State, str]:
    """With a few words on it, such as "3 conflicts"."""
    if analysis.consistent is None or analysis.verdict is None:
        return "errors", counted(sum(problem.is_error for problem in analysis.problems), "error")
    doubt = "" if analysis.is_exact else ", as far as the ontology could be used"
    if analysis.consistent:
        return "consistent", f"consistent{doubt}"
    conflicts = analysis.verdict.conflicts
    number = sum(1 + (0 if isinstance(found.more, bool) else found.more) for found in conflicts)
    at_least = "at least " if any(found.more is True for found in conflicts) else ""
    return "inconsistent", f"{at_least}{counted(number, 'conflict')}{doubt}"
