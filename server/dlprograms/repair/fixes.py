"""The fixes for one conflict.

With n independent conflicts there are about 4ⁿ minimal repairs, which nobody wants listed. A fix
is a minimal deletion that ends one conflict, makes no new one, and can still be completed to a
repair.
"""

from contextlib import closing
from dataclasses import dataclass
from itertools import islice

from dlprograms.ontology.model import Assertion
from dlprograms.repair.deletions import minimal_deletions
from dlprograms.repair.repairs import Repairs
from dlprograms.solving.conflicts import Clash, Diagnosis, Violation

MAX_FIXES = 10
_MAX_TRIED = 100


@dataclass(frozen=True)
class Fixes:
    """Smallest first. If not `whole`, there may be more."""

    deletions: tuple[tuple[Assertion, ...], ...]
    whole: bool


def clash_fixes(clash: Clash, repairs: Repairs) -> Fixes:
    found = [(a,) for a in clash.assertions if repairs.can_include({a})]
    return Fixes(tuple(found[:MAX_FIXES]), len(found) <= MAX_FIXES)


def violation_fixes(violation: Violation, diagnosis: Diagnosis) -> Fixes:
    solver, deletions = diagnosis.solver, diagnosis.deletions
    search = minimal_deletions(solver, deletions, _ending(violation, diagnosis), False)
    with closing(search):
        tried = [literals for literals, _ in islice(search, _MAX_TRIED)]
    # If a deletion cannot be completed to a repair, then neither can any that includes it.
    repaired = _only_breaking(set(), diagnosis)
    completed = (literals for literals in tried if solver.is_satisfiable([*repaired, *literals]))
    found = [tuple(map(deletions.__getitem__, fix)) for fix in islice(completed, MAX_FIXES + 1)]
    return Fixes(tuple(found[:MAX_FIXES]), len(found) <= MAX_FIXES and len(tried) < _MAX_TRIED)


def can_be_ended(violation: Violation, diagnosis: Diagnosis) -> bool:
    """Whether some deletion ends this conflict and makes no new one."""
    return diagnosis.solver.is_satisfiable(_ending(violation, diagnosis))


def can_be_repaired(diagnosis: Diagnosis) -> bool:
    return diagnosis.solver.is_satisfiable(_only_breaking(set(), diagnosis))


def _ending(violation: Violation, diagnosis: Diagnosis) -> list[int]:
    return _only_breaking(diagnosis.broken - {violation.literal}, diagnosis)


def _only_breaking(allowed: set[int], diagnosis: Diagnosis) -> list[int]:
    excluded = [*diagnosis.solver.atoms("diagnosing", 0), *diagnosis.breakable]
    return [-literal for literal in excluded if literal not in allowed]
