"""The fast path for programs that have one candidate answer set: stratified rules and constraints.

The candidate is computed directly. Only when a constraint is violated does clingo come in, and
then it sees just the part of the program that the violated instances depend on.
"""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence, Set
from functools import cached_property, partial
from math import inf
from typing import Self

from dlprograms.ontology.model import Assertion
from dlprograms.solving.clauses import Clause, FlatClause, Literal, Row, Signature, flat
from dlprograms.solving.datalog.joins import NeedsClingoError
from dlprograms.solving.datalog.strata import Atoms, Causes, Model, Strata
from dlprograms.solving.encoding import Encoding
from dlprograms.solving.grounding import Focus, suspects
from dlprograms.text.stages import GROUNDING, stage

MAX_ROWS = 5_000_000
"""A program with a larger join is left to clingo, which needs no room for it."""
_FEW = 64
"""A change of at most this many assertions is followed through the rules atom by atom."""

Instances = Mapping[int, Set[Row]]
"""Instances of constraints, by the constraint's number."""
_Facts = dict[Signature, Collection[Row]]


class StratifiedProgram:
    """An encoding with its one candidate answer set, which is `model`."""

    def __init__(self, encoding: Encoding) -> None:
        """Evaluate an encoding. Raises NeedsClingoError if it is not stratified datalog."""
        self.encoding = encoding
        self._constraints: dict[int, FlatClause] = {}
        clauses = []
        for at, clause in enumerate(encoding.clauses):
            if at in encoding.required and isinstance(clause, Clause) and not clause.head:
                number, variables = encoding.required[at]
                head = Literal(f"violated{number}", variables)
                clauses.append(
                    self._constraints.setdefault(number, _flat(Clause(head, clause.body)))
                )
            elif clause:
                clauses.append(_flat(clause))
        self._strata = Strata(clauses, encoding.ontology.data_tests.tests_of_text)
        tables = encoding.ontology
        self._facts: _Facts = {**encoding.facts, **tables.asserted_rows}
        self._strata.max_rows = MAX_ROWS
        self.model = self._strata.evaluate(self._facts)
        self.is_consistent = self.is_answer_set(self.model)
        if not self.is_consistent:
            offered = {signature: table.rows for signature, table in tables.candidates.items()}
            facts = _extended(self._facts, offered)
            self._possible = self._strata.revise(self.model, facts, offered, with_negation=False)
        # Later joins are parts of those just made, and it is too late to turn to clingo.
        self._strata.max_rows = inf

    @classmethod
    def of(cls, encoding: Encoding) -> Self | None:
        """Return the evaluated encoding, or None if it needs clingo."""
        try:
            with stage(GROUNDING, partial(suspects, encoding)):
                return cls(encoding)
        except NeedsClingoError:
            return None

    def model_after(self, assertions: Set[Assertion]) -> Model:
        """Return the candidate after some assertions are deleted or, if they are new, added."""
        if len(assertions) <= _FEW and not self.is_consistent:
            return self._model_near(assertions)
        tables = self.encoding.ontology
        kept = {
            signature: table.rows_without(assertions)
            for signature, table in tables.asserted.items()
            if not assertions.isdisjoint(table.assertions)
        }
        new = {s: rows for s, t in tables.candidates.items() if (rows := t.rows_of(assertions))}
        return self._strata.revise(self.model, _extended(self._facts | kept, new), kept | new)

    def _model_near(self, assertions: Set[Assertion]) -> Model:
        """Return the same as `model_after`, in a time that grows with what the change affects."""
        encoding, facts, toggled = self.encoding, self._fact_sets, Atoms()
        tables = (encoding.ontology.asserted, encoding.ontology.candidates)
        for assertion in assertions:
            row = tuple(encoding.symbols.terms(assertion.arguments))
            for signature in encoding.signatures_of(assertion):
                old, new = (own[signature].at(row) if signature in own else [] for own in tables)
                holds = not all(a in assertions for a in old) or any(a in assertions for a in new)
                if holds != bool(old):
                    toggled.setdefault(signature, set()).add(row)
        facts = facts | {found: facts.get(found, set()) ^ rows for found, rows in toggled.items()}
        return self._strata.update(self.model, self._possible, facts, toggled)

    @cached_property
    def _fact_sets(self) -> Atoms:
        return {signature: set(rows) for signature, rows in self._facts.items()}

    def is_answer_set(self, model: Model) -> bool:
        return not self.violated(model) and not self.has_clash(model)

    def has_clash(self, model: Model) -> bool:
        return any(model[clash].rows for clash in self.encoding.clashes)

    @property
    def may_clash(self) -> bool:
        """Whether the ontology contradicts itself, or could with some additions."""
        return self.has_clash(self._possible)

    def violated(self, model: Model) -> Instances:
        found = {number: model[c.head.signature].rows for number, c in self._constraints.items()}
        return {number: rows for number, rows in found.items() if rows}

    @property
    def violable(self) -> Instances:
        """The instances that some change might violate."""
        return self.violated(self._possible)

    def focus(self, instances: Instances) -> Focus:
        """Return some instances with all atoms that can affect them or lead to a clash."""
        atoms: Atoms = {self.signature(n): set(r) for n, r in instances.items()}
        atoms |= {clash: set(self._possible[clash].rows) for clash in self.encoding.clashes}
        for _ in self._strata.instances(atoms, self._possible):
            pass
        return Focus(instances, atoms)

    def causes(self, instances: Instances) -> Iterator[Causes]:
        """Yield `Strata.causes` for some instances, less the atoms that no assertion affects."""
        tables = self.encoding.ontology
        varying = self._strata.depending_on([*tables.asserted, *tables.candidates])
        goals = {self.signature(number): set(rows) for number, rows in instances.items()}
        return self._strata.causes(goals, self.model, self._possible, varying)

    def signature(self, number: int) -> Signature:
        """Return the predicate of a constraint's violated instances."""
        return self._constraints[number].head.signature

    def answer_set(self, model: Model) -> tuple[str, ...]:
        return self.encoding.answer_set(lambda signature: model[signature].rows)


def _extended(facts: _Facts, more: Mapping[Signature, Sequence[Row]]) -> _Facts:
    return facts | {found: [*facts.get(found, ()), *rows] for found, rows in more.items()}


def _flat(clause: Clause | str) -> FlatClause:
    if (found := flat(clause)) is None:
        raise NeedsClingoError
    return found


def union(*groups: Instances) -> Instances:
    found: dict[int, set[Row]] = defaultdict(set)
    for group in groups:
        for number, rows in group.items():
            found[number] |= rows
    return dict(found)


def difference(instances: Instances, others: Instances) -> Instances:
    left = {number: rows - others.get(number, set()) for number, rows in instances.items()}
    return {number: rows for number, rows in left.items() if rows}
