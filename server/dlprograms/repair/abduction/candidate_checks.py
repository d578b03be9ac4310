"""Try many explanations on the ontology at once, each kept apart by its number."""

from collections import defaultdict
from collections.abc import Callable, Sequence

from dlprograms.rewriting.datalog import THING, Kind, Predicate, Rule, derived
from dlprograms.rewriting.limits import StepLimits
from dlprograms.rewriting.slices import Slice
from dlprograms.rewriting.suppositions import Supposition
from dlprograms.solving.clauses import Row
from dlprograms.solving.datalog.abox_rows import Datalog, Rows
from dlprograms.solving.datalog.querying import OntologyQuery
from dlprograms.supports.support_sets import SupportSet

_UNKNOWN = "_unknown"
_TRIAL = Supposition("trial", (-100,))
"""The supposition that numbers the candidates. Its variable is one that no slice uses."""


class CandidateCheck:
    """The check of some candidates for explanations.

    An unknown is tried as a new individual, or as a value that passes just the right tests.
    """

    def __init__(
        self,
        inquiry: OntologyQuery,
        rows: Rows,
        explanations: Sequence[SupportSet],
        limits: StepLimits,
    ) -> None:
        self._rows, self._explanations = rows, explanations
        self._assumed: dict[Predicate, list[Row]] = defaultdict(list)
        for number, explanation in enumerate(explanations):
            for predicate, terms in explanation.atoms:
                row = (f"{_UNKNOWN}{t}" if isinstance(t, int) else str(t) for t in terms)
                if predicate.kind is not Kind.TEST:
                    self._assumed[predicate].append((str(number), *row))
        self._inquiry = inquiry.assuming(self._assumed, limits)
        self.guessed_a_value = False
        """Whether an unknown value was taken to be in the range of its property."""

    def passing(self) -> list[SupportSet] | None:
        """Return the candidates that entail the query and are consistent (Definition 2.27).

        The result is None if it is too costly to try them all at once.
        """

        def guess(term: str) -> bool | None:
            self.guessed_a_value |= term.startswith(_UNKNOWN)
            return False if term.startswith(_UNKNOWN) else None

        inquiry, populated = self._inquiry, {*self._rows, *self._assumed}
        consistency = inquiry.consistency(populated)
        if not inquiry.is_exact:
            return None
        clashing = self._results(consistency, guess)
        answering = self._results(inquiry.slice, lambda term: term.startswith(_UNKNOWN) or None)
        return [
            explanation
            for number, explanation in enumerate(self._explanations)
            if (str(number), *inquiry.pattern) in answering and (str(number),) not in clashing
        ]

    def _results(self, cut: Slice, unknown: Callable[[str], bool | None]) -> set[Row]:
        assumed = {derived(p.arity + 1, "assumed", p): p for p in self._assumed}
        seeds = [
            Rule(p(*range(p.arity)), (own(*_TRIAL.parameters, *range(p.arity)),))
            for own, p in assumed.items()
        ]
        rows = {**self._rows, **{own: self._assumed[p] for own, p in assumed.items()}}
        goal = _TRIAL.copy(cut.goal(*range(cut.goal.arity))).predicate
        rules = _TRIAL.extend(cut.given({*self._rows, *self._assumed}), seeds)
        datalog = Datalog(self._inquiry.abox, rules, [goal], rows, unknown)
        width = max((explanation.width for explanation in self._explanations), default=0)
        rows[THING] = [(f"{_UNKNOWN}{number}",) for number in range(width)]
        return datalog.results(self._inquiry.with_demand(datalog, rows))[goal]
