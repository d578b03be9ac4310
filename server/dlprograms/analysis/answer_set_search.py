"""The search for answer sets, as every front end runs it."""

from collections.abc import Iterator

from dlprograms.analysis.diagnostics.undefined_arithmetic import undefined_warnings
from dlprograms.solving.encoding import Encoding
from dlprograms.solving.program import Program
from dlprograms.solving.splitting.choice import answer_sets
from dlprograms.text.diagnostics import Diagnostic


class AnswerSetSearch:
    """Iterates over a program's answer sets, and finds each only when it is asked for."""

    def __init__(self, program: Program) -> None:
        self._encoding = Encoding(program)

    def __iter__(self) -> Iterator[tuple[str, ...]]:
        return answer_sets(self._encoding)

    @property
    def warnings(self) -> list[Diagnostic]:
        """The warnings that grounding has given so far."""
        return undefined_warnings(self._encoding.program, self._encoding.undefined)
