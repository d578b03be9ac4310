"""The time that HermiT has for all the questions behind one result."""

from collections.abc import Collection, Sequence
from time import monotonic

from dlprograms.cases.undecided_goals import Limit, LimitReachedError
from dlprograms.hermit import reasoner
from dlprograms.ontology.model import Assertion
from dlprograms.text.stages import ASKING_HERMIT, stage


class HermitBudget:
    """HermiT, for so many seconds in all. With none, it is never started."""

    def __init__(self, seconds: float) -> None:
        self._is_off, self._seconds_left = not seconds, seconds
        self.has_answered = False

    def warm_up(self) -> None:
        """Start HermiT without waiting for it, because the bounds will leave it most questions."""
        if not self._is_off:
            reasoner.warm_up()

    def is_consistent(
        self,
        tbox: reasoner.Tbox,
        assertions: Collection[Assertion],
        distinct: Sequence[Collection[str]],
    ) -> bool:
        """Return HermiT's answer, and count its time. Raises LimitReachedError."""
        if self._seconds_left <= 0:
            raise LimitReachedError(Limit.TURNED_OFF if self._is_off else Limit.TIMEOUT)
        started = monotonic()
        try:
            with stage(ASKING_HERMIT):
                answer = reasoner.is_consistent(tbox, assertions, distinct, self._seconds_left)
        except reasoner.UndecidedError as error:
            raise LimitReachedError(Limit[error.cause.name], str(error)) from None
        finally:
            self._seconds_left -= monotonic() - started
        self.has_answered = True
        return answer
