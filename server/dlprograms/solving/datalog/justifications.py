"""The axioms by which a support set makes its DL-atom true.

The rewriting does not remember where its rules came from. So a justification is found from
outside, by rewriting ever fewer axioms and asking whether the set still does its job.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from dlprograms.algorithms.effort import Effort, OutOfEffortError
from dlprograms.algorithms.quickxplain import minimal
from dlprograms.ontology.locality import Locality, names_in, sides
from dlprograms.ontology.model import Axiom, Concept, Value
from dlprograms.rewriting.datalog import THING, Kind, Predicate
from dlprograms.rewriting.limits import FOR_A_HINT
from dlprograms.rewriting.queries import plan
from dlprograms.rewriting.tbox import Data, Rewriting
from dlprograms.solving.clauses import Row
from dlprograms.solving.clingo_terms import Symbols
from dlprograms.solving.datalog.strata import Strata
from dlprograms.solving.ontology_text import OntologyText
from dlprograms.solving.program import Occurrence


@dataclass(frozen=True)
class GroundSupport:
    """A ground support set, and the tuple of which it makes an atom true."""

    facts: Mapping[Predicate, Sequence[Row]]
    answer: Row
    values: Sequence[Value] = ()
    """The values in its assertions, so that literals keep their datatypes."""


class Justifier:
    """Finds justifications. `effort` bounds how many axioms all attempts together rewrite."""

    def __init__(
        self, occurrence: Occurrence, axioms: Locality, symbols: Symbols, effort: Effort
    ) -> None:
        self._effort = effort
        self._occurrence, self._axioms, self._symbols = occurrence, axioms, symbols
        self._plan = plan(occurrence.question.query)

    def justify(self, case: GroundSupport, free: Sequence[Axiom] = ()) -> list[Axiom] | None:
        """Return a minimal set of axioms that is enough together with `free`, or None.

        Raises OutOfEffortError.
        """

        def is_enough(axioms: list[Axiom]) -> bool:
            return self._follows([*free, *axioms], case)

        if is_enough([]):
            return []
        candidates = [a for a in self._axioms.module(self._names(case)) if a not in free]
        return minimal(candidates, is_enough) if is_enough(candidates) else None

    def _names(self, case: GroundSupport) -> Iterator[str]:
        asked = (
            condition.atom.predicate for condition in self._plan.conditions if condition.refuted
        )
        for name in (predicate.name for predicate in (*case.facts, *asked)):
            if isinstance(name, Concept):
                yield from names_in(name)
            elif isinstance(name, str):
                yield name
        yield from (item.target for item in self._occurrence.question.inputs)
        yield from (name for axiom in self._plan.definitions for name in sides(axiom)[1])

    def _follows(self, axioms: list[Axiom], case: GroundSupport) -> bool:
        said = [predicate.name for predicate in case.facts if isinstance(predicate.name, Concept)]
        denials = frozenset(predicate for predicate in case.facts if predicate.kind is Kind.DENIED)
        self._effort.spend(1 + len(axioms))
        question, base = self._occurrence.question, self._occurrence.base
        rewriting = Rewriting([*axioms, *self._plan.definitions], said, base.naming)
        data = Data({}, [question], assumed=frozenset(case.facts))
        cut = rewriting.for_data(data, FOR_A_HINT).slice(question, denials)
        if not cut.is_whole:
            raise OutOfEffortError
        ontology = OntologyText(self._symbols)
        ontology.values.update(case.values)
        clauses = ontology.flat_clauses(base, cut.rules)
        terms = {term for rows in (*case.facts.values(), [case.answer]) for r in rows for term in r}
        facts = {**case.facts, THING: [(term,) for term in terms], cut.demand: [case.answer]}
        model = Strata(clauses, ontology.data_tests.tests_of_text).evaluate(
            {ontology.signature(base, predicate): rows for predicate, rows in facts.items()}
        )
        return case.answer in model[ontology.signature(base, cut.goal)].rows
