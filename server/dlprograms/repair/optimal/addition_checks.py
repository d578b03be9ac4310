"""Check that the additions of a fix bring no conflict that its deletions alone would not leave."""

from collections.abc import Iterable
from functools import cached_property

from dlprograms.repair.verdict import Verdict
from dlprograms.solving.encoding import Encoding
from dlprograms.solving.explaining.conflicts import Clash, Conflict
from dlprograms.solving.program import Change
from dlprograms.solving.splitting.choice import evaluated
from dlprograms.solving.splitting.evaluation import Evaluation
from dlprograms.solving.splitting.split_program import SplitProgram


class AdditionCheck:
    """The check of some `changes`. A split program is encoded once, and revised for each."""

    def __init__(self, verdict: Verdict, changes: Iterable[Change]) -> None:
        self._verdict, self._program = verdict, verdict.encoding.program
        self._additions = {assertion for change in changes for assertion in change.added}

    def is_harmless(self, change: Change) -> bool:
        """Return whether a change leaves no conflict that its deletions alone do not leave."""
        if isinstance(program := self._program_with_additions, SplitProgram):
            changed = program.after(change.deleted | change.added)
            if not changed.has_clash:
                return changed.allows(program.after(change.deleted).broken)
        if (verdict := self._after(change)).consistent:
            return True
        if not verdict.conflicts or any(conflict.more for conflict in verdict.conflicts):
            return False  # Those that are not known cannot be compared.
        tolerated = set(map(_identity, self._after(Change(change.deleted)).known.all))
        return tolerated.issuperset(map(_identity, verdict.known.all))

    @cached_property
    def _program_with_additions(self) -> Evaluation:
        bases = {b: b.with_abox(b.assertions, self._additions) for b in self._program.bases}
        return evaluated(Encoding(self._program.with_bases(bases)))

    def _after(self, change: Change) -> Verdict:
        return Verdict(Encoding(self._program.after(change)), self._verdict.policy)


def _identity(conflict: Conflict) -> object:
    if isinstance(conflict, Clash):
        return frozenset(conflict.assertions)
    return conflict.number, conflict.values
