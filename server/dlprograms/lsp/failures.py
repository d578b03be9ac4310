"""The result of a check that was stopped, or that failed."""

from lsprotocol import types

from dlprograms.lsp.buffers import Buffer
from dlprograms.lsp.messages import CheckResult, ProgressReport, code_description
from dlprograms.text import stages
from dlprograms.text.errors import DlpError, LimitError

_BUDGET = "dlp.budget.seconds or dlp.budget.megabytes"
_FIRST_LINE = types.Range(types.Position(0, 0), types.Position(1, 0))
_ADVICE = {
    stages.READING: f"Link a smaller part of the ontology, or raise {_BUDGET}.",
    stages.REASONING: f"Link only the modules that the DL-atoms need, or raise {_BUDGET}.",
    stages.GROUNDING: f"Look for a rule with many variables or large ranges, or raise {_BUDGET}.",
    stages.SOLVING: f"Try less data, rule out interchangeable choices, or raise {_BUDGET}.",
    stages.EXPLAINING: f"Take constraints out to see which ones matter, or raise {_BUDGET}.",
    stages.FIXING: f"Narrow the search with the settings under dlp.repair, or raise {_BUDGET}.",
    stages.ADVISING: "Only some warnings about likely mistakes may be missing.",
}


def with_failure(
    known: CheckResult, checked: Buffer, error: DlpError, report: ProgressReport
) -> CheckResult:
    """Return what is known, with a warning. That sits on the rule to blame, if there is one."""
    uri, noun = checked.uri, "ontology" if checked.is_ontology else "program"
    has_verdict = known.state in ("consistent", "inconsistent")
    verdict = (
        f"The {noun} is {known.state}." if has_verdict else "Nothing is known about consistency."
    )
    place, message = _FIRST_LINE, str(error)
    if isinstance(error, LimitError):
        advice = _ADVICE.get(next(iter(report.activity.stages), ""), f"Raise {_BUDGET}.")
        if checked.is_ontology:
            advice = f"Raise {_BUDGET}, or turn dlp.checkOntologies off."
        elif report.suspect:
            uri, suspect = report.suspect
            place, advice = suspect.range, suspect.message
        message += f" {verdict} {advice}"
    else:
        message += f" {verdict}"
    summary = f"{known.state}, reasoning stopped" if has_verdict else "reasoning stopped"
    return known.adding(uri, _warning(error, message, place))._replace(
        state="stopped", summary=summary
    )


def classes_failure(error: DlpError) -> types.Diagnostic:
    """Return the warning that the search for classes that can have no member came to no end."""
    advice = f" Raise {_BUDGET}." if isinstance(error, LimitError) else ""
    message = f"{error} The verdict stands, but unsatisfiable classes are not marked.{advice}"
    return _warning(error, message, _FIRST_LINE)


def _warning(error: DlpError, message: str, place: types.Range) -> types.Diagnostic:
    code = "limit" if isinstance(error, LimitError) else "internal"
    return types.Diagnostic(
        range=place,
        message=message,
        severity=types.DiagnosticSeverity.Warning,
        code=code,
        code_description=code_description(code),
        source="dlp",
    )
