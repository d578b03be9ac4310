"""Functional roles and `min n`, where some of the neighbours have no name.

Named individuals are distinct, so rules can count them. An unnamed one could be anybody. Two
things are known of it all the same: it is any neighbour that a functional role also leads to, and
it differs from the others that one `min n` asks for. Whatever else may matter is a gap.
"""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache, partial
from itertools import chain
from typing import NamedTuple

from dlprograms.ontology.model import Role, SubPropertyOf, is_unnamed
from dlprograms.rewriting.datalog import (
    CLASH,
    FRESH,
    THING,
    Atom,
    Predicate,
    Rule,
    X,
    Y,
    derived,
    edge,
)
from dlprograms.rewriting.normal_form import (
    UNNAMED_INDIVIDUAL,
    Count,
    EdgeRoles,
    Existential,
    Functionality,
    NormalForm,
    Reason,
    Schema,
    unnamed_neighbour,
)


def add_blank_node_gaps(form: NormalForm, inclusions: list[SubPropertyOf]) -> None:
    """Add a gap for each number restriction whose role may lead to a blank node.

    Blank nodes are never counted, since one could be any other individual.
    """
    uses = {one.neighbour: one.role for one in form.functionalities}
    uses |= {counter.predicate: counter.role for counter in form.counters}
    for predicate, role in uses.items():
        form.add_gaps(predicate, Reason.BLANK_NODES, unnamed_neighbour(role))
    if uses:
        form.rules += list(_leading_to_blank_nodes(form, inclusions))


def _leading_to_blank_nodes(form: NormalForm, inclusions: list[SubPropertyOf]) -> Iterator[Rule]:
    for axiom in inclusions:
        yield _passes_on(axiom.chain[-1], axiom.sup)
        yield _passes_on(axiom.chain[0].inverse, axiom.sup.inverse)
    roles = [*form.self_roles, *(role for role, value in form.value_roles if is_unnamed(value))]
    roles += [role.inverse for role in chain(form.self_roles, dict(form.value_roles.keys()))]
    for role in roles:
        yield Rule(unnamed_neighbour(role)(), (UNNAMED_INDIVIDUAL(),))
    if any(is_unnamed(t) for rule in form.rules for t in rule.head.terms if isinstance(t, str)):
        yield Rule(UNNAMED_INDIVIDUAL())


def _passes_on(sub: Role, sup: Role) -> Rule:
    return Rule(unnamed_neighbour(sup)(), (unnamed_neighbour(sub)(),))


def add_unnamed_neighbours(form: NormalForm, edges: EdgeRoles) -> None:
    """Add the rules and gaps for the individuals that existentials make."""
    _add_gaps(form, edges)
    neighbours = _Neighbours(form, edges)
    for existential in list(form.existentials):
        if (number := form.demands[existential.owner].number) > 1:
            neighbours.count(existential, number)
        else:
            neighbours.merge(existential)


class _AtMostOnes(NamedTuple):
    """The at-most-one restrictions that can merge a role's successor with another neighbour."""

    sure: list[Functionality]
    """The restrictions that count every successor."""
    others: list[Functionality]
    counted: list[Predicate]
    """For the outline, one predicate per role for the neighbours that `others` count."""


class _Neighbours:
    """Adds the rules for existentials that meet number restrictions, linearly many in both."""

    def __init__(self, form: NormalForm, edges: EdgeRoles) -> None:
        self._form, self._edges = form, edges
        self._functionalities: dict[Role, list[Functionality]] = defaultdict(list)
        self._counters: dict[Role, list[Count]] = defaultdict(list)
        for one in form.functionalities:
            self._functionalities[one.role].append(one)
            form.outline.append(Rule(_counted(one.role)(X, Y), (one.neighbour(X, Y),)))
        for counter in form.counters:
            self._counters[counter.role].append(counter)
        self._at_most_ones, self._several = cache(self._add_at_most_ones), cache(self._add_several)

    def merge(self, existential: Existential) -> None:
        form, (owner, role, _) = self._form, existential
        sure, others, counted = self._at_most_ones(role)
        form.functional_above[owner] = frozenset(one.role for one in sure)
        form.rules += (rule for one in sure for rule in _merges(existential, owner, one.neighbour))
        if others:
            own = self._set_apart(existential)
            for rule in (
                r for neighbour in counted for r in _merges(existential, owner, neighbour)
            ):
                form.outline.append(Rule(rule.head, (*rule.body, edge(own, X, Y))))
            schema = Schema(owner, partial(_possible_merges, existential, own, others))
            form.schemas[schema] = [atom.predicate for atom in _merged(existential)]

    def count(self, existential: Existential, number: int) -> None:
        """Add the rules for the successors of `min n`. They are alike, so all count if one does."""
        roles = self._edges[existential.role] & {*self._functionalities, *self._counters}
        if roles:
            own = edge(self._set_apart(existential), X, Y)
            self._form.rules += (
                Rule(self._several(r, number)(X, Y), (own,)) for r in sorted(roles)
            )

    def _set_apart(self, existential: Existential) -> Role:
        """Give a successor a role of its own, which tells it from the others."""
        form, (owner, role, filler) = self._form, existential
        own = Role(f"{FRESH}{owner.name}")
        form.existentials[Existential(owner, own, filler)] = form.existentials.pop(existential)
        form.rules.append(Rule(edge(role, X, Y), (edge(own, X, Y),)))
        return own

    def _add_at_most_ones(self, role: Role) -> _AtMostOnes:
        form, roles = self._form, sorted(self._edges[role] & self._functionalities.keys())
        limits = [limit for above in roles for limit in self._functionalities[above]]
        sure = _widest(form, [one for one in limits if _always_counts(form, one, role)])
        others = [one for one in limits if not any(_covers(form, wide, one) for wide in sure)]
        merging = dict.fromkeys(one.role for one in (*sure, *others))
        form.rules += (_passes_on(above.inverse, role.inverse) for above in merging)
        return _AtMostOnes(sure, others, list({_counted(one.role): None for one in others}))

    def _add_several(self, role: Role, number: int) -> Predicate:
        """Return the predicate of the successors of which there are so many along a role."""
        several, form = derived(2, "several", role, number), self._form
        for limit in self._functionalities.get(role, ()):
            form.rules.append(Rule(CLASH(), (several(X, Y), limit.neighbour(X, Y))))
        for counter in self._counters.get(role, ()):
            if counter.number <= number:
                body = (several(X, Y), form.counters[counter](X, Y))
                form.rules.append(Rule(counter.predicate(X), body))
        return several


def _counted(role: Role) -> Predicate:
    return derived(2, "counted", role)


def _always_counts(form: NormalForm, functionality: Functionality, role: Role) -> bool:
    """Return whether every successor along a role is the one neighbour that is allowed."""
    return functionality.is_global and functionality.role in form.hierarchy.above(role)


def _covers(form: NormalForm, wide: Functionality, narrow: Functionality) -> bool:
    """Return whether a functional role has every neighbour that another restriction counts."""
    return wide.role in form.hierarchy.above(narrow.role)


def _widest(form: NormalForm, functionalities: list[Functionality]) -> list[Functionality]:
    """Leave out the functional roles below others, which would merge the same successors again."""
    kept: list[Functionality] = []
    for one in functionalities:
        if not any(_covers(form, other, one) for other in kept):
            kept = [*(other for other in kept if not _covers(form, one, other)), one]
    return kept


def _possible_merges(
    existential: Existential, own: Role, limits: list[Functionality]
) -> Iterator[Rule]:
    """Yield the rules for the restrictions that count an unnamed successor only in some cases."""
    for limit in limits:
        taken = derived(1, "taken", existential.owner, limit.neighbour)
        yield Rule(taken(X), (edge(own, X, Y), limit.neighbour(X, Y)))
        yield from _merges(existential, taken, limit.neighbour)


def _merges(existential: Existential, taken: Predicate, neighbour: Predicate) -> Iterator[Rule]:
    """Return the rules that make any neighbour the successor that has `taken` the only place."""
    return (Rule(head, (taken(X), neighbour(X, Y))) for head in _merged(existential))


def _merged(existential: Existential) -> list[Atom]:
    """Return what holds of a neighbour Y that is an existential's successor."""
    _, role, filler = existential
    return [edge(role, X, Y)] + ([] if filler == THING else [filler(Y)])


def _add_gaps(form: NormalForm, edges: EdgeRoles) -> None:
    makers = defaultdict(list)
    for demand in form.demands.values():
        for role in edges[demand.role]:
            makers[role].append(demand)
    to_self = set[Role]().union(*(edges[role] for role in form.self_roles))
    to_value = set[Role]().union(*(edges[role] for role, _ in form.value_roles))

    def reaches_others(role: Role) -> bool:
        """Return whether a role may lead to unnamed individuals other than one's own successors."""
        ways = [role.inverse in makers, bool({role, role.inverse} & to_self), role in to_value]
        return sum(ways) > 1 or role.inverse in to_value

    for counter in form.counters:
        is_settled = all(
            _needs_no_adding_up(demand, counter) for demand in makers.get(counter.role, ())
        )
        if not is_settled or reaches_others(counter.role):
            form.add_gaps(counter.predicate, Reason.COUNTS_UNNAMED)
    for neighbour, role, _ in form.functionalities:
        if reaches_others(role):
            form.add_gaps(neighbour, Reason.MERGES_UNNAMED)


def _needs_no_adding_up(demand: Count, counter: Count) -> bool:
    """Return whether an existential's successors need never be added to other neighbours.

    Either they reach the count by themselves, or the counted neighbours can serve in their place.
    """
    is_alike = (demand.role, demand.filler) == (counter.role, counter.filler)
    return demand.number >= counter.number or is_alike
