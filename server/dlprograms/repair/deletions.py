"""Enumerate the subset-minimal deletions of a ground program, smallest first.

Deleting is not monotone: through `not`, one more deletion can break what another one mended. So
nothing is inferred from subsets. Each round finds the smallest deletions that are left, and then
rules out their supersets. A smallest one that is left has no repair among its subsets.
"""

from collections.abc import Collection, Generator, Sequence
from contextlib import closing

import clingo

from dlprograms.solving.solver import Solver


def minimal_deletions(
    solver: Solver, literals: Collection[int], assumptions: Sequence[int], smallest_only: bool
) -> Generator[tuple[list[int], clingo.Model], None, None]:
    """Each deletion as its true literals, with a model that is valid until the next one."""
    control = solver.control
    configuration = control.configuration.solve
    assert isinstance(configuration, clingo.Configuration)
    configuration.project = "project"
    with control.backend() as backend:
        # What this search rules out is tied to an atom of its own, so that others are unaffected.
        searching = backend.add_atom()
        backend.add_rule([searching], choice=True)
        backend.add_project(list(literals))
    try:
        while True:
            found = []
            with closing(solver.models([*assumptions, searching], optimal=True)) as models:
                for model in models:
                    found.append(list(filter(model.is_true, literals)))
                    yield found[-1], model
            if not found or smallest_only:
                return
            solver.forbid([searching, *deletion] for deletion in found)
    finally:
        solver.forbid([[searching]])
