"""`dlp check`."""

from argparse import Namespace

from dlprograms.analysis.quick_fixes import quick_fixes
from dlprograms.analysis.report import report, state
from dlprograms.cli.excerpts import render
from dlprograms.cli.loading import read
from dlprograms.cli.recording import record
from dlprograms.cli.reply import Reply, Status
from dlprograms.text.errors import UnreadableFileError


def check(arguments: Namespace, reply: Reply) -> None:
    verdicts: list[bool | None] = []
    exact = True
    for path in arguments.files:
        try:
            program = read(path, arguments)
        except UnreadableFileError as error:
            reply.fail(Status.WRONG_CALL, str(error))
            verdicts.append(None)
            continue
        analysis, reply.progress.task = program._analysis, f"Checking {path}"
        for finding in report(analysis):
            record(finding.diagnostic, reply)
            if not reply.as_json:
                fixes = quick_fixes(analysis, finding)
                reply.say(render(finding.diagnostic, (fix.title for fix in fixes)))
        kind, summary = state(analysis)
        reply.say(f"{path}: {'inconsistent, ' if kind == 'inconsistent' else ''}{summary}")
        verdicts.append(analysis.consistent)
        exact &= analysis.is_exact
    reply.data["consistent"] = False if False in verdicts else None if None in verdicts else True
    reply.data["exact"] = exact and None not in verdicts
    reply.worsen(Status.FAULT if False in verdicts else Status.FINE)
