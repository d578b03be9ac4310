"""`dlp solve`."""

from argparse import Namespace

from dlprograms.analysis.diagnostics.undefined_arithmetic import undefined_warnings
from dlprograms.cli.commands.common_steps import limited, load, report_gaps
from dlprograms.cli.diagnostic_json import record
from dlprograms.cli.excerpts import headline
from dlprograms.cli.reply import Reply, Status
from dlprograms.questions.tolerance import tolerant_atoms
from dlprograms.solving.answer_sets import answer_sets
from dlprograms.solving.encoding import Encoding
from dlprograms.text.stages import stage

_HEADINGS = {
    "ar": "Under every minimal repair",
    "iar": "Under the assertions that no minimal repair deletes",
    "brave": "Under some minimal repair",
}


def solve(arguments: Namespace, reply: Reply) -> None:
    if not (program := load(arguments, reply)):
        return
    found, analysis = reply.data["answer_sets"], program._analysis
    if arguments.tolerate:
        with stage("Searching for repairs"):
            repair_search = program._repair_search(of_every_atom=True)
            report_gaps(analysis, repair_search.completed, reply)
            atoms = tolerant_atoms(repair_search, analysis.policy, arguments.tolerate)
        found.append([atom for atom in atoms if _passes(atom, arguments.filter)])
        reply.data |= {"atoms": found[0], "exhausted": True, "exact": repair_search.is_exact}
        reply.say(f"{_HEADINGS[arguments.tolerate]}: {{{', '.join(found[0])}}}")
        return
    report_gaps(analysis, analysis.case_reasoner.for_current_abox(), reply)
    reply.data["exact"] = analysis.is_exact
    encoding = Encoding(analysis.case_reasoner.for_current_abox().program)
    for atoms in limited(answer_sets(encoding), arguments.limit, reply):
        with reply.writing:
            found.append([atom for atom in atoms if _passes(atom, arguments.filter)])
            reply.say(f"Answer set {len(found)}: {{{', '.join(found[-1])}}}")
    for warning in undefined_warnings(encoding.program, encoding.undefined):
        record(warning, reply)
        reply.warn(headline(warning))
    if not found:
        reply.data["exact"] = analysis.is_contradiction_proven
        reply.worsen(Status.FAULT)
        reply.say("No answer set: the program is inconsistent. `dlp check` says why.")
        reply.warn("`dlp solve --tolerate ar` gives what holds however it is repaired.")
    elif not reply.data["exhausted"]:
        reply.say("There are more. -n 0 lists all.")


def _passes(atom: str, predicates: list[str] | None) -> bool:
    name = atom.partition("(")[0]
    return predicates is None or name in predicates or name.removeprefix("-") in predicates
