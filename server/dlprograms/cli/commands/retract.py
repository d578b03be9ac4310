"""`dlp retract`."""

from argparse import Namespace

from dlprograms.analysis.analysis import Analysis
from dlprograms.cli.commands.common_steps import limited, load, report_diff, report_gaps
from dlprograms.cli.reply import Reply, Status
from dlprograms.questions.retract.repair_request import RequestError
from dlprograms.questions.retract.retraction import Retraction, RetractionSearch
from dlprograms.questions.saving import confirmed_edits
from dlprograms.text.stages import stage
from dlprograms.text.words import listing

_MOST_TO_LOOK_FURTHER = 100
"""After a CQ-repair with more changes, it is not worth the wait to learn if it was the last."""


def retract(arguments: Namespace, reply: Reply) -> None:
    if program := load(arguments, reply):
        with stage("Searching for optimal repairs"):
            _retract(program._analysis, arguments, reply)


def _retract(analysis: Analysis, arguments: Namespace, reply: Reply) -> None:
    try:
        retractions = RetractionSearch(analysis, arguments.unwanted, arguments.entailment)
    except RequestError as error:
        reply.fail(Status.WRONG_CALL, str(error))
        return
    report_gaps(analysis, analysis.case_reasoner.for_current_abox(), reply)
    reply.data["exact"] = analysis.is_exact
    for warning in retractions.warnings:
        reply.warn(f"warning: {warning}")
    if absent := retractions.not_entailed:
        reply.data["not_entailed"] = absent
        reply.warn(f"The ontology does not entail {listing(absent, 'or')}.")
    first = _list(retractions, arguments, reply)
    if first is None:
        reply.worsen(Status.FAULT)
        reply.data["reason"] = retractions.no_repair_reason()
        reply.say(reply.data["reason"])
    elif arguments.diff or arguments.write:
        _apply(analysis, first, arguments, reply)
    elif not reply.data["exhausted"]:
        reply.say("There may be more. -n 0 lists all.")


def _list(retractions: RetractionSearch, arguments: Namespace, reply: Reply) -> Retraction | None:
    """Returns the first."""
    applies, first = arguments.diff or arguments.write, None
    limit = 1 if applies else arguments.limit
    for number, found in enumerate(limited(retractions, limit, reply), start=1):
        first = first or found
        if reply.as_json:
            entry = {"delete": found.delete, "add": found.add, "answer_set": found.answer_set}
            reply.data["exact"] &= found.exact
            with reply.writing:
                reply.data["repairs"].append(entry)
        if not found.change.size:
            (reply.remark if arguments.diff else reply.say)("There is nothing to retract.")
        elif not applies:
            steps = (("delete", found.delete), ("add", found.add))
            said = "; ".join(f"{verb} {', '.join(texts)}" for verb, texts in steps if texts)
            reply.say(f"Repair {number}: {said}")
        is_costly = arguments.entailment == "cq" and found.change.size > _MOST_TO_LOOK_FURTHER
        if number == limit and is_costly:
            break
    return first


def _apply(analysis: Analysis, chosen: Retraction, arguments: Namespace, reply: Reply) -> None:
    if arguments.diff:
        report_diff(analysis, chosen.change, reply)
    if not arguments.write:
        return
    is_consistent = chosen.answer_set is not None
    changes = confirmed_edits(analysis, chosen.change, is_consistent)
    with reply.writing:
        reply.data["written"] = written = reply.write(changes)
        if written:
            added = f", and added {listing(chosen.add)}," if chosen.add else ""
            summary = f"Deleted {listing(chosen.delete)}{added} in {listing(written)}."
            (reply.remark if arguments.diff else reply.say)(summary)
    if not is_consistent:
        reply.remark("The program has no answer set. `dlp check` says why.")
