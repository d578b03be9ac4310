"""`dlp repair`."""

from argparse import Namespace
from collections.abc import Iterable

from dlprograms import api
from dlprograms.cli.commands.common_steps import limited, listing_of, load, report_diff, report_gaps
from dlprograms.cli.reply import Reply, Status
from dlprograms.questions.repair_search import RepairSearch
from dlprograms.questions.saving import confirmed_edits
from dlprograms.repair.minimal_changes import FoundChange, repair_answer_sets
from dlprograms.text.stages import stage
from dlprograms.text.words import listing

_MOST_TO_LOOK_FURTHER = 100
"""After a repair with more changes, it is not worth the wait to learn if it was the last."""


def repair(arguments: Namespace, reply: Reply) -> None:
    if program := load(arguments, reply):
        with stage("Searching for repairs"):
            _repair(program, arguments, reply)


def _repair(program: api.Program, arguments: Namespace, reply: Reply) -> None:
    try:
        repair_search = program._repair_search(
            arguments.strategy, listing_of(arguments), arguments.answer_sets
        )
    except ValueError as error:
        reply.fail(Status.WRONG_CALL, f"{error}.")
        return
    found = _list(program, repair_search, arguments, reply)
    reply.data["exact"] = repair_search.is_exact
    if not repair_search.is_exact:
        report_gaps(program._analysis, repair_search.completed, reply)
    if not repair_search.is_complete:
        reply.data["exhausted"] = False
        reply.warn(repair_search.limitation)
    if not found:
        reply.worsen(Status.FAULT)
        reply.data["reason"] = repair_search.no_repair_reason()
        reply.say(reply.data["reason"])
    elif arguments.diff or arguments.write:
        apply(program, found[0], arguments, reply)
    elif repair_search.is_complete and not reply.data["exhausted"]:
        reply.say("There may be more. -n 0 lists all.")


def _list(
    program: api.Program, repair_search: RepairSearch, arguments: Namespace, reply: Reply
) -> list[api.Repair]:
    applies = arguments.diff or arguments.write
    listed: list[api.Repair] = []

    def list_one(found: FoundChange, is_final: bool) -> None:
        listed.extend(program._repairs(repair_search, [found]))
        one, is_minimal = (
            listed[-1],
            is_final and repair_search.is_complete and not arguments.answer_sets,
        )
        changes: dict[str, object] = {
            "delete": one.delete,
            "add": one.add,
            "answer_set": one.answer_set,
        }
        changes |= {"delete_from": one.delete_from} if one.delete_from else {}
        reply.data["repairs"].append(changes | ({} if is_minimal else {"minimal": False}))
        if arguments.answer_sets and not applies:
            atoms = ", ".join(one.answer_set or ())
            reply.say(f"Answer set {len(listed)}: {{{atoms}}}\n  {_steps(one)}")
        elif not found.toggled:
            (reply.remark if arguments.diff else reply.say)("The program is consistent as it is.")
        elif not is_final:
            reply.say(f"Best repair so far, not proven minimal: {_steps(one)}")
        elif not applies:
            reply.say(f"Repair {len(listed)}: {_steps(one)}")

    def on_stop() -> None:
        if not listed and (best := search.best_so_far()):
            list_one(best, is_final=False)

    results: Iterable[FoundChange]
    if arguments.answer_sets:
        results = repair_answer_sets(repair_search.general_search.grounding)
    else:
        search, reply.on_stop = repair_search.search, on_stop
        results = repair_search.minimal(arguments.minimal == "cardinality")
    limit = 1 if applies else arguments.limit
    for found in limited(results, limit, reply):
        with reply.writing:
            list_one(found, is_final=True)
        if len(listed) == limit and len(found.toggled) > _MOST_TO_LOOK_FURTHER:
            break
    return listed


def _steps(found: api.Repair) -> str:
    placed = zip(found.delete, found.delete_from, strict=False)
    delete = [f"{text} from {listing(files)}" for text, files in placed] or found.delete
    steps = (("delete", delete), ("add", found.add))
    return "; ".join(f"{verb} {', '.join(texts)}" for verb, texts in steps if texts) or "no change"


def apply(program: api.Program, chosen: api.Repair, arguments: Namespace, reply: Reply) -> None:
    if arguments.diff:
        report_diff(program._analysis, chosen._change, reply)
    if arguments.write:
        changes = confirmed_edits(program._analysis, chosen._change)
        with reply.writing:
            reply.data["written"] = written = reply.write(changes)
            if written:
                (reply.remark if arguments.diff else reply.say)(_summary(chosen, written))


def _summary(chosen: api.Repair, written: list[str]) -> str:
    deleted, added, files = map(listing, (chosen.delete, chosen.add, written))
    if added and deleted:
        return f"Deleted {deleted}, and added {added}, in {files}."
    return f"Added {added} to {files}." if added else f"Deleted {deleted} from {files}."
