"""Check a program, and print as JSON its answer sets and the time without Python's start-up."""

import json
import sys
from itertools import islice
from time import perf_counter

import dlprograms
from dlprograms.analysis.report import report
from dlprograms.ide.fixes import quick_fixes
from dlprograms.text.garbage_collector import relax_collector


def main(warm_up: str, path: str) -> None:
    """`warm_up` is a program that is checked first, so that every module has been imported."""
    relax_collector()  # The command does this too.
    _checked(warm_up)
    start = perf_counter()
    program = _checked(path)
    seconds = perf_counter() - start
    answer_sets = list(islice(program.answer_sets(), 2)) if program.check().consistent else []
    print(json.dumps({"seconds": seconds, "exact": program.exact, "answer_sets": answer_sets}))


def _checked(path: str) -> dlprograms.Program:
    """Do the work of `dlp check`, which finds the quick fixes as well as the diagnostics."""
    program = dlprograms.load(path)
    for finding in report(program._analysis):
        list(quick_fixes(program._analysis, finding))
    return program


if __name__ == "__main__":
    main(*sys.argv[1:])
