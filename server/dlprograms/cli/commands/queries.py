"""`dlp query`."""

from argparse import Namespace

from dlprograms.analysis.analysis import Analysis
from dlprograms.cli.commands.common_steps import read, report_gaps, report_problems
from dlprograms.cli.reply import Reply, Status
from dlprograms.questions.query import UserQuery
from dlprograms.text.stages import stage


def query(arguments: Namespace, reply: Reply) -> None:
    if asked := ask(read(arguments.files[0], arguments), arguments.query, reply):
        if advice := asked.quoting_advice:
            reply.warn(advice)
        with stage("Answering the query"):
            reply.data["answers"] = answers = asked.answers(arguments.tolerate)
        report_gaps(asked.analysis, asked.completed, reply)
        reply.data["exact"] = asked.is_exact
        reply.say("\n".join(map(asked.analysis.linked.with_labels, answers)) or "No answers.")


def ask(program: Analysis, text: str, reply: Reply) -> UserQuery | None:
    """Return the query, unless there are errors. Those of the rules do not count here."""
    try:
        asked = UserQuery(program, text)
    except ValueError as error:
        reply.fail(Status.WRONG_CALL, str(error))
        return None
    return asked if report_problems(asked.analysis, reply) else None
