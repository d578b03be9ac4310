"""The conflicts that other choices run into when they avoid one conflict."""

from contextlib import suppress
from typing import NamedTuple

from dlprograms.solving.explaining.conflicts import MAX_CONFLICTS, Diagnosis, Violation
from dlprograms.solving.explaining.interpretation import Interpretation, interpretation_of
from dlprograms.solving.solver import CutShortError, conflict_limit

MAX_RIVALS = 12
_MAX_CORE = 48


class Rival(NamedTuple):
    violation: Violation
    interpretation: Interpretation
    """A candidate that has this violation, and not the one that it is a rival of."""


def rivals(diagnosis: Diagnosis, violation: Violation) -> list[Rival] | None:
    """Return a minimal set of instances of constraints, one of which avoiding a violation breaks.

    The result is None if they are too many, or too hard to find.
    """
    solver, diagnosing = diagnosis.grounding.solver, diagnosis.grounding.diagnosing
    unbroken = [literal for literal in diagnosis.breakable if literal not in diagnosis.broken]
    obeyed = (-literal for literal in unbroken if literal in diagnosis.breakable_rules)
    avoiding = [diagnosing, -diagnosis.instances[violation.instance], *obeyed]
    kept = [-literal for literal in unbroken if literal not in diagnosis.breakable_rules]
    with suppress(CutShortError), conflict_limit(MAX_CONFLICTS):
        core = solver.core([*avoiding, *kept])
        needed = [literal for literal in kept if core and literal in core]
        if core is None or len(needed) > _MAX_CORE:
            return None
        for literal in needed[::-1]:
            fewer = [other for other in needed if other != literal]
            needed = needed if solver.is_satisfiable([*avoiding, *fewer]) else fewer
        if len(needed) > MAX_RIVALS:
            return None
        found = []
        for literal in needed:
            others = [other for other in needed if other != literal]
            with solver.first([*avoiding, *others], optimal=True) as model:
                assert model
                found.append(
                    Rival(diagnosis.examine(-literal, model.is_true), interpretation_of(model))
                )
        return found
    return None
