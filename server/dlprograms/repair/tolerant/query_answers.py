"""Query answers over an inconsistent ontology (Xiao 2020, Definitions 2.29 to 2.33).

A repair here is a maximal set of assertions that is consistent with the TBox. Only what lies below
a clash, and the answers that depend on it, is ever grounded.
"""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from functools import cached_property
from itertools import count
from typing import Literal

from dlprograms.repair.tolerant.brave_literals import brave_literals
from dlprograms.rewriting.datalog import THING, Predicate
from dlprograms.rewriting.equality import SAME
from dlprograms.rewriting.limits import FOR_A_VERDICT
from dlprograms.solving.clauses import Row
from dlprograms.solving.datalog.abox_rows import Datalog, Rows, is_named
from dlprograms.solving.datalog.querying import OntologyQuery
from dlprograms.solving.datalog.strata import Atoms, Fact, Model
from dlprograms.solving.ontology_text import UNNAMED_MARK
from dlprograms.solving.rule_recorder import GroundRule

Tolerance = Literal["ar", "iar", "car", "icar", "brave"]


def tolerant_answers(inquiry: OntologyQuery, tolerance: Tolerance) -> set[Row]:
    """Return the answers under a tolerant semantics. The TBox must be consistent by itself."""
    repairs = _Repairs(inquiry, inquiry.abox.rows)
    if tolerance not in ("car", "icar") or not repairs.suspects:
        return _answers(inquiry, repairs, tolerance)
    inquiry.is_exact &= SAME not in repairs.suspects  # The closure lacks the implied links.
    closed = _closed(inquiry, repairs)
    # A pair that a path gave is an edge of its own in the closure.
    wider = inquiry.assuming(closed.keys() & inquiry.abox.base.slicer.wholes, FOR_A_VERDICT)
    answers = _answers(wider, _Repairs(wider, closed), tolerance)
    inquiry.is_exact &= wider.is_exact
    return answers


def _answers(inquiry: OntologyQuery, repairs: "_Repairs", tolerance: Tolerance) -> set[Row]:
    if tolerance in ("iar", "icar"):
        return inquiry.answers(repairs.intersection)
    datalog, goal = inquiry.query_rules(repairs.rows), inquiry.slice.goal
    inquiry.is_exact &= datalog.is_monotone or SAME not in repairs.suspects
    found = repairs.consequences(datalog, inquiry.with_demand(datalog, {}), tolerance == "brave")
    return inquiry.matching(found[goal])


def _closed(inquiry: OntologyQuery, repairs: "_Repairs") -> Rows:
    """Return the assertions, with the relevant consequences of their consistent parts."""
    datalog, goals = inquiry.closure(inquiry.names, repairs.rows)
    found, closed = repairs.consequences(datalog, {}, is_brave=True), dict(repairs.rows)
    for name, goal in goals.items():
        if rows := {*closed.get(name, ()), *filter(is_named, found[goal])}:
            closed[name] = rows
    return closed


class _Repairs:
    """The repairs of some rows. `suspects` are the rows that take part in deriving a clash."""

    def __init__(self, inquiry: OntologyQuery, rows: Rows) -> None:
        self.rows, self._signature = rows, inquiry.abox.signature
        self._numbers: dict[tuple[object, ...], int] = defaultdict(count(1).__next__)
        clashing = inquiry.clash_rules(rows)
        [clash] = map(self._signature, clashing.goals)
        model = clashing.evaluate(rows)
        below: Atoms = {clash: set(model[clash].rows)}
        if clashing.is_monotone or not below[clash]:
            # What holds with no assertion at all would tie unrelated clashes together.
            self._rules = [*self._derivations(clashing, below, model, clashing.evaluate({}))]
        else:
            self._rules = [*self._with_negation(clashing, below)]
        self._rules.append(GroundRule((), (self._numbers[clashing, clash, ()],)))
        self.suspects = {
            predicate: found
            for predicate, own in rows.items()
            if (found := below.get(self._signature(predicate), set()).intersection(own))
        }
        self._deletions = {
            (predicate, row): self._numbers[predicate, row]
            for predicate, found in self.suspects.items()
            for row in sorted(found)
        }
        self._rules += self._assertions(clashing, below)

    @cached_property
    def intersection(self) -> Rows:
        """The rows that every repair keeps."""
        deletions = set(self._deletions.values())
        contested, gone = brave_literals(self._rules, deletions, deletions), defaultdict(set)
        for (predicate, row), number in self._deletions.items():
            if number in contested:
                gone[predicate].add(row)
        return self._without(gone)

    def consequences(
        self, datalog: Datalog, given: Rows, is_brave: bool
    ) -> dict[Predicate, set[Row]]:
        """Return for each goal what follows from every repair or, if `is_brave`, from some."""
        sure = datalog.evaluate({**self._without(self.suspects), **given})
        conceivable = datalog.evaluate({**self.rows, **given}) if self.suspects else sure
        goals = {goal: self._signature(goal) for goal in datalog.goals}
        open_rows = {s: conceivable[s].rows - sure[s].rows for s in goals.values()}
        below = {signature: set(rows) for signature, rows in open_rows.items()}
        rules = [*self._derivations(datalog, below, conceivable, sure)]
        rules += self._assertions(datalog, below)
        sign, numbers = 1 if is_brave else -1, self._numbers
        wanted = (sign * numbers[datalog, s, row] for s, rows in open_rows.items() for row in rows)
        # What follows from a consistent part follows from each repair that includes it.
        deletions = set(self._deletions.values())
        met = brave_literals([*self._rules, *rules], deletions, wanted, any_repair=is_brave)
        return {
            goal: sure[s].rows
            | {row for row in open_rows[s] if (sign * numbers[datalog, s, row] in met) == is_brave}
            for goal, s in goals.items()
        }

    def _without(self, gone: Mapping[Predicate, Collection[Row]]) -> Rows:
        return {**self.rows, **{p: set(self.rows[p]).difference(rows) for p, rows in gone.items()}}

    def _derivations(
        self, datalog: Datalog, goals: Atoms, model: Model, settled: Model
    ) -> Iterator[GroundRule]:
        def number(fact: Fact) -> int:
            return self._numbers[datalog, *fact]

        for head, premises in datalog.strata.derivations(goals, model, settled):
            yield GroundRule((number(head),), tuple(map(number, premises)))

    def _with_negation(self, datalog: Datalog, goals: Atoms) -> Iterator[GroundRule]:
        """Yield the ground rules for some goals, also those that apply once a link is deleted."""
        conceivable = datalog.evaluate(self.rows, with_negation=False)
        given = (self._signature(THING), (UNNAMED_MARK, 1))
        settled = Model({signature: conceivable[signature] for signature in given})
        for head, needed, forbidden in datalog.strata.ground_rules(goals, conceivable, settled):
            body = [self._numbers[datalog, *fact] for fact in needed]
            body += [-self._numbers[datalog, *fact] for fact in forbidden]
            yield GroundRule((self._numbers[datalog, *head],), tuple(body))

    def _assertions(self, datalog: Datalog, atoms: Atoms) -> Iterator[GroundRule]:
        """Yield rules by which each suspect among some atoms holds unless it is deleted."""
        for predicate, rows in self.suspects.items():
            signature = self._signature(predicate)
            for row in sorted(rows & atoms.get(signature, set())):
                atom = self._numbers[datalog, signature, row]
                yield GroundRule((atom,), (-self._deletions[predicate, row],))
