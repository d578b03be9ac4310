"""The ground instances of some clauses, found by reading each `or` as `and`.

Every instance that a proof can use is among them, up to the sharing of Skolem terms.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import count, repeat

from dlprograms.cases.clauses import DOUBT, MERGE, ONE_VALUE, DlClause, X, Y
from dlprograms.cases.relevance import Instance
from dlprograms.cases.terms import LITERAL, is_plural, skolem_term
from dlprograms.rewriting.effort import Effort, OutOfEffortError
from dlprograms.rewriting.graphs import reachable
from dlprograms.solving.clauses import FlatClause, Literal, Row, Signature
from dlprograms.solving.joins import Bindings, Relation, UnsuitedError, join


class UpperBound:
    """Its methods raise OutOfEffortError. `are_distinct` tells of two terms if they must differ."""

    def __init__(
        self, clauses: Sequence[DlClause], are_distinct: Callable[[Row], bool], effort: Effort
    ) -> None:
        self._clauses, self._are_distinct, self._effort = clauses, are_distinct, effort
        self.atoms: dict[Signature, Relation] = defaultdict(lambda: Relation(set()))
        self._users: dict[Signature, list[tuple[DlClause, int]]] = defaultdict(list)
        self._parents: dict[str, dict[str, None]] = defaultdict(dict)
        """For each Skolem term. It stands for the successor of the first, and maybe of others."""
        numbers = count(1)
        self.numbers: dict[Signature, dict[Row, int]] = defaultdict(
            lambda: defaultdict(numbers.__next__)
        )
        for clause in clauses:
            for at, part in enumerate(clause.body):
                self._users[part.signature].append((clause, at))
        self._derive([(clause, None, None) for clause in clauses if not clause.body])

    def add(self, facts: Mapping[Signature, Iterable[Row]]) -> None:
        self._derive(self._jobs({signature: set(rows) for signature, rows in facts.items()}))

    def instances(self) -> Iterator[Instance]:
        shared = self._shared_terms()
        for clause in self._clauses:
            if all(self.atoms[part.signature].rows for part in clause.body):
                yield from self._instances(clause, shared)

    def _derive(self, jobs: Sequence[tuple[DlClause, int | None, Relation | None]]) -> None:
        """Semi-naive evaluation: each join starts from the atoms that the last round added."""
        while jobs:
            found: dict[Signature, set[Row]] = defaultdict(set)
            for clause, at, added in jobs:
                if not (bindings := self._join(clause, at, added)).rows:
                    continue
                for head in clause.heads:
                    found[head.signature].update(self._possible(head, bindings.of(head)))
            jobs = self._jobs(found)

    def _jobs(self, found: Mapping[Signature, set[Row]]) -> list[tuple[DlClause, int, Relation]]:
        new = {s: rows for s in found if (rows := found[s] - self.atoms[s].rows)}
        for signature, rows in new.items():
            self.atoms[signature].add(rows)
        return [
            (clause, at, added)
            for signature, rows in new.items()
            for added in [Relation(rows)]
            for clause, at in self._users.get(signature, ())
            if clause.heads and all(self.atoms[part.signature].rows for part in clause.body)
        ]

    def _join(self, clause: DlClause, at: int | None, added: Relation | None) -> Bindings:
        body = [
            (part, added if added and place == at else self.atoms[part.signature])
            for place, part in enumerate(clause.body)
        ]
        constants = Literal("", tuple(term for head in clause.heads for term in head.terms))
        room = self._effort.limit - self._effort.spent
        try:
            bindings = join(FlatClause(constants, clause.body), body, {}, room)
        except UnsuitedError:
            raise OutOfEffortError from None
        self._effort.spend(1 + len(bindings.rows))
        for test in clause.tests if bindings.rows else ():
            bindings.keep(Literal("", test.terms), test.holds)
        if clause.existential and bindings.rows:
            parents = sorted(row[0] for row in bindings.of(Literal("", (X,))))
            bindings = Bindings([X, Y], [(p, skolem_term(clause.existential, p)) for p in parents])
            for parent, term in bindings.rows:
                self._parents[term][parent] = None
        return bindings

    def _possible(self, head: Literal, rows: Iterable[Row]) -> Iterable[Row]:
        """Leave out the heads that are known to be false."""
        if head.predicate == DOUBT:
            return (row for row in rows if row[0][0] != LITERAL)
        if head.predicate == MERGE:
            return (row for row in rows if not self._are_distinct(row))
        return () if head.predicate == ONE_VALUE else rows

    def _shared_terms(self) -> set[str]:
        """Return the Skolem terms that may stand for more than one individual or value."""
        children = defaultdict(list)
        for term, parents in self._parents.items():
            for parent in parents:
                children[parent].append(term)
        adopted = (term for term, parents in self._parents.items() if len(parents) > 1)
        return reachable([*filter(is_plural, self._parents), *adopted], children)

    def _instances(self, clause: DlClause, shared: set[str]) -> Iterator[Instance]:
        bindings = self._join(clause, None, None)
        if not bindings.rows:
            return
        bindings.rows.sort()

        def numbered(parts: Sequence[Literal]) -> Iterable[tuple[int, ...]]:
            columns = [map(self.numbers[p.signature].__getitem__, bindings.of(p)) for p in parts]
            return zip(*columns, strict=True) if columns else repeat((), len(bindings.rows))

        bodies = numbered(clause.body)
        if clause.existential:
            is_first = (next(iter(self._parents[term])) == p for p, term in bindings.rows)
            yield from map(Instance, bodies, numbered(clause.heads), repeat(clause), is_first)
        elif any(head.predicate in (MERGE, DOUBT) for head in clause.heads):
            rows = zip(*map(bindings.of, clause.heads), strict=True)
            for body, own in zip(bodies, rows, strict=True):
                yield from self._simplified(clause, body, own, shared)
        else:
            heads = numbered(clause.heads)
            yield from map(Instance, bodies, heads, repeat(clause), repeat(clause.is_sound))

    def _simplified(
        self, clause: DlClause, body: tuple[int, ...], rows: Sequence[Row], shared: set[str]
    ) -> Iterator[Instance]:
        """Yield an instance without its false heads, unless it has a true one."""
        heads = list(zip(clause.heads, rows, strict=True))
        pairs = (row for head, row in heads if head.predicate in (MERGE, ONE_VALUE))
        itself = [first for first, second in pairs if first == second]
        if shared.issuperset(itself):
            kept = (
                self.numbers[head.signature][row]
                for head, given in heads
                for row in self._possible(head, [given])
            )
            yield Instance(body, tuple(dict.fromkeys(kept)), clause, clause.is_sound and not itself)
