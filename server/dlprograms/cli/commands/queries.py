"""`dlp query` and `dlp why`."""

from argparse import Namespace
from dataclasses import asdict

from dlprograms.cli.commands.common_steps import read, report_gaps, report_problems
from dlprograms.cli.reply import Reply, Status
from dlprograms.questions import why as reasons
from dlprograms.questions.query import UserQuery
from dlprograms.text.stages import stage


def query(arguments: Namespace, reply: Reply) -> None:
    if asked := _ask(arguments, reply):
        with stage("Answering the query"):
            reply.data["answers"] = answers = asked.answers(arguments.tolerate)
        report_gaps(asked.analysis, asked.completed, reply)
        reply.data["exact"] = asked.is_exact
        reply.say("\n".join(map(asked.analysis.linked.with_labels, answers)) or "No answers.")


def why(arguments: Namespace, reply: Reply) -> None:
    if not (asked := _ask(arguments, reply)):
        return
    try:
        names = asked.evaluator.abox.base.display.entities
        selection = reasons.selection_of(
            names, arguments.case or (), arguments.pattern or (), arguments.abducible
        )
        bounds = (arguments.limit, arguments.support_size, arguments.max_missing)
        with stage("Searching for explanations"):
            found = reasons.why(asked, selection, *bounds)
    except ValueError as error:
        reply.fail(Status.WRONG_CALL, str(error))
        return
    report_gaps(asked.analysis, asked.completed, reply)
    reply.data |= asdict(found)
    linked = asked.analysis.linked
    if found.holds:
        lines = [
            linked.with_labels(", ".join(support)) or "the TBox alone" for support in found.supports
        ]
        heading = f"{asked.text} follows from{' each of' * (len(lines) > 1)}:"
    elif lines := [reasons.lack_in_words(lack, linked) for lack in found.rules]:
        heading = f"{asked.text} does not follow. It would with{' any of' * (len(lines) > 1)}:"
    else:
        heading = f"{asked.text} does not follow, and no consistent explanation was found."
    reply.say("\n".join([heading, *(f"  {line}" for line in lines), *found.limits]))


def _ask(arguments: Namespace, reply: Reply) -> UserQuery | None:
    """Return the query, unless there are errors. Those of the rules do not count here."""
    program = read(arguments.files[0], arguments)
    try:
        asked = UserQuery(program, arguments.query)
    except ValueError as error:
        reply.fail(Status.WRONG_CALL, str(error))
        return None
    return asked if report_problems(asked.analysis, reply) else None
