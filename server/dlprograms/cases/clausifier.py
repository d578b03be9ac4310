"""Axioms as disjunctive clauses, by the structural transformation.

What a body can test for is moved there, so that a Horn axiom gives clauses with one head.

`hermit` has a clausifier too, with another aim. Its clauses must be exact, and in the shape that
the tableau needs. These may say more than their axioms, since they give an upper bound. They have
Skolem terms in place of existentials, so that they can be grounded, and each remembers its axiom.
"""

from collections.abc import Hashable, Iterable, Set
from dataclasses import replace
from itertools import count

from dlprograms.cases.data_clauses import DataValues, has_known_value, is_known
from dlprograms.cases.disjunctive_clauses import (
    DOUBT,
    MERGE,
    ONE_VALUE,
    SEVERAL,
    THING,
    UNNAMED,
    DlClause,
    X,
    Y,
    atom,
    edge,
    entity,
    in_order,
)
from dlprograms.cases.terms import SUCCESSOR, UNNAMED_VALUE, existential_name, term_of
from dlprograms.ontology import model
from dlprograms.ontology.concepts import conjuncts_of, disjuncts_of, negated, normal
from dlprograms.ontology.model import Concept, Role
from dlprograms.solving.clauses import Literal


class Clausifier:
    """Makes the clauses. Each class expression is named once, however many axioms have it."""

    def __init__(self, data_properties: Set[str]) -> None:
        self.clauses = [DlClause((atom(DOUBT, X),), is_sound=False)]
        self.data_properties, self.values = set(data_properties), DataValues()
        self._numbers = count()
        self._above: dict[Concept, str] = {}
        self._below: dict[Concept, str] = {}

    def new_predicate(self) -> str:
        return f"x{next(self._numbers)}"

    def add(self, clause: DlClause) -> None:
        """Add a clause. A variable that its body lacks ranges over everything."""
        bound = {term for part in clause.body for term in part.terms}
        used = [term for head in clause.heads for term in head.terms]
        used += (term for test in clause.tests for term in test.terms)
        free = (atom(THING, t) for t in dict.fromkeys(used) if t[0].isupper() and t not in bound)
        self.clauses.append(replace(clause, body=(*clause.body, *free)))

    def imply(self, clause: DlClause, concept: Concept, term: str = X) -> None:
        """Add a clause with one more alternative: that a term has a concept in normal form."""
        if isinstance(concept, model.And):
            for operand in concept.operands:
                self.imply(clause, operand, term)
            return
        if concept == model.THING:
            return
        body, heads, restriction = list(clause.body), list(clause.heads), None
        for disjunct in disjuncts_of(concept):
            if self._fits_a_body(opposite := negated(disjunct)):
                body += self._conditions(opposite, term)
            elif restriction is None and isinstance(disjunct, model.Only | model.AtMost):
                restriction = disjunct
            else:
                heads += self._conclusions(disjunct, term)
        neighbour = f"{term}'"
        if restriction:
            body.append(edge(restriction.role, term, neighbour))
        elif not any(term in part.terms for part in body):
            body.append(atom(THING, term))
        clause = replace(clause, body=tuple(body), heads=tuple(heads))
        match restriction:
            case model.Only(_, filler):
                self.imply(clause, filler, neighbour)
            case model.AtMost():
                self._at_most(clause, restriction, term, neighbour)
            case None:
                self.add(clause)

    def state(self, sub: Concept, sup: Concept, source: Hashable, *guards: Literal) -> None:
        """Add an inclusion, which holds if the guards do."""
        for part in disjuncts_of(sub):
            for each in conjuncts_of(sup):
                either = normal(model.Or((model.Not(part), each)))
                self.imply(DlClause(guards, source=source), either)

    def below(self, concept: Concept) -> str:
        """Return a predicate that follows from a concept in normal form."""
        if isinstance(concept, model.Named):
            return entity(concept.name)
        if concept not in self._below:
            self._below[concept] = self.new_predicate()
            self._define_below(atom(self._below[concept], X), concept)
        return self._below[concept]

    def is_data(self, role: Role) -> bool:
        return role.name in self.data_properties

    def _fits_a_body(self, concept: Concept) -> bool:
        match concept:
            case model.And(operands) | model.Or(operands):
                return all(map(self._fits_a_body, operands))
            case model.Some(role, filler):
                return self.is_data(role) or self._fits_a_body(filler)
        return isinstance(concept, model.Named | model.OneOf | model.HasSelf)

    def _conditions(self, concept: Concept, term: str) -> Iterable[Literal]:
        parts = conjuncts_of(concept)
        return (atom(self.below(part), term) for part in parts if part != model.THING)

    def _define_below(self, head: Literal, concept: Concept) -> None:
        match concept:
            case model.Or(operands):
                for operand in operands:
                    self.imply(DlClause((), (head,)), negated(operand))
            case model.Some(role, filler) if self.is_data(role) and filler != model.THING:
                tests, heads = (self.values.may_lie_in(filler, Y),), (head, atom(DOUBT, Y))
                self.add(DlClause((edge(role, X, Y),), heads, tests, is_sound=is_known(filler)))
            case model.Some(role, filler):
                self.imply(DlClause((edge(role, X, Y),), (head,)), negated(filler), Y)
            case model.OneOf(values):
                for value in values:
                    self.add(DlClause((), (atom(head.predicate, term_of(value)),)))
            case model.HasSelf(role):
                self.add(DlClause((edge(role, X, X),), (head,)))
            case _:
                self.imply(DlClause((), (head,)), negated(concept))

    def _conclusions(self, concept: Concept, term: str) -> list[Literal]:
        match concept:
            case model.Named(name):
                return [atom(entity(name), term)]
            case model.OneOf(values):
                return [atom(MERGE, term, term_of(value)) for value in values]
            case model.HasSelf(role):
                return [edge(role, term, term)]
            case model.Some(role, model.OneOf(values)):
                return [edge(role, term, term_of(value)) for value in values]
        if concept not in self._above:
            self._above[concept] = self.new_predicate()
            self._define_above(atom(self._above[concept], X), concept)
        return [atom(self._above[concept], term)]

    def _define_above(self, owner: Literal, concept: Concept) -> None:
        match concept:
            case model.And() | model.Only() | model.AtMost():
                self.imply(DlClause((owner,)), concept)
            case model.Some(role, filler):
                self._at_least(owner, 1, role, filler)
            case model.AtLeast(number, role, filler):
                self._at_least(owner, number, role, filler)
            case _:  # A data range stands where a class belongs, so nothing is known of it.
                self.add(DlClause((owner,), is_sound=False))

    def _at_least(self, owner: Literal, number: int, role: Role, filler: Concept) -> None:
        is_data, successor = self.is_data(role), atom(self.new_predicate(), X, Y)
        kind = UNNAMED_VALUE if is_data else SUCCESSOR
        existential = existential_name(kind, successor.predicate, number)
        self.clauses.append(DlClause((owner,), (successor,), existential=existential))
        heads = [edge(role, X, Y), atom(UNNAMED if is_data else THING, Y)]
        if is_data:
            self.values.ranges[existential] = filler
            heads += [atom(DOUBT, Y)] * self.values.may_lack(number, filler)
        else:
            heads += [atom(SEVERAL, Y)] * (number > 1)
            self.imply(DlClause((successor,)), filler, Y)
        self.clauses += (DlClause((successor,), (head,)) for head in heads)

    def _at_most(self, clause: DlClause, limit: model.AtMost, owner: str, first: str) -> None:
        """Merge any two of the counted neighbours, which is too much unless the limit is 1."""
        pair, filler = (first, f"{first}'"), limit.filler
        body, tests = [*clause.body, edge(limit.role, owner, pair[1])], [in_order(*pair)]
        if is_data := self.is_data(limit.role):
            heads = [atom(ONE_VALUE, *pair), *(atom(DOUBT, term) for term in pair)]
            tests += (self.values.may_lie_in(filler, term) for term in pair)
            tests += map(has_known_value, pair)
        else:
            heads = [atom(MERGE, *pair)]
            body += (part for term in pair for part in self._conditions(filler, term))
        is_sound = limit.number == 1 and (not is_data or is_known(filler))
        self.add(
            DlClause(tuple(body), (*clause.heads, *heads), tuple(tests), clause.source, is_sound)
        )
