"""The rules that are needed only because some individuals have no name.

Saturation looks at one unnamed individual and its parent at a time. Whatever spans more than that
one edge is broken down here: paths along transitive and chained roles, and the merging of two
neighbours by a functional role. What cannot be broken down is recorded as a gap.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import product

from dlprograms.ontology.model import Axiom, Role, SubPropertyOf
from dlprograms.rewriting.data_values import add_unnamed_values
from dlprograms.rewriting.datalog import (
    CLASH,
    FRESH,
    THING,
    Predicate,
    Rule,
    X,
    Y,
    derived,
    edge,
    named,
    whole_edge,
)
from dlprograms.rewriting.normal_form import UNNAMED_EDGE, Existential, Gap, NormalForm, Reason
from dlprograms.rewriting.paths import detour_rules, nominal_rules, path_rules, step_rule
from dlprograms.rewriting.roles import Automaton, RoleHierarchy

EdgeRoles = dict[Role, set[Role]]
"""For each role that makes edges, the roles that such an edge may come to have."""


def complete(
    form: NormalForm,
    hierarchy: RoleHierarchy,
    inclusions: list[SubPropertyOf],
    steps: Iterable[tuple[Predicate, Role, Predicate]],
) -> None:
    """Add the rules for each step `∃role.filler ⊑ head`, and those for unnamed individuals."""
    for head, role, filler in steps:
        form.rules += _step_rules(head, role, filler, hierarchy)
    counting = [(f.neighbour, f.axiom) for f in form.functionalities]
    for predicate, axiom in (*counting, *((p, axiom) for p, _, axiom in form.counters)):
        form.gaps.append(_gap(axiom, Reason.BLANK_NODES, predicate, UNNAMED_EDGE))
    if not form.existentials:
        return
    edges = _edge_roles(form, hierarchy)
    tree_edges = [edges[role] for role in {existential.role for existential in form.existentials}]
    for role in sorted(hierarchy.composite):
        if not role.inverted:
            automaton = hierarchy.automaton(role)
            form.rules += detour_rules(role, automaton, tree_edges)
            touched = {value for via, value in form.value_roles if _meets(edges[via], automaton)}
            form.rules += nominal_rules(role, automaton, touched)
    form.gaps += _irregular(hierarchy, inclusions)
    form.gaps += _beyond_one_edge(form, hierarchy, edges)
    add_unnamed_values(form, edges)
    _add_merges(form, edges)


def _step_rules(
    head: Predicate, role: Role, filler: Predicate, hierarchy: RoleHierarchy
) -> Iterator[Rule]:
    if role not in hierarchy.composite:
        yield step_rule(head, role, filler)
        return
    yield from path_rules(head, role, filler, hierarchy.automaton(role))
    if not hierarchy.automaton(role).exact:
        yield Rule(head(X), (whole_edge(role, X, Y), *step_rule(head, role, filler).body[1:]))


def _meets(roles: set[Role], automaton: Automaton) -> bool:
    return any(role in roles or role.inverse in roles for _, role, _ in automaton.steps)


def _inverses(roles: Iterable[Role]) -> set[Role]:
    return {role.inverse for role in roles}


def _edge_roles(form: NormalForm, hierarchy: RoleHierarchy) -> EdgeRoles:
    """An upper bound. A functional role can merge an unnamed individual's edge into another."""
    makers = {existential.role for existential in form.existentials}
    others = form.self_roles | {role for role, _ in form.value_roles}
    edges = {role: hierarchy.above(role) for role in makers | others}
    functional = {functionality.role for functionality in form.functionalities}
    size = 0
    while size != (size := sum(map(len, edges.values()))):
        for role in functional:
            merged = set[Role]().union(*(edges[m] for m in makers if role in edges[m]))
            for roles in edges.values():
                roles |= merged if role in roles else set()
                roles |= _inverses(merged) if role.inverse in roles else set()
    return edges


def _add_merges(form: NormalForm, edges: EdgeRoles) -> None:
    """If an unnamed successor is the only neighbour allowed, then any neighbour is that one."""
    by_role = defaultdict(list)
    for functionality in form.functionalities:
        by_role[functionality.role].append(functionality)
    for existential in list(form.existentials):
        owner, role, filler = existential
        rivals = [f for above in sorted(edges[role]) for f in by_role.get(above, ())]
        if not rivals:
            continue
        # A role of its own tells this successor from the others.
        own = Role(f"{FRESH}{owner.name}")
        form.existentials[Existential(owner, own, filler)] = form.existentials.pop(existential)
        form.rules.append(Rule(edge(role, X, Y), (edge(own, X, Y),)))
        for neighbour, *_ in rivals:
            taken = derived(1, "taken", owner, neighbour)
            form.rules.append(Rule(taken(X), (edge(own, X, Y), neighbour(X, Y))))
            heads = [edge(role, X, Y)] + ([] if filler == THING else [filler(Y)])
            form.rules += [Rule(head, (taken(X), neighbour(X, Y))) for head in heads]


def _gap(axiom: Axiom, reason: Reason, affected: Predicate, *premises: Predicate) -> Gap:
    return Gap(axiom, reason, (frozenset({affected}),), premises)


def _irregular(hierarchy: RoleHierarchy, inclusions: list[SubPropertyOf]) -> Iterator[Gap]:
    for axiom in inclusions:
        if axiom.sup in hierarchy.composite and not hierarchy.automaton(axiom.sup).exact:
            yield _gap(axiom, Reason.IRREGULAR, named(axiom.sup.name, 2))


def _beyond_one_edge(form: NormalForm, hierarchy: RoleHierarchy, edges: EdgeRoles) -> Iterator[Gap]:
    down = set[Role]().union(*(edges[existential.role] for existential in form.existentials))
    to_self = set[Role]().union(*(edges[role] for role in form.self_roles))
    to_self |= _inverses(to_self)
    to_value = set[Role]().union(*(edges[role] for role, _ in form.value_roles))
    touching = down | to_value | _inverses(down | to_value)

    for predicate, role, axiom in form.simple_uses:
        if role in hierarchy.composite:
            yield _gap(axiom, Reason.NOT_SIMPLE, predicate)
    for predicate, role, axiom in form.counters:
        if role in touching or role in hierarchy.composite:
            yield _gap(axiom, Reason.COUNTS_UNNAMED, predicate)
    for (owner, role, axiom), functionality in product(form.several, form.functionalities):
        if functionality.role in edges[role]:
            yield _gap(axiom, Reason.COUNTS_UNNAMED, CLASH, owner)
    for neighbour, role, axiom in form.functionalities:
        # An unnamed individual can be forced to be its parent, or a named individual.
        ways = [role.inverse in down, role in to_self, role in to_value]
        if sum(ways) > 1 or role.inverse in to_value:
            yield _gap(axiom, Reason.MERGES_UNNAMED, neighbour)
