"""The atoms that some clauses can make true, found by reading each `or` as `and`.

Every atom that a proof can use is among them, up to the sharing of Skolem terms.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence

from dlprograms.algorithms.effort import Effort, OutOfEffortError
from dlprograms.algorithms.graphs import reachable
from dlprograms.cases.disjunctive_clauses import DOUBT, MERGE, ONE_VALUE, DlClause, X, Y
from dlprograms.cases.terms import LITERAL, is_plural, skolem_term
from dlprograms.solving.clauses import FlatClause, Literal, Row, Signature
from dlprograms.solving.datalog.joins import Bindings, NeedsClingoError, Relation, join

_Restriction = tuple[int, Relation]
"""A place in a clause's body, and the only rows to try there."""


class UpperBound:
    """The atoms that can be true. Its methods raise OutOfEffortError.

    `are_distinct` tells whether two terms must differ.
    """

    def __init__(
        self, clauses: Sequence[DlClause], are_distinct: Callable[[Row], bool], effort: Effort
    ) -> None:
        self.clauses, self._are_distinct, self.effort = clauses, are_distinct, effort
        self.atoms: dict[Signature, Relation] = defaultdict(lambda: Relation(set()))
        self.users: dict[Signature, list[tuple[DlClause, int]]] = defaultdict(list)
        self._parents: dict[str, dict[str, None]] = defaultdict(dict)
        for clause in clauses:
            for at, part in enumerate(clause.body):
                self.users[part.signature].append((clause, at))
        self._derive([(clause, None) for clause in clauses if not clause.body])

    def add(self, facts: Mapping[Signature, Iterable[Row]]) -> None:
        self._derive(self._jobs({signature: set(rows) for signature, rows in facts.items()}))

    def join(
        self,
        clause: DlClause,
        restriction: _Restriction | None = None,
        condition: tuple[Literal, Relation] | None = None,
    ) -> Bindings:
        """Return the ways in which a clause's body holds, together with any further condition."""
        body = [(part, self.atoms[part.signature]) for part in clause.body]
        if not all(relation.rows for _, relation in body):
            return Bindings([], [])
        if restriction:
            at, rows = restriction
            body[at] = clause.body[at], rows
        constants = Literal("", tuple(term for head in clause.heads for term in head.terms))
        whole, room = FlatClause(constants, clause.body), self.effort.limit - self.effort.spent
        try:
            bindings = join(whole, [*filter(None, [condition]), *body], {}, room)
        except NeedsClingoError:
            raise OutOfEffortError from None
        self.effort.spend(1 + len(bindings.rows))
        for test in clause.tests if bindings.rows else ():
            bindings.keep(Literal("", test.terms), test.holds)
        if clause.existential and bindings.rows:
            parents = sorted(row[0] for row in bindings.of(Literal("", (X,))))
            bindings = Bindings([X, Y], [(p, skolem_term(clause.existential, p)) for p in parents])
            for parent, term in bindings.rows:
                self._parents[term][parent] = None
        return bindings

    def possible(self, head: Literal, rows: Iterable[Row]) -> Iterable[Row]:
        """Leave out the heads that are known to be false."""
        if head.predicate == DOUBT:
            return (row for row in rows if row[0][0] != LITERAL)
        if head.predicate == MERGE:
            return (row for row in rows if not self._are_distinct(row))
        return () if head.predicate == ONE_VALUE else rows

    def first_parent(self, term: str) -> str:
        """Return the term whose successor a Skolem term is. For any other it only stands in."""
        return next(iter(self._parents[term]))

    def shared_terms(self) -> set[str]:
        """Return the Skolem terms that may stand for more than one individual or value."""
        children = defaultdict(list)
        for term, parents in self._parents.items():
            for parent in parents:
                children[parent].append(term)
        adopted = (term for term, parents in self._parents.items() if len(parents) > 1)
        return reachable([*filter(is_plural, self._parents), *adopted], children)

    def _derive(self, jobs: Sequence[tuple[DlClause, _Restriction | None]]) -> None:
        """Evaluate semi-naively: each join starts from the atoms that the last round added."""
        while jobs:
            found: dict[Signature, set[Row]] = defaultdict(set)
            for clause, restriction in jobs:
                bindings = self.join(clause, restriction)
                for head in clause.heads if bindings.rows else ():
                    found[head.signature].update(self.possible(head, bindings.of(head)))
            jobs = self._jobs(found)

    def _jobs(self, found: Mapping[Signature, set[Row]]) -> list[tuple[DlClause, _Restriction]]:
        jobs = []
        for signature, rows in found.items():
            if (new := Relation(rows - self.atoms[signature].rows)).rows:
                self.atoms[signature].add(new.rows)
                jobs += [(c, (at, new)) for c, at in self.users.get(signature, ()) if c.heads]
        return jobs
