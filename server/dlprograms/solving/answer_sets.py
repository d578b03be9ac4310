"""The answer sets of a program."""

from collections.abc import Iterator
from contextlib import suppress

from dlprograms.solving.encoding import Encoding
from dlprograms.solving.exclusions import add_grouped_sums
from dlprograms.solving.grounding import Grounding, Purpose
from dlprograms.solving.rule_recorder import Recorder
from dlprograms.solving.solver import CutShortError, conflict_limit
from dlprograms.solving.stratified import StratifiedProgram
from dlprograms.syntax import tree
from dlprograms.syntax.rule_parts import body_of
from dlprograms.text.stages import SOLVING, stage

EASY_CONFLICTS = 5_000
"""A search that meets more solver conflicts than this counts as hard."""
_MAX_RULES = 100_000
"""Recording the rules of a larger ground program would take too long."""


def answer_sets(encoding: Encoding) -> Iterator[tuple[str, ...]]:
    """Yield the shown atoms of each answer set. A stratified program needs no solver."""
    if stratified := StratifiedProgram.of(encoding):
        if stratified.is_consistent:
            yield stratified.answer_set(stratified.model)
        return
    grounding = ground_for_solving(encoding)
    models = grounding.solver.models()
    while True:
        with stage(SOLVING):
            if (model := next(models, None)) is None:
                return
        yield grounding.answer_set(model.symbols(shown=True))


def ground_for_solving(encoding: Encoding) -> Grounding:
    """Return the ground program to search for answer sets in.

    If it has aggregates and proves hard, it is grounded again to learn what bounds their sums.
    """
    grounding = Grounding(encoding, Purpose.SOLVE)
    places = (line - 1 for line in grounding.solver.undefined_lines)
    encoding.undefined.update(at for at in places if at < len(encoding.program.statements))
    if encoding.needs_minimality_check or not _has_aggregates(encoding):
        return grounding
    with stage(SOLVING), suppress(CutShortError), conflict_limit(EASY_CONFLICTS):
        grounding.solver.is_satisfiable()
        return grounding
    if grounding.solver.control.statistics["problem"]["lp"]["rules"] > _MAX_RULES:
        return grounding
    grounding = Grounding(encoding, Purpose.SOLVE, observer=(recorder := Recorder()))
    with stage(SOLVING):
        with suppress(CutShortError), conflict_limit(1):
            grounding.solver.is_satisfiable()  # Only now does the recorder have every rule.
        add_grouped_sums(grounding.solver, recorder.rules)
    return grounding


def _has_aggregates(encoding: Encoding) -> bool:
    bodies = (body_of(statement.node) for statement in encoding.program.statements)
    return any(any(tree.find(tree.Aggregate, *body)) for body in bodies)
