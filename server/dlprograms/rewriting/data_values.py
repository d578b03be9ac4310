"""What is known of a data value that the TBox says exists, and does not name.

Such a value is known only by the ranges that it is in, and rules say what follows from each
combination of them. That is all there is to know if the value is free: it can stay out of every
other range that is tested, with enough room to differ from other values. If not, there is a gap.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from dlprograms.ontology.data_points import pieces, points_in
from dlprograms.ontology.data_ranges import Point
from dlprograms.ontology.model import THING as ANY_VALUE
from dlprograms.ontology.model import And, Concept, Role
from dlprograms.rewriting.datalog import (
    CLASH,
    THING,
    Kind,
    Predicate,
    RangeTest,
    Rule,
    X,
    Y,
    denied,
    derived,
    named,
    whole,
    within_a_range,
)
from dlprograms.rewriting.normal_form import EdgeRoles, Existential, Gap, NormalForm, Reason

MAX_COMBINATIONS = 200
"""The most intersections of ranges that are followed for one existential."""
AMPLE = 10_000
"""More values than the assertions and axioms about one individual are taken to use up."""

Extent = frozenset[Point]


def known_within(data_range: Concept) -> Predicate:
    """Return the predicate of the values that an axiom puts in a range."""
    return THING if data_range == ANY_VALUE else within_a_range(derived(1, data_range))


def membership(data_range: Concept, inside: bool) -> Predicate:
    """Return the test of a literal, for being in a range or for being outside it."""
    return Predicate(Kind.TEST, RangeTest(data_range, inside), 1)


def add_unnamed_values(form: NormalForm, edges: EdgeRoles) -> None:
    unnamed = set[Role]().union(*(edges[existential.role] for existential in form.existentials))
    form.gaps += (gap for role, gap in form.matched_values if role in unnamed)
    uses = (*form.filling_ranges.values(), *form.limiting_ranges, *form.tested_ranges)
    data_roles = {use.role for use in uses}
    groups = defaultdict(list)
    for existential in form.existentials:
        if not data_roles.isdisjoint(edges[existential.role]):
            groups[frozenset(edges[existential.role])].append(existential)
    for roles, existentials in groups.items():
        values = _Values(form, roles)
        for existential in existentials:
            values.add(existential)


class _PendingGap(NamedTuple):
    """A gap to record for each axiom that has some existential. `given` is a further premise."""

    affects: tuple[frozenset[Predicate], ...] = ()
    given: Predicate = THING
    conclusions: frozenset[Predicate] = frozenset()


class _Values:
    """The unnamed values at the end of edges that may have these roles."""

    def __init__(self, form: NormalForm, roles: frozenset[Role]) -> None:
        self._form, self._roles = form, roles
        filling = [use.data_range for use in form.filling_ranges.values() if use.role in roles]
        limiting = [use.data_range for use in form.limiting_ranges if use.role in roles]
        tested = [use.data_range for use in form.tested_ranges if use.role in roles]
        ranges = dict.fromkeys([*filling, *limiting, *tested])
        self._sizes = pieces(ranges)
        self._extents = {r: points_in(r, self._sizes) for r in ranges}
        self._extents[ANY_VALUE] = frozenset(self._sizes)
        can_merge = any(functionality.role in roles for functionality in form.functionalities)
        self._narrowing = dict.fromkeys(limiting + filling if can_merge else limiting)
        self._tested = dict.fromkeys(tested)
        self._names = {extent: data_range for data_range, extent in self._extents.items()}
        self._narrower: dict[Concept, list[Concept]] = {}
        self._cases = cache(self._find_cases)

    def add(self, existential: Existential) -> None:
        use = self._form.filling_ranges.get(existential.owner)
        combinations = [use.data_range if use else ANY_VALUE]
        seen, pending = set(combinations), dict[_PendingGap, None]()
        for known in combinations:
            combinations += (new := [found for found in self._follow(known) if found not in seen])
            seen.update(new)
            if self._extents[known]:
                pending.update(dict.fromkeys(self._gaps(existential, self._extents[known])))
            if len(combinations) > MAX_COMBINATIONS:
                pending[_PendingGap()] = None
                break
        self._form.gaps += (
            Gap(axiom, Reason.DATA_VALUE, affects, (existential.owner, given), conclusions)
            for axiom in self._form.sources[existential.owner]
            for affects, given, conclusions in pending
        )

    def _follow(self, known: Concept) -> list[Concept]:
        """Add the rules for a value in a range, and return the ranges that it may narrow to."""
        if known in self._narrower:
            return self._narrower[known]
        extent, rules, within = self._extents[known], self._form.rules, known_within(known)(X)
        narrower: dict[Concept, None] = {}
        if not extent:
            rules.append(Rule(CLASH(), (within,)))
        for tested in self._tested:
            if tested != known and extent and extent <= self._extents[tested]:
                rules.append(Rule(known_within(tested)(X), (within,)))
        for other in self._narrowing:
            both, body = extent & self._extents[other], (within, known_within(other)(X))
            if both == extent:
                continue
            if not both:
                rules.append(Rule(CLASH(), body))
            elif both == self._extents[other]:
                narrower[other] = None
            else:
                meet = self._names.setdefault(both, And((known, other)))
                self._extents[meet], narrower[meet] = both, None
                rules.append(Rule(known_within(meet)(X), body))
        return self._narrower.setdefault(known, list(narrower))

    def _gaps(self, existential: Existential, extent: Extent) -> Iterator[_PendingGap]:
        open_tests, cases = self._cases(extent)
        if frozenset() not in cases:
            passed_somehow = frozenset(map(known_within, open_tests))
            yield _PendingGap(tuple(sorted(cases, key=repr)), conclusions=passed_somehow)
        yield from self._gaps_for_few_values(
            existential, cases.get(frozenset(), min(cases.values()))
        )

    def _find_cases(self, extent: Extent) -> tuple[list[Concept], Counter[frozenset[Predicate]]]:
        """Return the tests that a value may fail, and how many values pass each set of them."""
        open_tests = [tested for tested in self._tested if not extent <= self._extents[tested]]
        passed: dict[Point, list[Predicate]] = {point: [] for point in extent}
        for tested in open_tests:
            test = membership(tested, inside=True)
            for point in extent & self._extents[tested]:
                passed[point].append(test)
        cases: Counter[frozenset[Predicate]] = Counter()
        for point, tests in passed.items():
            cases[frozenset(tests)] += int(min(self._sizes[point], 2 * AMPLE))
        return open_tests, cases

    def _gaps_for_few_values(self, existential: Existential, room: int) -> Iterator[_PendingGap]:
        """Yield the gaps for an unnamed value with so little room that it may equal a literal."""
        form, (owner, _, filler) = self._form, existential
        needed = form.demands[owner].number
        if room >= needed + AMPLE:
            return
        is_kept_apart = any(role in self._roles for pair in form.disjoint_roles for role in pair)
        is_kept_apart |= not self._roles.isdisjoint(form.key_roles)
        is_marked = filler != THING and owner not in form.filling_ranges
        if room < needed or is_kept_apart or is_marked:
            yield _PendingGap()
            return
        for name in sorted(role.name for role in self._roles):
            yield _PendingGap(given=denied(name, 2))
            if room == needed:
                yield _PendingGap((frozenset({self._whole(named(name, 2))}),))

    def _whole(self, role: Predicate) -> Predicate:
        """Return the predicate on which only a question about the role's own pairs depends."""
        if role not in self._form.wholes:
            self._form.wholes[role] = whole(role)
            self._form.rules.append(Rule(whole(role)(X, Y), (role(X, Y),)))
        return whole(role)
