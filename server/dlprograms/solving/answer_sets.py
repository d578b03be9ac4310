"""The answer sets of a program."""

from collections.abc import Iterator

from dlprograms.solving.encoding import Encoding
from dlprograms.solving.grounding import Grounding, Purpose
from dlprograms.solving.stratified import Stratified
from dlprograms.text.stages import SOLVING, stage


def answer_sets(encoding: Encoding) -> Iterator[tuple[str, ...]]:
    if direct := Stratified.of(encoding):
        if direct.is_consistent:
            yield direct.answer_set(direct.model)
        return
    grounding = Grounding(encoding, Purpose.SOLVE)
    models = grounding.solver.models()
    while True:
        with stage(SOLVING):
            if (model := next(models, None)) is None:
                return
        yield grounding.answer_set(model.symbols(shown=True))
