"""Check a program, and print as JSON how much of the time went into justifying its conflicts."""

import json
import sys
from time import perf_counter

import dlprograms
from dlprograms.analysis.report import report
from dlprograms.ide.fixes import quick_fixes
from dlprograms.text.garbage_collector import relax_collector


def main(path: str) -> None:
    relax_collector()  # The command does this too.
    analysis, seconds = dlprograms.load(path)._analysis, []
    for conflict in filter(None, (finding.conflict for finding in analysis.conflicts)):
        start = perf_counter()
        analysis.finding_for(conflict, is_justified=True)
        seconds.append(perf_counter() - start)
    for finding in report(analysis):
        quick_fixes(analysis, finding)
    print(json.dumps(seconds))


if __name__ == "__main__":
    main(*sys.argv[1:])
