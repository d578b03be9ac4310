"""Which literals hold in some answer set of some minimal repair.

That settles what holds under every one too: it is what cannot be false. Each round takes a model
with a literal that is still open, and shrinks its change to a minimal one. If that was smaller, its
supersets are ruled out. So every round closes a literal or excludes a model.
"""

from collections.abc import Collection, Iterable, Sequence
from functools import cache
from itertools import count
from math import inf

from dlprograms.repair.tolerant.needless import forbid_needless
from dlprograms.repair.tolerant.pieces import Piece, pieces
from dlprograms.solving.recording import GroundRule
from dlprograms.solving.solver import Solver
from dlprograms.text.errors import LimitError


def possible(
    rules: Sequence[GroundRule],
    toggles: Collection[int],
    wanted: Iterable[int],
    rounds: float = inf,
) -> set[int]:
    """For a ground program that has a repair. Raises LimitError if a piece takes more `rounds`."""

    @cache
    def solved(piece: Piece) -> set[int]:
        return possible_in(_solver(piece), piece.toggles, piece.wanted, rounds)

    return {
        atoms[literal - 1] if literal > 0 else -atoms[-literal - 1]
        for piece, atoms in pieces(rules, toggles, wanted)
        for literal in solved(piece)
    }


def possible_in(
    solver: Solver, toggles: Collection[int], wanted: Collection[int], rounds: float = inf
) -> set[int]:
    """The same, in one piece. The solver loses some repairs for good, but no minimal one."""
    solver.scatter()
    unseen = set(wanted)

    def search(some_of: Iterable[int], assumed: Iterable[int] = ()) -> set[int] | None:
        """The true toggles and open literals of a model."""
        required = solver.more_than(0, [sorted(some_of)])
        with solver.first([*assumed, required]) as model:
            return set(filter(model.is_true, (*toggles, *unseen))) if model else None

    for number in count():
        if not unseen or (found := search(unseen)) is None:
            break
        if number >= rounds:
            raise LimitError("The repairs are too entangled to tell.")
        first = toggled = found.intersection(toggles)
        while toggled:
            others = (-toggle for toggle in toggles if toggle not in toggled)
            if (smaller := search((-toggle for toggle in toggled), others)) is None:
                break
            found, toggled = smaller, smaller.intersection(toggles)
        unseen -= found
        if toggled != first:
            more = solver.more_than(0, [[toggle for toggle in toggles if toggle not in toggled]])
            solver.forbid([[*toggled, more]])
    return set(wanted) - unseen


def _solver(piece: Piece) -> Solver:
    solver = Solver("", None)
    with solver.control.backend() as backend:
        for _ in range(piece.size):
            backend.add_atom()
        backend.add_rule(piece.toggles, choice=True)
        for rule in piece.rules:
            rule.add_to(backend)
        forbid_needless(piece, backend)
    return solver
