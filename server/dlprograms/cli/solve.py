"""`dlp solve`."""

from argparse import Namespace

from dlprograms.cli.loading import limited, load
from dlprograms.cli.reply import Reply, Status


def solve(arguments: Namespace, reply: Reply) -> None:
    if not (program := load(arguments, reply)):
        return
    found, reply.progress.task = reply.data["answer_sets"], "Solving"
    for atoms in limited(program.answer_sets(), arguments.limit, reply):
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
