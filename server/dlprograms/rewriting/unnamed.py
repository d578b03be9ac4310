"""The rules that are needed only because some individuals have no name.

Saturation looks at one unnamed individual and its parent at a time. Whatever spans more than that
one edge is broken down first, and what cannot be broken down is recorded as a gap.
"""

from collections.abc import Iterable, Iterator
from itertools import product

from dlprograms.ontology.model import Role, SubPropertyOf
from dlprograms.rewriting.counting import add_blank_node_gaps, add_unnamed_neighbours
from dlprograms.rewriting.data_values import add_unnamed_values
from dlprograms.rewriting.datalog import CLASH, Predicate, Rule, X, Y, derived, edge
from dlprograms.rewriting.normal_form import EdgeRoles, NormalForm, Reason
from dlprograms.rewriting.paths.walks import Walk, step_rule


def complete(
    form: NormalForm,
    inclusions: list[SubPropertyOf],
    steps: Iterable[tuple[Predicate, Role, Predicate]],
) -> None:
    """Add the rules for each step `∃role.filler ⊑ head`, and those for unnamed individuals."""
    for head, role, filler in steps:
        if role in form.hierarchy.composite:
            form.walks.append(Walk(filler, role.inverse, head))
        else:
            form.rules.append(step_rule(head, role, filler))
    add_blank_node_gaps(form, inclusions)
    if not form.existentials:
        # Among named individuals alone, a restricted role need not be simple.
        form.gaps = [gap for gap in form.gaps if gap.reason is not Reason.NOT_SIMPLE]
        return
    edges = _edge_roles(form)
    form.rules += _parents_as_values(form, edges)
    form.rules += _linked_values(form, edges)
    add_unnamed_values(form, edges)
    add_unnamed_neighbours(form, edges)


def _edge_roles(form: NormalForm) -> EdgeRoles:
    """Return an upper bound on the roles that each kind of edge can come to have.

    A functional role can merge an unnamed individual's edge into another.
    """
    makers = {existential.role for existential in form.existentials}
    others = form.self_roles | {role for role, _ in form.value_roles}
    edges = {role: set(form.hierarchy.above(role)) for role in makers | others}
    functional = {functionality.role for functionality in form.functionalities}
    # A restriction on a subrole merges nothing that the one on its superrole could not.
    above = form.hierarchy.above
    functional -= {r for r in functional for wide in functional & above(r) if r not in above(wide)}
    size = 0
    while size != (size := sum(map(len, edges.values()))):
        for role in functional:
            merged = set[Role]().union(*(edges[m] for m in makers if role in edges[m]))
            for roles in edges.values():
                roles |= merged if role in roles else set()
                roles |= {above.inverse for above in merged} if role.inverse in roles else set()
    return edges


def _linked_values(form: NormalForm, edges: EdgeRoles) -> Iterator[Rule]:
    """Yield the clashes of disjoint roles whose `value` edges end in two linked names."""

    def values(role: Role) -> list[str]:
        return [v for via, v in form.value_roles if isinstance(v, str) and role in edges[via]]

    for r, s in form.disjoint_roles:
        for one, other in ((r, s), (r.inverse, s.inverse)):
            for first, second in product(values(one), values(other)):
                if first != second:
                    is_first = derived(1, "is", first)
                    yield Rule(is_first(first))
                    both = (edge(one, X, first), edge(other, X, second))
                    yield Rule(CLASH(), (*both, is_first(second)))


def _parents_as_values(form: NormalForm, edges: EdgeRoles) -> Iterator[Rule]:
    """Yield the clashes of disjoint roles where a `value` edge ends at an individual's parent."""
    down = set[Role]().union(*(edges[existential.role] for existential in form.existentials))
    pairs = {pair for r, s in form.disjoint_roles for pair in ((r, s), (s, r))}
    for up, beside in sorted(pairs | {(r.inverse, s.inverse) for r, s in pairs}):
        for via, value in form.value_roles:
            if up.inverse in down and beside in edges[via]:
                is_value = derived(1, "is", value)
                yield Rule(is_value(value))
                yield Rule(CLASH(), (edge(up, X, Y), is_value(Y), edge(beside, X, value)))
