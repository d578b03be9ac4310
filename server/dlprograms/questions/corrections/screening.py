"""Decide which of many proposed corrections may be offered, in few trials."""

from collections.abc import Sequence

from dlprograms.questions.corrections.trials import Trials
from dlprograms.repair.corrections.batches import Batches, Claims
from dlprograms.repair.corrections.correction import Correction
from dlprograms.solving.program import Assertions, Program


class Screening:
    """The verdicts on some corrections. Asking about one decides all that can be tried with it."""

    def __init__(self, program: Program, claims: Claims, trials: Trials) -> None:
        self._claims, self._trials, self._batches = claims, trials, Batches(program, claims)
        self._pending = dict.fromkeys(claims)
        self._ended: dict[Correction, set[Assertions]] = {}
        """The corrections that make no new conflict, each with the clashes that it ends."""
        self._passed: list[set[Correction]] = []
        """The batches that made no new conflict."""
        self.undecided: set[Correction] = set()
        """The corrections whose check was cut short."""

    def passes(self, correction: Correction, clash: Assertions | None = None) -> bool:
        """Return whether a correction makes no new conflict, and ends a clash if one is given."""
        if correction in self._pending:
            self._decide(correction)
        return correction in self._ended and (clash is None or clash in self._ended[correction])

    def pass_together(self, corrections: Sequence[Correction]) -> bool:
        """Return whether some corrections that each pass make no new conflict between them."""
        if any(batch.issuperset(corrections) for batch in self._passed):
            return True
        outcome = self._trials.of(corrections)
        return outcome.is_decided and not outcome.harms

    def _decide(self, wanted: Correction) -> None:
        batch = self._batches.around(wanted, self._pending)
        while wanted in self._pending:
            outcome = self._trials.of(batch)
            if not outcome.is_decided:
                self.undecided.update(batch)
                self._settle(batch)
            elif outcome.harms:
                batch = self._narrowed(batch, outcome.harms)
            else:
                self._ended |= {c: set(self._claims[c]) - outcome.clashes_left for c in batch}
                self._passed.append(set(batch))
                self._settle(batch)

    def _narrowed(self, batch: list[Correction], harms: list[list[Correction]]) -> list[Correction]:
        """Return the part of a batch to try next, which starts with the same correction.

        One that alone takes part in a new conflict is refused. Of several, all but the first wait
        for another batch.
        """
        refused = (
            batch if len(batch) == 1 else [c for harm in harms if len(harm) == 1 for c in harm]
        )
        self._settle(refused)
        places = {correction: at for at, correction in enumerate(batch)}
        waiting = (c for harm in harms for c in sorted(harm, key=places.__getitem__)[1:])
        left_out = {*refused, *waiting}
        return [c for c in batch if c not in left_out] if left_out else batch[: len(batch) // 2]

    def _settle(self, corrections: Sequence[Correction]) -> None:
        for correction in corrections:
            self._pending.pop(correction, None)
