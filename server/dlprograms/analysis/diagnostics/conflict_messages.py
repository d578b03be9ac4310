"""A conflict as a diagnostic, with its justification as the related places."""

from dlprograms.analysis.diagnostics.argument_notes import argument_notes, argument_remarks
from dlprograms.analysis.diagnostics.clash_messages import clash_message
from dlprograms.analysis.diagnostics.justification_notes import notes, remarks
from dlprograms.analysis.diagnostics.violation_messages import violation_message
from dlprograms.justifying.arguments import Argument
from dlprograms.justifying.claims import Justification
from dlprograms.loading.linked_program import LinkedProgram
from dlprograms.solving.encoding import Encoding
from dlprograms.solving.explaining.conflicts import Clash, Conflict
from dlprograms.text.diagnostics import Diagnostic, Related
from dlprograms.text.source import Location, Span
from dlprograms.text.words import counted

CODE = "inconsistent"
MAX_ASSERTIONS = 20
UNFINISHED = (
    "Reasoning by cases was not finished, so there may be other and smaller contradictions."
)


def explain(
    linked: LinkedProgram,
    encoding: Encoding,
    conflict: Conflict,
    reasons: Justification | Argument | None = None,
) -> Diagnostic:
    """Return a conflict's diagnostic. Until its `reasons` are known, it lists the assertions."""
    if isinstance(conflict, Clash):
        justification = reasons if isinstance(reasons, Justification) else None
        location, message = clash_message(linked, conflict, justification)
    else:
        argument = reasons if isinstance(reasons, Argument) else Argument()
        location, message = violation_message(linked, encoding, conflict, argument)
    if isinstance(reasons, Argument):
        related = _with_rivals(linked, encoding, reasons)
        arguments = (reasons, *(own for _, own in reasons.rivals))
        sentences = list({one: None for own in arguments for one in argument_remarks(own)})
        sentences += _about_other_assertions(conflict, reasons)
    else:
        reasons = reasons or Justification(conflict.assertions[:MAX_ASSERTIONS])
        base = linked.program.bases[conflict.base if isinstance(conflict, Clash) else 0]
        related, sentences = notes(linked, reasons), list(remarks(base.display, reasons))
    return Diagnostic(location, CODE, " ".join([message, *sentences]), related=tuple(related))


def unexplained(linked: LinkedProgram, reason: str) -> Diagnostic:
    """Return the verdict alone. It sits on the first line, since no rule is to blame yet."""
    source = linked.source
    location = Location(source, Span(0, len(source.line(0))))
    fault = "ontology is inconsistent" if linked.is_ontology_alone else "program has no answer set"
    return Diagnostic(location, CODE, f"The {fault}. {reason}")


def _with_rivals(linked: LinkedProgram, encoding: Encoding, argument: Argument) -> list[Related]:
    """Return an argument's notes, and then those of each conflict that other choices run into."""
    related = argument_notes(linked, encoding, argument)
    for rival, own in argument.rivals:
        location, message = violation_message(linked, encoding, rival, own)
        related += (one for one in argument_notes(linked, encoding, own) if one not in related)
        related.append(Related(location, f"With other choices: {message}"))
    return related


def _about_other_assertions(conflict: Conflict, argument: Argument) -> list[str]:
    arguments = (argument, *(own for _, own in argument.rivals))
    queries = (query for own in arguments for query in own.queries.values())
    used = {fact for query in queries for fact in query.justification.facts}
    others = len(set(conflict.assertions) - used)
    if not (others and argument.is_whole):
        return []
    return [f"One justification is listed. Others may use {counted(others, 'more assertion')}."]
