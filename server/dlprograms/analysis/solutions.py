"""A program's encodings and verdicts: one to decide it, and one to explain its conflicts."""

from collections.abc import Callable
from functools import cached_property, partial

from dlprograms.analysis.settlement import Settlement, Settling
from dlprograms.repair.policy import RepairPolicy
from dlprograms.repair.verdict import Verdict
from dlprograms.solving.encoding import Encoding
from dlprograms.text.stages import REASONING, stage


class Solution:
    def __init__(self, settlement: Settlement, solve: Callable[[Encoding], Verdict]) -> None:
        self.settlement, self._solve = settlement, solve

    @cached_property
    def encoding(self) -> Encoding:
        with stage(REASONING):
            return Encoding(self.settlement.program)

    @cached_property
    def verdict(self) -> Verdict:
        return self._solve(self.encoding)


class Solutions:
    """`solve` gives a verdict, and keeps it under a name for the next version of the program."""

    def __init__(
        self,
        settling: Settling,
        policy: RepairPolicy,
        solve: Callable[[str, Encoding, RepairPolicy], Verdict],
    ) -> None:
        self._settling, self._policy, self._solve = settling, policy, solve

    @cached_property
    def deciding(self) -> Solution:
        return self._solution(self._settling.as_it_is(), "deciding")

    @cached_property
    def explaining(self) -> Solution:
        """Conflicts and fixes need slices that are complete for every deletion too."""
        deciding = self.deciding
        if not any(self._settling.gaps) or deciding.verdict.consistent:
            return deciding
        found = self._solution(self._settling.for_changes(self._policy), "explaining")
        # HermiT may also run out of time before it has found the contradiction again.
        if found.settlement.program is deciding.settlement.program or found.verdict.consistent:
            found.encoding, found.verdict = deciding.encoding, deciding.verdict
        return found

    def _solution(self, settlement: Settlement, purpose: str) -> Solution:
        name = f"{purpose} with {self._settling.seconds} s for HermiT"
        return Solution(settlement, partial(self._verdict, name))

    def _verdict(self, name: str, encoding: Encoding) -> Verdict:
        return self._solve(name, encoding, self._policy)
