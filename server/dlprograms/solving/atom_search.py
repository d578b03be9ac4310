"""Search for the answer sets that have one atom, and for those that lack it."""

import clingo

from dlprograms.solving.answer_sets import ground_for_solving
from dlprograms.solving.clauses import Row, applied
from dlprograms.solving.encoding import Encoding
from dlprograms.solving.explaining.interpretation import Interpretation, interpretation_of
from dlprograms.solving.solver import Solver
from dlprograms.text.stages import SOLVING, stage


def literal_of(solver: Solver, predicate: str, row: Row) -> int | None:
    """Return the literal of a ground atom, or None if grounding has shown it to be false."""
    atom = solver.control.symbolic_atoms[clingo.parse_term(applied(predicate, row))]
    return (atom.literal or None) if atom else None


def answer_set_with(
    encoding: Encoding, predicate: str, row: Row
) -> tuple[Interpretation | None, bool]:
    """Return an answer set that has an atom, if there is one, and whether all of them have it."""
    solver = ground_for_solving(encoding).solver
    if (literal := literal_of(solver, predicate, row)) is None:
        return None, False
    with stage(SOLVING):
        with solver.first([literal]) as model:
            found = interpretation_of(model) if model else None
        return found, found is not None and not solver.is_satisfiable([-literal])
