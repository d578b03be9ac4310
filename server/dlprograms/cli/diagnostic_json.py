"""A diagnostic's part in a reply: its JSON form, and its effect on the exit status."""

from dataclasses import asdict
from pathlib import Path

from dlprograms import api
from dlprograms.cli.reply import Reply, Status
from dlprograms.questions.saving import shown_path
from dlprograms.text.diagnostics import Diagnostic


def record(diagnostic: Diagnostic, reply: Reply) -> None:
    plain = asdict(api.Diagnostic._of(diagnostic))
    for place in (plain, *plain["related"]):
        place["file"] = shown_path(Path(place["file"]))
    reply.data["diagnostics"].append(plain)
    if diagnostic.is_error:
        reply.worsen(Status.LIMIT if diagnostic.code in ("limit", "overflow") else Status.FAULT)
