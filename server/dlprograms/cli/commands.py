"""What each command does."""

from argparse import Namespace
from collections.abc import Callable, Iterable, Iterator
from dataclasses import asdict
from pathlib import Path
from typing import Any

from dlprograms import api
from dlprograms.analysis.derivations import derivations
from dlprograms.analysis.quick_fixes import quick_fixes
from dlprograms.analysis.report import report, state
from dlprograms.analysis.supports import Listing
from dlprograms.analysis.writing import shown_path
from dlprograms.cli.dot import dot
from dlprograms.cli.excerpts import render
from dlprograms.cli.reply import Reply, Status
from dlprograms.repair.deletions import Deletion
from dlprograms.text.diagnostics import Diagnostic
from dlprograms.text.errors import UnreadableFileError
from dlprograms.text.words import listing

_MOST_TO_LOOK_FURTHER = 100
"""After a repair with more deletions, it is not worth the wait to learn if it was the last."""


def check(arguments: Namespace, reply: Reply) -> None:
    verdicts: list[bool | None] = []
    exact = True
    for path in arguments.files:
        try:
            program = api.load(path, ontology=arguments.ontology)
        except UnreadableFileError as error:
            reply.fail(Status.WRONG_CALL, str(error))
            verdicts.append(None)
            continue
        analysis, reply.progress.task = program._analysis, f"Checking {path}"
        for finding in report(analysis):
            _record(finding.diagnostic, reply)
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


def solve(arguments: Namespace, reply: Reply) -> None:
    if not (program := _load(arguments, reply)):
        return
    found, reply.progress.task = reply.data["answer_sets"], "Solving"
    for atoms in _limited(program.answer_sets(), arguments.limit, reply):
        with reply.writing:
            found.append([atom for atom in atoms if _passes(atom, arguments.filter)])
            reply.say(f"Answer set {len(found)}: {{{', '.join(found[-1])}}}")
    if not found:
        reply.worsen(Status.FAULT)
        reply.say("No answer set: the program is inconsistent. `dlp check` says why.")
    elif not reply.data["exhausted"]:
        reply.say("There are more. -n 0 lists all.")


def _passes(atom: str, predicates: list[str] | None) -> bool:
    name = atom.partition("(")[0]
    return predicates is None or name in predicates or name.removeprefix("-") in predicates


def repair(arguments: Namespace, reply: Reply) -> None:
    if not (program := _load(arguments, reply)):
        return
    applies, search = arguments.diff or arguments.write, program._search()
    found: list[api.Repair] = []

    def list_one(deletion: Deletion, is_minimal: bool) -> None:
        found.append(one := program._repair(deletion))
        changes = {"delete": one.delete, "add": one.add, "answer_set": one.answer_set}
        reply.data["repairs"].append(changes | ({} if is_minimal else {"minimal": False}))
        if not one.delete:
            (reply.remark if arguments.diff else reply.say)("The program is consistent as it is.")
        elif not is_minimal:
            reply.say(f"Best repair so far, not proven minimal: delete {', '.join(one.delete)}")
        elif not applies:
            reply.say(f"Repair {len(found)}: delete {', '.join(one.delete)}")

    def salvage() -> None:
        if not found and (best := search.best_so_far()):
            list_one(best, is_minimal=False)

    reply.salvage, reply.progress.task = salvage, "Searching for repairs"
    limit = 1 if applies else arguments.limit
    for deletion in _limited(search.minimal(arguments.minimal == "cardinality"), limit, reply):
        with reply.writing:
            list_one(deletion, is_minimal=True)
        if len(found) == limit and len(deletion.assertions) > _MOST_TO_LOOK_FURTHER:
            break
    if not found:
        reply.worsen(Status.FAULT)
        reply.say("No deletion of assertions repairs this program. `dlp check` says why.")
    elif applies:
        _apply(program, found[0], arguments, reply)
    elif not reply.data["exhausted"]:
        reply.say("There may be more. -n 0 lists all.")


def _apply(program: api.Program, chosen: api.Repair, arguments: Namespace, reply: Reply) -> None:
    if arguments.diff and (diff := reply.data.setdefault("diff", program.diff(chosen))):
        reply.say(diff.removesuffix("\n"))
    if arguments.write:
        with reply.writing:
            reply.data["written"] = written = list(map(shown_path, program.write(chosen)))
        if written:
            summary = f"Deleted {listing(chosen.delete)} from {listing(written)}."
            (reply.remark if arguments.diff else reply.say)(summary)


def supports(arguments: Namespace, reply: Reply) -> None:
    if not (program := _load(arguments, reply)):
        return
    analysis, reply.progress.task = program._analysis, "Listing support sets"
    if arguments.dot:
        reply.data["dot"] = dot(derivations(analysis, atom) for atom in analysis.occurrences())
        if not reply.as_json:
            reply.say(reply.data["dot"])
            return
    for occurrence in analysis.occurrences():
        family = analysis.family(
            occurrence, Listing(arguments.support_count, arguments.support_size)
        )
        file = shown_path(Path(family.file))
        reply.data["atoms"].append(asdict(family) | {"file": file})
        reply.data["exact"] &= family.complete
        lines = [f"{file}:{family.line}: {family.atom}", f"  {family.summary}"]
        lines += [f"  {{{', '.join(found)}}}" for found in family.supports]
        reply.say("\n".join([*lines, ""]))
    if not reply.data["atoms"]:
        reply.say("The program has no DL-atom.")


def _load(arguments: Namespace, reply: Reply) -> api.Program | None:
    """The program, unless it has errors. Errors and warnings go beside the result."""
    program = api.load(arguments.files[0], ontology=arguments.ontology)
    reply.data["exact"] = program.exact
    for problem in program._analysis.problems:
        _record(problem, reply)
        reply.remark(render(problem))
    return None if program._analysis.has_errors else program


def _record(diagnostic: Diagnostic, reply: Reply) -> None:
    plain = asdict(api.Diagnostic._of(diagnostic))
    reply.data["diagnostics"].append(plain | {"file": shown_path(Path(plain["file"]))})
    if diagnostic.is_error:
        reply.worsen(Status.LIMIT if diagnostic.code == "limit" else Status.FAULT)


def _limited(results: Iterable[Any], limit: int, reply: Reply) -> Iterator[Any]:
    """The first results, or all for a limit of 0. Looks one further, to say if there are more."""
    for number, result in enumerate(results):
        if limit and number == limit:
            return
        yield result
    reply.data["exhausted"] = True


COMMANDS: dict[str, Callable[[Namespace, Reply], None]] = {
    "check": check,
    "solve": solve,
    "repair": repair,
    "supports": supports,
}
