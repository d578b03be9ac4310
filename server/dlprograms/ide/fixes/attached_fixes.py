"""The fixes that a diagnostic brings along, such as the right spelling of a name."""

from collections.abc import Iterator

from dlprograms.analysis.analysis import Analysis
from dlprograms.analysis.finding import Finding
from dlprograms.ide.fixes.quick_fix import QuickFix
from dlprograms.text.diagnostics import Fix
from dlprograms.text.source import Location


def fixes(_: Analysis, finding: Finding) -> Iterator[QuickFix]:
    for fix in finding.diagnostic.fixes:
        yield _quick_fix(fix, finding.diagnostic.location)


def _quick_fix(fix: Fix, location: Location) -> QuickFix:
    return QuickFix(fix.title, lambda: fix.changes, f"{fix.title} {location.span}")
