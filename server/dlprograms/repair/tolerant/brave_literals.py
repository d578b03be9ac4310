"""Which literals hold in some answer set of some minimal repair.

That settles what holds under every one too: it is what cannot be false. Each round takes a model
with many of the literals that are still open, and shrinks its change to a minimal one. If that was
smaller, its supersets are ruled out. So every round closes a literal or excludes a model.
"""

from collections.abc import Collection, Iterable, Sequence
from functools import cache
from itertools import count
from math import inf

from dlprograms.repair.tolerant.pieces import Piece, pieces
from dlprograms.repair.tolerant.redundant_changes import forbid_redundant_changes
from dlprograms.repair.tolerant.shortening import shortened
from dlprograms.solving.rule_recorder import GroundRule
from dlprograms.solving.solver import Solver
from dlprograms.text.errors import LimitError


def brave_literals(
    rules: Sequence[GroundRule],
    toggles: Collection[int],
    wanted: Iterable[int],
    most: float = inf,
    any_repair: bool = False,
) -> set[int]:
    """Return the `wanted` literals that hold under some minimal repair of a ground program.

    The program must have a repair. `any_repair` says that minimality cannot matter. Raises
    LimitError if a piece has more than `most` toggles, or takes more rounds.
    """

    @cache
    def solved(piece: Piece) -> set[int]:
        if len(piece.toggles) > most:
            raise _too_entangled()
        solver, piece = Solver(), shortened(piece)
        with solver.control.backend() as backend:
            for _ in range(piece.size):
                backend.add_atom()
            backend.add_rule(piece.toggles, choice=True)
            for rule in piece.rules:
                rule.add_to(backend)
            needs_no_shrinking = any_repair or forbid_redundant_changes(piece, backend)
        return brave_literals_in_solver(
            solver, piece.toggles, piece.wanted, most, needs_no_shrinking
        )

    return {
        atoms[literal - 1] if literal > 0 else -atoms[-literal - 1]
        for piece, atoms in pieces(rules, toggles, wanted)
        for literal in solved(piece)
    }


def brave_literals_in_solver(
    solver: Solver,
    toggles: Collection[int],
    wanted: Collection[int],
    most: float = inf,
    needs_no_shrinking: bool = False,
) -> set[int]:
    """Return the `wanted` literals that hold under some minimal repair of a solver's program.

    The solver loses some repairs for good, but no minimal one.
    """
    unseen = solver.prefer_true(sorted(wanted))

    def search(any_of: Iterable[int], assumed: Iterable[int] = ()) -> set[int] | None:
        """Return the true toggles and open literals of a model with one of some literals."""
        required = solver.require_any(any_of)
        with solver.first([*assumed, required]) as model:
            asked = unseen if needs_no_shrinking else {*unseen, *toggles}
            found = set(filter(model.is_true, asked)) if model else None
        solver.forbid([[required]])
        return found

    for number in count():
        if not unseen or (found := search(unseen.values())) is None:
            break
        if number >= most:
            raise _too_entangled()
        first = toggled = found.intersection(toggles)
        while toggled and not needs_no_shrinking:
            others = (-toggle for toggle in toggles if toggle not in toggled)
            if (smaller := search([-toggle for toggle in toggled], others)) is None:
                break
            found, toggled = smaller, smaller.intersection(toggles)
        solver.forbid([unseen.pop(literal)] for literal in sorted(found & unseen.keys()))
        if toggled != first:
            others = (toggle for toggle in toggles if toggle not in toggled)
            solver.forbid([[*toggled, solver.more_than(0, [list(others)])]])
    return set(wanted) - unseen.keys()


def _too_entangled() -> LimitError:
    return LimitError("Too many conflicts depend on each other.")
