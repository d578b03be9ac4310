"""Evaluate stratified datalog directly.

Such a program has one model and needs no search. Joining whole sets in Python finds it several
times faster than clingo can read the facts, and shows which facts an atom depends on.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from itertools import count
from math import inf

from dlprograms.algorithms.graphs import components
from dlprograms.solving.clauses import FlatClause, Literal, Row, Signature
from dlprograms.solving.datalog.joins import (
    NO_ROWS,
    Bindings,
    NeedsClingoError,
    Relation,
    Tests,
    join,
)

Atoms = dict[Signature, set[Row]]
"""Ground atoms, by predicate."""
Fact = tuple[Signature, Row]


class Model:
    def __init__(self, relations: dict[Signature, Relation]) -> None:
        self.relations = relations

    def __getitem__(self, signature: Signature) -> Relation:
        return self.relations.get(signature, NO_ROWS)


NO_ATOMS = Model({})


class Strata:
    """A stratified program. It raises NeedsClingoError, at any time, if it cannot evaluate it."""

    def __init__(self, clauses: Iterable[FlatClause], tests: Tests) -> None:
        self.max_rows = inf
        """The most rows that a join may have."""
        self._tests = tests
        self._clauses: dict[Signature, list[FlatClause]] = defaultdict(list)
        for clause in clauses:
            self._clauses[clause.head.signature].append(_without_anonymous(clause))
        edges = {head: [part.signature for part in self._body([head])] for head in self._clauses}
        self._strata = [set(group) for group in components(edges) if group[0] in edges]
        for stratum in self._strata:
            if any(part.negations and part.signature in stratum for part in self._body(stratum)):
                raise NeedsClingoError

    def evaluate(
        self, facts: Mapping[Signature, Collection[Row]], with_negation: bool = True
    ) -> Model:
        model = Model({signature: Relation(set(rows)) for signature, rows in facts.items()})
        for stratum in self._strata:
            self._derive(stratum, model, with_negation)
        return model

    def revise(
        self,
        old: Model,
        facts: Mapping[Signature, Collection[Row]],
        changed: Collection[Signature],
        with_negation: bool = True,
    ) -> Model:
        """Return the model after some predicates' facts changed. It shares the rest with `old`.

        Without negation, it holds every atom that any subset of the facts could make true.
        """
        model, stale = Model(dict(old.relations)), set(changed)
        model.relations |= {signature: Relation(set(facts[signature])) for signature in changed}
        for stratum in self._strata:
            body = list(self._body(stratum))
            is_stale = not stale.isdisjoint([*stratum, *(part.signature for part in body)])
            if is_stale or (not with_negation and any(part.negations for part in body)):
                model.relations |= {head: Relation(set(facts.get(head, ()))) for head in stratum}
                self._derive(stratum, model, with_negation)
                stale |= stratum
        return model

    def instances(
        self, goals: Atoms, possible: Model, settled: Model = NO_ATOMS
    ) -> Iterator[tuple[FlatClause, Bindings]]:
        """Yield the rule instances that some atoms depend on, and add their bodies to `goals`.

        It does not look below the atoms that are `settled`.
        """
        for stratum in reversed(self._strata):
            fresh = {head: set(goals[head]) for head in sorted(stratum) if goals.get(head)}
            while fresh:
                head, rows = fresh.popitem()
                for clause in self._clauses[head]:
                    body = [(clause.head, Relation(rows)), *_paired(clause, possible, False)]
                    bindings = join(clause, body, self._tests, self.max_rows)
                    yield clause, bindings
                    for part in (part for part in clause.body if part.is_atom):
                        known = goals.setdefault(part.signature, set())
                        new = possible[part.signature].rows.intersection(bindings.of(part)) - known
                        new -= new & settled[part.signature].rows
                        known |= new
                        if new and part.signature in stratum:
                            fresh.setdefault(part.signature, set()).update(new)

    def derivations(
        self, goals: Atoms, model: Model, settled: Model = NO_ATOMS
    ) -> Iterator[tuple[Fact, list[Fact]]]:
        """Yield the head and the positive, unsettled body of each of `instances` that applies."""
        for (head, body), bindings in self.instances(goals, model, settled):
            for part in (part for part in body if part.negations):
                bindings.keep(part, model[part.signature].rows.__contains__)
            parts = [part for part in body if part.is_atom and not part.negations]
            known = [(part.signature, settled[part.signature].rows) for part in parts]
            for row, *rows in sorted(zip(*map(bindings.of, (head, *parts)), strict=True)):
                pairs = zip(known, rows, strict=True)
                yield (head.signature, row), [(s, r) for (s, given), r in pairs if r not in given]

    def ground_rules(
        self, goals: Atoms, possible: Model, settled: Model
    ) -> Iterator[tuple[Fact, list[Fact], list[Fact]]]:
        """Yield each of `instances` as its head, and the open atoms that it needs and forbids."""
        for (head, body), bindings in self.instances(goals, possible, settled):
            parts = [part for part in body if part.is_atom]
            for row, *rows in sorted(zip(*map(bindings.of, (head, *parts)), strict=True)):
                atoms = [(p.signature, r, p.negations) for p, r in zip(parts, rows, strict=True)]
                if not any(negated and r in settled[s].rows for s, r, negated in atoms):
                    yield (
                        (head.signature, row),
                        [(s, r) for s, r, no in atoms if not no and r not in settled[s].rows],
                        [(s, r) for s, r, no in atoms if no and r in possible[s].rows],
                    )

    def _derive(self, stratum: set[Signature], model: Model, with_negation: bool) -> None:
        """Add a stratum's atoms to a model. Each round joins with what the last one added."""
        model.relations |= {head: Relation(set()) for head in stratum - model.relations.keys()}
        clauses = [clause for head in stratum for clause in self._clauses[head]]
        jobs = [(clause, _paired(clause, model, with_negation)) for clause in clauses]
        users = defaultdict(list)
        for clause, body in jobs:
            for at, (part, _) in enumerate(body):
                users[part.signature].append((clause, body, at))
        while jobs:
            news: Atoms = defaultdict(set)
            for clause, body in jobs:
                head = clause.head.signature
                news[head] |= self._heads(clause, body) - model[head].rows
            jobs = []
            for head, rows in news.items():
                model[head].add(rows)
                added = Relation(rows)
                for clause, body, at in users.get(head, ()) if rows else ():
                    jobs.append((clause, [*body[:at], (body[at][0], added), *body[at + 1 :]]))

    def _heads(self, clause: FlatClause, body: Sequence[tuple[Literal, Relation]]) -> set[Row]:
        return set(join(clause, body, self._tests, self.max_rows).of(clause.head))

    def _body(self, heads: Iterable[Signature]) -> Iterator[Literal]:
        clauses = (clause for head in heads for clause in self._clauses[head])
        return (part for clause in clauses for part in clause.body if part.is_atom)


def _paired(
    clause: FlatClause, model: Model, with_negation: bool
) -> list[tuple[Literal, Relation]]:
    wanted = (p for p in clause.body if with_negation or not (p.negations and p.is_atom))
    return [(part, model[part.signature]) for part in wanted]


def _without_anonymous(clause: FlatClause) -> FlatClause:
    fresh = (f"Anonymous{number}" for number in count())
    body = (
        p._replace(terms=tuple(next(fresh) if t == "_" else t for t in p.terms))
        for p in clause.body
    )
    return FlatClause(clause.head, tuple(body))
