"""Enumerate the subset-minimal deletions of a ground program, smallest first.

Deleting is not monotone: through `not`, one more deletion can break what another one mended. So
nothing is inferred from subsets. Each round finds the smallest deletions that are left, and then
rules out their supersets. A smallest one that is left has no repair among its subsets.
"""

from collections.abc import Callable, Collection, Generator, Iterable, Sequence
from contextlib import closing
from dataclasses import dataclass

import clingo

from dlprograms.ontology.model import Assertion
from dlprograms.solving.grounding import Grounding

Assertions = frozenset[Assertion]


@dataclass(frozen=True)
class Deletion:
    assertions: Assertions
    answer_set: Callable[[], tuple[str, ...]]
    """Gives one answer set of the program without those assertions."""


def deletion_in(grounding: Grounding, model: clingo.Model) -> Deletion:
    shown = model.symbols(shown=True)
    return Deletion(grounding.deleted_in(model), lambda: grounding.answer_set(shown))


def deleting(grounding: Grounding, assertions: Collection[Assertion]) -> list[int]:
    """The literals that delete those of the assertions that can be deleted."""
    return [literal for literal, found in grounding.deletions.items() if found in assertions]


def minimal_deletions(
    grounding: Grounding,
    assumptions: Sequence[int] = (),
    *,
    smallest_only: bool = False,
    known: Iterable[Assertions] = (),
    on_the_way: Callable[[Deletion], None] | None = None,
) -> Generator[Deletion, None, None]:
    """Those that include none of `known`. `on_the_way` gets those not yet proven smallest."""
    solver = grounding.solver
    # What this search rules out is tied to an atom of its own, so that later ones are unaffected.
    searching = solver.switch()
    solver.project(grounding.deletions)
    assumed = [*assumptions, -grounding.diagnosing, searching]
    found = list(known)

    def improved(model: clingo.Model) -> None:
        if on_the_way:
            on_the_way(deletion_in(grounding, model))

    try:
        if on_the_way:
            # Core-guided search may meet no model before the best one, so take any to begin with.
            with solver.first(assumed) as model:
                if model is None:
                    return
                improved(model)
        while True:
            solver.forbid([searching, *deleting(grounding, deletion)] for deletion in found)
            found = []
            with closing(solver.models(assumed, optimal=True, improved=improved)) as models:
                for model in models:
                    deletion = deletion_in(grounding, model)
                    found.append(deletion.assertions)
                    yield deletion
            if not found or smallest_only:
                return
    finally:
        solver.forbid([[searching]])
