"""What the clauses can tell of data values, named and unnamed."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache

from dlprograms.cases.disjunctive_clauses import DOUBT, UNNAMED, DlClause, Test, atom
from dlprograms.cases.terms import LITERAL, UNNAMED_VALUE, existential_of, value_of
from dlprograms.ontology.data_points import pieces, points_in
from dlprograms.ontology.data_ranges import contains, is_testable
from dlprograms.ontology.literals import is_opaque
from dlprograms.ontology.model import NOTHING, THING, And, Concept, Literal


def is_known(data_range: Concept) -> bool:
    """Return whether a literal that may lie in a range does."""
    return data_range in (THING, NOTHING) or is_testable(data_range)


class DataValues:
    def __init__(self) -> None:
        self.ranges: dict[str, Concept] = {}
        """For each existential on a data property, the range of its values."""
        self._size = cache(_size)

    def may_lie_in(self, data_range: Concept, variable: str) -> Test:
        return Test(lambda row: self.may_be_in(data_range, row[0]), (variable,))

    def may_be_in(self, data_range: Concept, term: str) -> bool:
        """Return whether a value may lie in a range. The slices' tests decide for a known one."""
        if data_range in (THING, NOTHING):
            return data_range != NOTHING
        if term[0] == LITERAL:
            literal = value_of(term)
            assert isinstance(literal, Literal)
            is_inside = contains(data_range, literal)
            return not is_known(data_range) if is_inside is None else is_inside
        if not is_known(data_range):
            return True
        own = self.ranges[existential_of(term)] if term[0] == UNNAMED_VALUE else THING
        is_narrower = own not in (THING, NOTHING) and is_known(own)
        return self._size(And((own, data_range)) if is_narrower else data_range) > 0

    def may_lack(self, number: int, data_range: Concept) -> bool:
        """Return whether a range may have fewer values than that."""
        if data_range in (THING, NOTHING) or not is_known(data_range):
            return data_range != THING
        return self._size(data_range) < number


def has_known_value(variable: str) -> Test:
    """Return the test that leaves out opaque literals, which are not known to differ."""
    return Test(lambda row: row[0][0] != LITERAL or not is_opaque(value_of(row[0])), (variable,))


def _size(data_range: Concept) -> float:
    sizes = pieces([data_range])
    return sum(sizes[point] for point in points_in(data_range, sizes))


def matching_unnamed_values(clause: DlClause, variable: str) -> Iterator[DlClause]:
    """Yield a clause that joins on a data value, and its variants for unnamed values.

    An unnamed value may be equal to any other, so those variants do not join on it.
    """
    yield clause
    body, names = [], list[str]()
    for part in clause.body:
        if variable in part.terms:
            names.append(f"{variable}{'_' * len(names)}")
            part = part._replace(terms=tuple(names[-1] if t == variable else t for t in part.terms))
        body.append(part)
    heads = (*clause.heads, *(atom(DOUBT, name) for name in names))
    for name in names if len(names) > 1 else ():
        yield replace(clause, body=(*body, atom(UNNAMED, name)), heads=heads, is_sound=False)
