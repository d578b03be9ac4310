"""The answer sets of a program."""

from collections.abc import Iterator

from dlprograms.solving.encoding import Encoding, Purpose
from dlprograms.solving.program import Program
from dlprograms.syntax.tree import Statement


class AnswerSets:
    """Grounds when it is made. It runs one search at a time."""

    def __init__(self, program: Program) -> None:
        self.encoding = Encoding(program, Purpose.SOLVE)
        self.solver = self.encoding.ground()

    def __iter__(self) -> Iterator[tuple[str, ...]]:
        for model in self.solver.models():
            yield self.encoding.answer_set(model.symbols(shown=True))

    def with_undefined_arithmetic(self) -> list[Statement]:
        statements = self.encoding.program.statements
        lines = sorted(self.solver.undefined_lines)
        return [statements[line - 1] for line in lines if line <= len(statements)]
