"""An ABox as rows of terms, over which any datalog of the rewriting can be evaluated."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from functools import cached_property

from dlprograms.rewriting.datalog import THING, Predicate, Rule, body_predicates, live, needed
from dlprograms.rewriting.equality import SAME
from dlprograms.rewriting.queries import ANYBODY
from dlprograms.solving.clauses import Row, Signature
from dlprograms.solving.clingo_terms import UNNAMED, Symbols
from dlprograms.solving.data_tests import GUARDS
from dlprograms.solving.datalog.joins import NeedsClingoError
from dlprograms.solving.datalog.strata import Model, Strata
from dlprograms.solving.knowledge_base import KnowledgeBase
from dlprograms.solving.ontology_text import UNNAMED_MARK, OntologyText, link_sources
from dlprograms.text.errors import LimitError

MAX_ROWS = 20_000_000

Rows = Mapping[Predicate, Collection[Row]]
"""Ground atoms, by predicate."""


def is_named(row: Row) -> bool:
    """Return whether a row is free of unnamed individuals."""
    return not any(term.startswith(UNNAMED) for term in row)


class AboxRows:
    """The assertions of a knowledge base. `extra_individuals` are terms that it may lack."""

    def __init__(
        self, base: KnowledgeBase, symbols: Symbols, extra_individuals: Collection[str] = ()
    ) -> None:
        self.base, self.symbols, self._extra_individuals = base, symbols, extra_individuals
        self.text = OntologyText(symbols)
        self.text.add_assertions(base, base.abox)
        self.text.values.add(ANYBODY)  # No model is empty.
        self.rows: Rows = {p: self.text.asserted[self.signature(p)].rows for p in base.abox}
        self.unnamed = self.text.unnamed()

    @cached_property
    def individuals(self) -> list[str]:
        """The named individuals, as terms."""
        known = self.symbols.terms(self.base.display.individuals.known)
        return list({*known, *self._extra_individuals})

    def signature(self, predicate: Predicate) -> Signature:
        return self.text.signature(self.base, predicate)


class Datalog:
    """The rules that lead to some goals from facts on the `populated` predicates.

    `unknown` tells whether a term passes every data test, or none. It gives None for a real value.
    """

    def __init__(
        self,
        abox: AboxRows,
        rules: Collection[Rule],
        goals: Iterable[Predicate],
        populated: Collection[Predicate],
        unknown: Callable[[str], bool | None] = lambda _: None,
    ) -> None:
        self._abox, self.goals = abox, list(goals)
        useful = needed(live(rules, populated.__contains__), self.goals)
        self.used = {*self.goals, *body_predicates(useful)}
        self.is_monotone = not link_sources(abox.base, useful)
        """False if taking a link away can add a result."""
        self.used |= set() if self.is_monotone else {SAME}
        clauses = abox.text.flat_clauses(abox.base, useful)

        def guarded(test: Callable[[str], bool]) -> Callable[[str], bool]:
            return lambda term: test(term) if (result := unknown(term)) is None else result

        tests = abox.text.data_tests.tests_of_text
        self.strata = Strata(
            clauses, tests | {n: guarded(tests[n]) for n in tests if n not in GUARDS}
        )
        self.strata.max_rows = MAX_ROWS

    def evaluate(self, rows: Rows, with_negation: bool = True) -> Model:
        """Return the model of the rules over some rows. Raises LimitError.

        Any rows for ⊤ are individuals beyond those of the ABox. Without negation, the model has
        every atom that some part of the rows could make true.
        """
        abox = self._abox
        facts = {abox.signature(p): found for p, found in rows.items() if p in self.used}
        facts[UNNAMED_MARK, 1] = abox.unnamed
        if THING in self.used:
            everybody: Sequence[Row] = [(term,) for term in abox.individuals]
            facts[abox.signature(THING)] = [*everybody, *abox.unnamed, *rows.get(THING, ())]
        try:
            return self.strata.evaluate(facts, with_negation)
        except NeedsClingoError:
            raise LimitError(f"This needs a table of more than {MAX_ROWS:,} rows.") from None

    def results(self, rows: Rows) -> dict[Predicate, set[Row]]:
        model = self.evaluate(rows)
        return {goal: model[self._abox.signature(goal)].rows for goal in self.goals}
