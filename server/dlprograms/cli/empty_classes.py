"""The warnings about classes that can have no member, of which a terminal gets the root causes."""

from collections.abc import Sequence

from dlprograms.analysis.finding import Finding
from dlprograms.cli.diagnostic_json import record
from dlprograms.cli.excerpts import render
from dlprograms.cli.reply import Reply

MAX_DERIVED = 5
"""How many derived classes are printed. One mistake can empty thousands."""


def print_empty_classes(
    findings: Sequence[Finding], reply: Reply, prints_all: bool = False
) -> None:
    """Put all of the warnings into the JSON, and print all but the further derived classes."""
    for finding in findings:
        record(finding.diagnostic, reply)
    if reply.as_json or reply.is_quiet:
        return
    derived, printed = sum(finding.is_derived for finding in findings), 0
    most = derived if prints_all or derived <= MAX_DERIVED + 1 else MAX_DERIVED
    for finding in findings:
        printed += finding.is_derived
        if not finding.is_derived or printed <= most:
            reply.say(render(finding.diagnostic))
        elif printed == derived:
            reply.say(
                f"{derived - most:,} more classes can have no member because of the root classes "
                "above. Mend those first. --all lists every class.\n"
            )
