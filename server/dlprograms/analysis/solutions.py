"""A program's encodings and verdicts: one to decide it, and one to explain its conflicts."""

from collections.abc import Callable
from functools import cached_property, partial

from dlprograms.analysis.case_reasoning import CaseReasoner, CompletedProgram
from dlprograms.repair.policy import RepairPolicy
from dlprograms.repair.verdict import Verdict
from dlprograms.solving.encoding import Encoding
from dlprograms.text.stages import REASONING, stage


class Solution:
    """A program's encoding and verdict, each computed on first use."""

    def __init__(self, completed: CompletedProgram, solve: Callable[[Encoding], Verdict]) -> None:
        self.completed, self._solve = completed, solve

    @cached_property
    def encoding(self) -> Encoding:
        with stage(REASONING):
            return Encoding(self.completed.program)

    @cached_property
    def verdict(self) -> Verdict:
        return self._solve(self.encoding)


class Solutions:
    """The two solutions of a program.

    `solve` returns a verdict, and caches it under a name for the next version of the program.
    """

    def __init__(
        self,
        case_reasoner: CaseReasoner,
        policy: RepairPolicy,
        solve: Callable[[str, Encoding, RepairPolicy], Verdict],
    ) -> None:
        self._case_reasoner, self._policy, self._solve = case_reasoner, policy, solve

    @cached_property
    def deciding(self) -> Solution:
        """The solution that tells whether the program is consistent."""
        return self._solution(self._case_reasoner.for_current_abox(), "deciding")

    @cached_property
    def explaining(self) -> Solution:
        """The solution behind conflicts and fixes.

        Its slices are complete for every deletion too.
        """
        deciding = self.deciding
        if not any(self._case_reasoner.gaps) or deciding.verdict.consistent:
            return deciding
        found = self._solution(self._case_reasoner.for_changes(self._policy), "explaining")
        # HermiT may also run out of time before it has found the contradiction again.
        if found.completed.program is deciding.completed.program or found.verdict.consistent:
            found.encoding, found.verdict = deciding.encoding, deciding.verdict
        return found

    def _solution(self, completed: CompletedProgram, purpose: str) -> Solution:
        name = f"{purpose} with {self._case_reasoner.seconds} s for HermiT"
        return Solution(completed, partial(self._verdict, name))

    def _verdict(self, name: str, encoding: Encoding) -> Verdict:
        return self._solve(name, encoding, self._policy)
