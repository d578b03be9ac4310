"""Functional roles and `min n`, where some of the neighbours have no name.

Named individuals are distinct, so rules can count them. An unnamed one could be anybody. Two
things are known of it all the same: it is any neighbour that a functional role also leads to, and
it differs from the others that one `min n` asks for. Whatever else may matter is a gap.
"""

from collections import defaultdict
from collections.abc import Iterator
from itertools import chain

from dlprograms.ontology.model import Axiom, Role, SubPropertyOf, is_unnamed
from dlprograms.rewriting.datalog import CLASH, FRESH, THING, Predicate, Rule, X, Y, derived, edge
from dlprograms.rewriting.normal_form import (
    UNNAMED_INDIVIDUAL,
    Count,
    EdgeRoles,
    Existential,
    Functionality,
    Gap,
    NormalForm,
    Reason,
    unnamed_neighbour,
)


def add_blank_node_gaps(form: NormalForm, inclusions: list[SubPropertyOf]) -> None:
    """The ABox's unnamed individuals are never counted. That matters where a role leads to one."""
    uses: list[tuple[Predicate, Role, Axiom]] = [one[:3] for one in form.functionalities]
    uses += [(counter.predicate, counter.role, counter.axiom) for counter in form.counters]
    for predicate, role, axiom in uses:
        premise = unnamed_neighbour(role)
        form.gaps.append(Gap.in_deriving(predicate, axiom, Reason.BLANK_NODES, premise))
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
    """The rules and gaps for the individuals that existentials make."""
    form.gaps += _gaps(form, edges)
    functionalities = defaultdict(list)
    for functionality in form.functionalities:
        functionalities[functionality.role].append(functionality)
    for existential in list(form.existentials):
        owner, role, filler = existential
        # A role of its own tells this successor from the others.
        own = Role(f"{FRESH}{owner.name}")
        rivals = [rival for above in sorted(edges[role]) for rival in functionalities[above]]
        if form.demands[owner].number > 1:
            rules = list(_counts(form, owner, own, rivals, edges[role]))
        else:
            sure = _widest(form, [one for one in rivals if _always_counts(form, one, role)])
            form.rules += (rule for one in sure for rule in _merges(existential, owner, one))
            form.functional_above[owner] = frozenset(one.role for one in sure)
            others = (one for one in rivals if not any(_covers(form, s, one) for s in sure))
            rules = [rule for one in others for rule in _may_merge(existential, own, one)]
        if rules:
            form.existentials[Existential(owner, own, filler)] = form.existentials.pop(existential)
            form.rules += [Rule(edge(role, X, Y), (edge(own, X, Y),)), *rules]


def _always_counts(form: NormalForm, functionality: Functionality, role: Role) -> bool:
    """Whether every successor along a role is the one neighbour that is allowed."""
    return functionality.is_global and functionality.role in form.hierarchy.above(role)


def _covers(form: NormalForm, wide: Functionality, narrow: Functionality) -> bool:
    """Whether a functional role has every neighbour that another restriction counts."""
    return wide.role in form.hierarchy.above(narrow.role)


def _widest(form: NormalForm, functionalities: list[Functionality]) -> list[Functionality]:
    """Leave out the functional roles below others, which would merge the same successors again."""
    kept: list[Functionality] = []
    for one in functionalities:
        if not any(_covers(form, other, one) for other in kept):
            kept = [*(other for other in kept if not _covers(form, one, other)), one]
    return kept


def _may_merge(existential: Existential, own: Role, rival: Functionality) -> Iterator[Rule]:
    """The rules for a restriction that counts an unnamed successor only in some cases."""
    taken = derived(1, "taken", existential.owner, rival.neighbour)
    yield Rule(taken(X), (edge(own, X, Y), rival.neighbour(X, Y)))
    yield from _merges(existential, taken, rival)


def _merges(existential: Existential, taken: Predicate, rival: Functionality) -> Iterator[Rule]:
    """Where an unnamed successor has `taken` the only place, any neighbour is that successor."""
    _, role, filler = existential
    for head in [edge(role, X, Y)] + ([] if filler == THING else [filler(Y)]):
        yield Rule(head, (taken(X), rival.neighbour(X, Y)))
    yield _passes_on(rival.role.inverse, role.inverse)


def _counts(
    form: NormalForm, owner: Predicate, own: Role, rivals: list[Functionality], roles: set[Role]
) -> Iterator[Rule]:
    """The successors that `min n` makes are alike, so if one of them is counted then n are."""
    for rival in rivals:
        yield Rule(CLASH(), (edge(own, X, Y), rival.neighbour(X, Y)))
    for counter, counted in form.counters.items():
        if counter.role in roles and counter.number <= form.demands[owner].number:
            yield Rule(counter.predicate(X), (edge(own, X, Y), counted(X, Y)))


def _gaps(form: NormalForm, edges: EdgeRoles) -> Iterator[Gap]:
    makers = defaultdict(list)
    for demand in form.demands.values():
        for role in edges[demand.role]:
            makers[role].append(demand)
    to_self = set[Role]().union(*(edges[role] for role in form.self_roles))
    to_value = set[Role]().union(*(edges[role] for role, _ in form.value_roles))

    def reaches_afar(role: Role) -> bool:
        """Whether its neighbours can include an unnamed individual besides their own successors."""
        ways = [role.inverse in makers, bool({role, role.inverse} & to_self), role in to_value]
        return sum(ways) > 1 or role.inverse in to_value

    for counter in form.counters:
        is_settled = all(_is_harmless(demand, counter) for demand in makers.get(counter.role, ()))
        if not is_settled or reaches_afar(counter.role):
            yield Gap.in_deriving(counter.predicate, counter.axiom, Reason.COUNTS_UNNAMED)
    for neighbour, role, axiom, _ in form.functionalities:
        if reaches_afar(role):
            yield Gap.in_deriving(neighbour, axiom, Reason.MERGES_UNNAMED)


def _is_harmless(demand: Count, counter: Count) -> bool:
    """Whether its successors never have to be added to other neighbours to reach the count.

    Either they reach it by themselves, or the counted neighbours can serve in their place.
    """
    is_alike = (demand.role, demand.filler) == (counter.role, counter.filler)
    return demand.number >= counter.number or is_alike
