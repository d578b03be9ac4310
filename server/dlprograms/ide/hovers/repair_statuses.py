"""What the minimal repairs do with some assertions, as Markdown."""

from collections.abc import Sequence

from dlprograms.analysis.analysis import Analysis
from dlprograms.ontology.model import Assertion
from dlprograms.repair.tolerant.program_atoms import DeletionStatus
from dlprograms.text.errors import LimitError
from dlprograms.text.markdown import code, prose
from dlprograms.text.words import listing

_HEADINGS = {
    DeletionStatus.ALWAYS: "**Deleted by every repair:**",
    DeletionStatus.SOMETIMES: "**Deleted by some minimal repairs, kept by others:**",
    DeletionStatus.NEVER: "**Kept by every minimal repair:**",
}


def repair_statuses(analysis: Analysis, assertions: Sequence[Assertion]) -> str:
    """Return a line for each way in which repairs treat them, or "" if none is needed."""
    if analysis.has_errors or not (assertions and (verdict := analysis.verdict)):
        return ""
    try:
        statuses = verdict.deletion_statuses(assertions)
    except LimitError as error:
        return f"*Which assertions the repairs would delete is not worked out. {prose(str(error))}*"
    lines = []
    for status, heading in _HEADINGS.items():
        if texts := [code(analysis.linked.labelled(a)) for a in statuses if statuses[a] is status]:
            lines.append(f"{heading} {listing(texts, most=len(texts))}.")
    return "\n\n".join(lines)
