"""Compare the requirements that two versions of a program violate, whatever clashes they have."""

from copy import copy
from functools import cached_property

from dlprograms.solving.encoding import Encoding
from dlprograms.solving.grounding import Instance
from dlprograms.solving.splitting.choice import evaluated
from dlprograms.solving.splitting.evaluation import Evaluation

_UNKNOWN: Instance = (-1, ())
"""What a program violates if it has no candidate at all. It is never tolerated."""


class Violations:
    """The violations in an encoding, which its clashes do not hide here.

    In the slices a clash is an ordinary fact, so the rules can be evaluated in spite of one. The
    searches raise CutShortError under a conflict limit.
    """

    def __init__(self, encoding: Encoding) -> None:
        self._encoding = copy(encoding)
        self._encoding.clashes = []

    @cached_property
    def least(self) -> set[Instance]:
        """The instances that the best candidate for an answer set violates."""
        if not self._encoding.requirements or self._program.is_consistent:
            return set()
        return set(self._program.broken) or {_UNKNOWN}

    def beyond(self, other: "Violations") -> set[Instance]:
        """Return the new instances, or none if some candidate violates only the other's."""
        if not self.least:
            return set()
        tolerated = other.least - {_UNKNOWN}
        new = self.least - tolerated
        is_avoidable = new and tolerated and self._program.after(frozenset()).allows(tolerated)
        return set() if is_avoidable else new

    @cached_property
    def _program(self) -> Evaluation:
        return evaluated(self._encoding)
