"""The instances within an upper bound that lie near its case distinctions.

On a large ABox those are few, so they are found from the case distinctions outwards.
"""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from itertools import count, repeat

from dlprograms.cases.disjunctive_clauses import DOUBT, MERGE, ONE_VALUE, DlClause, X
from dlprograms.cases.relevance import Instance, Node
from dlprograms.cases.upper_bound import UpperBound
from dlprograms.solving.clauses import Literal, Row, Signature
from dlprograms.solving.datalog.joins import Bindings, Relation

_LOOKAHEAD = 3
"""How many steps the consequences of a case are followed, to see if it is harmless."""
_MAX_FOLLOWED = 30


class Instances:
    """Finds the ground instances of clauses. Its methods raise OutOfEffortError."""

    def __init__(self, bound: UpperBound) -> None:
        self._bound, self._shared = bound, bound.shared_terms()
        self._atoms: dict[Node, tuple[Signature, Row]] = {}
        self._numbers: dict[Signature, dict[Row, int]] = defaultdict(dict)
        self._counter = count(1)
        self._users: dict[Node, list[Instance]] = {}
        self._heads: dict[Signature, list[tuple[DlClause, Literal]]] = defaultdict(list)
        for clause in bound.clauses:
            for head in clause.heads:
                self._heads[head.signature].append((clause, head))

    def node(self, signature: Signature, row: Row) -> int | None:
        return self._numbers[signature].get(row)

    def near(self, has_gap: Callable[[DlClause], bool]) -> list[Instance]:
        """Return the case distinctions, all that follows from them, and what leads to that."""

        def is_a_case(instance: Instance) -> bool:
            return len(instance.heads) > 1 or has_gap(instance.clause)

        clauses = (c for c in self._bound.clauses if len(c.heads) > 1 or has_gap(c))
        every = (one for clause in clauses for one in self._of(clause, self._bound.join(clause)))
        found = dict.fromkeys(self._not_blocked(list(filter(is_a_case, every))))
        if not any(has_gap(instance.clause) for instance in found):
            return []
        new = list(found)
        while new:
            heads = self._with_users(node for instance in new for node in instance.heads)
            users = {one: None for node in heads for one in self._users[node]}
            new = [one for one in users if one not in found and not is_a_case(one)]
            found |= dict.fromkeys(new)
        new, seen = list(found), set[Node]()
        while new:
            nodes = {node: None for one in new for node in one.body if node not in seen}
            seen.update(nodes)
            new = [one for one in self._makers(nodes) if one not in found and not is_a_case(one)]
            found |= dict.fromkeys(new)
        return list(found)

    def _not_blocked(self, cases: list[Instance]) -> list[Instance]:
        """Leave out each instance with a head that can always be made true if the others are not.

        That generalises the elimination of blocked clauses. It settles `A ⊑ B ⊔ C` with disjoint
        `B` and `C` for everybody of whom nothing else rules out `C`.
        """
        ahead = {node: None for instance in cases for node in instance.heads}
        for _ in range(_LOOKAHEAD):
            self._with_users(ahead)
            open_ends = {one: [self._open_ends(one, head) for head in one.heads] for one in cases}
            cases = [one for one in cases if [] not in open_ends[one]]
            ahead = {n: None for one in cases for ends in open_ends[one] for n in ends or ()}
        return cases

    def _open_ends(self, instance: Instance, head: Node) -> list[Node] | None:
        """Return a head's consequences whose own are not known yet, or None if one does harm."""
        others = {node for node in instance.heads if node != head}
        false = {node for node in others if self._shared.isdisjoint(self._atoms[node][1])}
        reached, open_ends = [head], []
        for node in reached:
            if node not in self._users:
                open_ends.append(node)
            if len(users := self._users.get(node, ())) > _MAX_FOLLOWED:
                return None
            for body, heads, _, _ in users:
                if false.isdisjoint(body):
                    if len(heads) != 1 or heads[0] in others or len(reached) > _MAX_FOLLOWED:
                        return None
                    reached += heads * (heads[0] not in reached)
        return open_ends

    def _with_users(self, nodes: Iterable[Node]) -> Collection[Node]:
        """Find the instances that have some atoms in their bodies, and return those atoms."""
        wanted = dict.fromkeys(nodes)
        new = [node for node in wanted if node not in self._users]
        self._users |= {node: [] for node in new}
        for signature, rows in self._by_signature(new).items():
            for clause, at in self._bound.users.get(signature, ()):
                for instance in self._of(clause, self._bound.join(clause, (at, rows))):
                    self._users[instance.body[at]].append(instance)
        return wanted

    def _makers(self, nodes: Iterable[Node]) -> dict[Instance, None]:
        found: dict[Instance, None] = {}
        for signature, rows in self._by_signature(nodes).items():
            for clause, head in self._heads.get(signature, ()):
                own = (head, rows)
                if clause.existential:
                    own = (Literal(head.predicate, (X,)), Relation({r[:1] for r in rows.rows}))
                found |= dict.fromkeys(self._of(clause, self._bound.join(clause, None, own)))
        return found

    def _by_signature(self, nodes: Iterable[Node]) -> dict[Signature, Relation]:
        rows = defaultdict(set)
        for signature, row in map(self._atoms.__getitem__, nodes):
            rows[signature].add(row)
        return {signature: Relation(own) for signature, own in rows.items()}

    def _nodes(self, signature: Signature, rows: Iterable[Row]) -> list[int]:
        numbers, listed = self._numbers[signature], list(rows)
        for row in listed:
            if row not in numbers:
                numbers[row] = number = next(self._counter)
                self._atoms[number] = signature, row
        return list(map(numbers.__getitem__, listed))

    def _of(self, clause: DlClause, bindings: Bindings) -> Iterator[Instance]:
        if not bindings.rows:
            return
        bindings.rows.sort()

        def numbered(parts: Sequence[Literal]) -> Iterable[tuple[Node, ...]]:
            columns = [self._nodes(part.signature, bindings.of(part)) for part in parts]
            return zip(*columns, strict=True) if columns else repeat((), len(bindings.rows))

        bodies = numbered(clause.body)
        if any(head.predicate in (MERGE, DOUBT) for head in clause.heads):
            rows = zip(*map(bindings.of, clause.heads), strict=True)
            for body, own in zip(bodies, rows, strict=True):
                yield from self._simplified(clause, body, own)
            return
        are_sound: Iterable[bool] = repeat(clause.is_sound)
        if clause.existential:
            are_sound = (self._bound.first_parent(term) == parent for parent, term in bindings.rows)
        yield from map(Instance, bodies, numbered(clause.heads), repeat(clause), are_sound)

    def _simplified(
        self, clause: DlClause, body: tuple[Node, ...], rows: Sequence[Row]
    ) -> Iterator[Instance]:
        """Yield an instance without its false heads, unless it has a true one."""
        heads = list(zip(clause.heads, rows, strict=True))
        pairs = (row for head, row in heads if head.predicate in (MERGE, ONE_VALUE))
        itself = [first for first, second in pairs if first == second]
        if self._shared.issuperset(itself):
            kept = (self._nodes(h.signature, self._bound.possible(h, [row])) for h, row in heads)
            nodes = tuple({node: None for own in kept for node in own})
            yield Instance(body, nodes, clause, clause.is_sound and not itself)
