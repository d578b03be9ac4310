"""`dlp retract` as a whole process, in the scenarios of Baader et al. (2021), section 6.

The ontology is that of the access policy. The unwanted concept is one of its TBox. It is retracted
from one of its instances (S1), or from as many as make a tenth of all individuals (S2).
"""

import json
from collections.abc import Iterator, Sequence
from pathlib import Path
from random import Random
from statistics import median

from benchmarks.generate import generate
from benchmarks.layout import PROGRAM
from benchmarks.measures.processes import execute
from benchmarks.measures.rows import Row, duration
from benchmarks.measures.run import DLP, MeasureError, Run

STAFF = 17_860
"""They make just over 100,000 assertions."""
UNWANTED = "(hasSubject some Unauthorized)"
SHARE = 0.1
LIMIT_SECONDS = 10


def scenarios(run: Run) -> Iterator[Row]:
    size = run.scaled(STAFF)
    program, assertions = run.folder("policy", size) / PROGRAM, generate("policy", size).assertions
    individuals = {name for assertion in assertions for name in assertion.individuals}
    denied = {a.subject for a in assertions if a.predicate in ("Blacklisted", "Unauthorized")}
    instances = [a.subject for a in assertions if a.predicate == "hasSubject" and a.value in denied]
    for count in (1, min(len(instances), round(SHARE * len(individuals)))):
        request = [f"{UNWANTED}({name})" for name in Random(0).sample(instances, count)]
        whom = "one individual" if count == 1 else f"{count:,} individuals"
        for entailment in ("iq", "cq"):
            repeats = range(min(run.repeats, 3))
            seconds = median(_retract(run, program, request, entailment) for _ in repeats)
            yield Row(
                f"`dlp retract`, {entailment.upper()}, {whom}, {len(assertions):,} assertions",
                duration(seconds),
                f"under {LIMIT_SECONDS} s",
                seconds < LIMIT_SECONDS,
            )


def _retract(run: Run, program: Path, request: Sequence[str], entailment: str) -> float:
    options = ["-n", "1", "--entailment", entailment, "--json"]
    finished = execute([*DLP, "retract", *options, str(program), *request], run.timeout)
    [repair] = json.loads(finished.output)["repairs"]
    if len(repair["delete"]) != len(request):
        raise MeasureError(
            f"WRONG REPAIR: {len(request):,} requests should each lose their subject, but "
            f"{len(repair['delete']):,} assertions were deleted."
        )
    return finished.seconds
