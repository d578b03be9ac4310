"""The choice between splitting a program and handing it to clingo whole."""

from collections.abc import Iterator
from contextlib import suppress
from functools import partial

from dlprograms.solving.answer_sets import ground_for_solving
from dlprograms.solving.clauses import Literal, flat
from dlprograms.solving.datalog.joins import NeedsClingoError
from dlprograms.solving.encoding import Encoding
from dlprograms.solving.grounding import suspects
from dlprograms.solving.splitting.evaluation import Evaluation
from dlprograms.solving.splitting.layers import Layers
from dlprograms.solving.splitting.split_program import SplitProgram
from dlprograms.solving.splitting.whole_program import WholeProgram
from dlprograms.text.stages import GROUNDING, SOLVING, stage

SMALL_ABOX = 300
"""With no more assertions in reach, clingo is the quicker for all but stratified datalog."""


def evaluated(encoding: Encoding) -> Evaluation:
    """Return a program ready to be asked. One that guesses DL-atoms is never split."""
    size = sum(len(table.rows) for table in encoding.ontology.asserted.values())
    is_small = size <= SMALL_ABOX
    if encoding.dl_atoms.guesses or (is_small and not _is_flat(encoding)):
        return WholeProgram(encoding)
    with suppress(NeedsClingoError), stage(GROUNDING, partial(suspects, encoding)):
        if not ((layers := Layers(encoding)).top and is_small):
            return SplitProgram(encoding, layers)
    return WholeProgram(encoding)


def answer_sets(encoding: Encoding) -> Iterator[tuple[str, ...]]:
    """Yield the shown atoms of each answer set. Stratified datalog needs no solver."""
    if _is_flat(encoding) and not Layers(encoding).top:
        program = evaluated(encoding)
        if interpretation := program.is_consistent and program.interpretation:
            yield encoding.answer_set(interpretation)
        return
    grounding = ground_for_solving(encoding)
    models = grounding.solver.models()
    while True:
        with stage(SOLVING):
            if (model := next(models, None)) is None:
                return
        yield grounding.answer_set(model.symbols(shown=True))


def _is_flat(encoding: Encoding) -> bool:
    """Return whether no clause has arithmetic, aggregates or a choice."""
    return all(
        not isinstance(c, str) and flat(c if c.head else c._replace(head=Literal("violated")))
        for c in encoding.clauses
        if c
    )
