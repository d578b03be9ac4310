"""The policy with one covering axiom that a few individuals need, against the policy without it."""

from collections.abc import Iterator
from statistics import median

from benchmarks.layout import PROGRAM
from benchmarks.measures.processes import execute
from benchmarks.measures.rows import Row, ratio
from benchmarks.measures.run import DLP, MeasureError, Run

NEEDING = 50
COVERINGS = {
    "of those alone": (
        "Temp subClassOf Intern or Agent. Intern disjointWith Agent. "
        "Intern and Staff subClassOf Blacklisted. Agent and Staff subClassOf Blacklisted."
    ),
    "of all staff": (
        "Staff subClassOf Blacklisted or Cleared. Cleared disjointWith Blacklisted. "
        "Cleared disjointWith Temp."
    ),
}
"""Under each, a `Temp` is blacklisted, and only reasoning by cases shows that."""
_COMMANDS = {
    "repair": ["repair", "-n", "1", "--minimal", "cardinality"],
    "check": ["check"],
}


def against_the_policy(run: Run) -> Iterator[Row]:
    size = run.size("policy")
    plain = run.folder("policy", size) / PROGRAM
    needing = range(1, size + 1)[:: max(1, size // NEEDING)]
    temps = " ".join(f"Temp(s{number})." for number in needing)
    for number, (name, axioms) in enumerate(COVERINGS.items()):
        covered = plain.with_name(f"covered{number}.dlp")
        text = f"{plain.read_text('utf-8')}\n#tbox {{ {axioms} }}\n#abox {{ {temps} }}\n"
        covered.write_text(text, "utf-8")
        for command, arguments in _COMMANDS.items():
            pairs = [
                [_seconds(run, [*arguments, str(program)]) for program in (covered, plain)]
                for _ in range(min(run.repeats, 3))
            ]
            measure = f"`dlp {command}`, {size:,} staff, {len(needing)} need a covering {name}"
            yield ratio(measure, *_medians(pairs), 3, "the time without it")


def _medians(pairs: list[list[float]]) -> tuple[float, float]:
    return median(pair[0] for pair in pairs), median(pair[1] for pair in pairs)


def _seconds(run: Run, arguments: list[str]) -> float:
    finished = execute([*DLP, *arguments, "--json"], run.timeout, statuses=(0, 1))
    if '"exact": true' not in finished.output:
        raise MeasureError(f"`dlp {' '.join(arguments)}` is not exact.")
    return finished.seconds
