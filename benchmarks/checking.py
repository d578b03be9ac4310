"""Check a program, and print as JSON its answer sets and the time without Python's start-up."""

import json
import sys
from itertools import islice
from time import perf_counter

import dlprograms
from dlprograms.text.budget import relax_collector


def main(warm_up: str, path: str) -> None:
    """`warm_up` is a program that is checked first, so that every module has been imported."""
    relax_collector()  # The command does this too.
    dlprograms.load(warm_up).check()
    start = perf_counter()
    program = dlprograms.load(path)
    report = program.check()
    seconds = perf_counter() - start
    answer_sets = list(islice(program.answer_sets(), 2)) if report.consistent else []
    print(json.dumps({"seconds": seconds, "exact": report.exact, "answer_sets": answer_sets}))


if __name__ == "__main__":
    main(*sys.argv[1:])
