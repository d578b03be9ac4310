"""The parts of an ABox that no instance of a clause joins, going by an upper bound.

HermiT's time grows faster than the ABox does, so each part is put to it alone. Without nominals
these are the connected parts. A nominal joins two parts only if one of them can tell the other
something about it.
"""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Set
from functools import cache

from dlprograms.algorithms.union_find import UnionFind
from dlprograms.cases.disjunctive_clauses import DlClause
from dlprograms.cases.terms import LITERAL, root_of
from dlprograms.cases.upper_bound import UpperBound
from dlprograms.solving.clauses import Literal, Row, Signature, is_variable

SHARED = ""
"""Stands for the nominals and the literals, which any part may mention."""


def independent_parts(
    bound: UpperBound, nominals: Set[str], stated: Mapping[Signature, Collection[Row]]
) -> dict[str, str]:
    """Return, for the terms that are joined to others and for `SHARED`, one name for each part.

    `stated` are the atoms of assertions and inputs. Raises OutOfEffortError.
    """
    owner = cache(lambda term: owner_of(term, nominals))
    known: dict[Signature, set[Row]] = defaultdict(set, {s: set(r) for s, r in stated.items()})
    for clause in bound.clauses:
        if not clause.body and len(clause.heads) == 1:
            known[clause.heads[0].signature].add(clause.heads[0].terms)

    def joined(clause: DlClause) -> Iterator[set[str]]:
        bindings = bound.join(clause)
        if not bindings.rows:
            return
        columns = (map(owner, column) for column in zip(*bindings.rows, strict=True))
        owners = list(zip(*columns, strict=True))
        distinct = set(owners)
        yield from ({*own} - {SHARED} for own in distinct)
        has_shared = any(SHARED in own for own in distinct)
        for part in (p for p in (*clause.body, *clause.heads) if has_shared or not p.terms):
            rows = {row for row in set(bindings.of(part)) if set(map(owner, row)) <= {SHARED}}
            # A part may read what is stated of a nominal. Anything else about one is a channel.
            is_head = part in clause.heads
            rows = set(bound.possible(part, rows)) if is_head else rows - known[part.signature]
            pairs = zip(bindings.of(part), owners, strict=True) if rows else ()
            yield from ({SHARED, *own} for own in {own for row, own in pairs if row in rows})

    joining = (clause for clause in bound.clauses if not _is_about_one(clause, nominals))
    parts = UnionFind(owners for clause in joining for owners in joined(clause))
    parts.union([SHARED])
    names: dict[str, str] = {}
    for part in parts.sets():
        names |= dict.fromkeys(part, min(part))
    return names


def owner_of(term: str, nominals: Set[str]) -> str:
    """Return the individual of the ABox that a term is or lies below, or else `SHARED`."""
    root = root_of(term)
    return SHARED if root in nominals or root[0] == LITERAL else root


def _is_about_one(clause: DlClause, nominals: Set[str]) -> bool:
    """Return whether each atom of a clause is about one variable, or one and its successor."""
    parts: tuple[Literal, ...] = (*clause.body, *clause.heads)
    terms = {term for part in parts for term in part.terms}
    variables = set(filter(is_variable, terms))
    constants = {owner_of(term, nominals) for term in terms - variables}
    is_about_one = len(variables) == 1 and all(variables <= set(part.terms) for part in parts)
    return bool(clause.existential) or (is_about_one and constants <= {SHARED})
