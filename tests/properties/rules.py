"""Random DL-atoms and safe rules.

Rules derive `p/1`, `q/1`, their strong negations and `link/2`, and the same predicates feed the
DL-atoms, so recursion through the ontology is common. `dom/1` is the guard that makes a rule
safe when nothing else binds a variable.
"""

from hypothesis import strategies as st

from oracle.concepts import Not
from oracle.ontologies import Axiom
from oracle.programs import Atom, DLAtom, Input, RoleQuery, Rule, is_variable
from properties.logics import named_roles, names, rarely, weighted

_operators = st.sampled_from(["+=", "+=", "+=", "-="])
_inputs = weighted(
    (3, st.builds(Input, names.map(str), _operators, st.sampled_from("pq"))),
    (1, st.builds(Input, named_roles.map(str), _operators, st.just("link"))),
)
input_lists = weighted(
    (2, st.just(())),
    (3, st.tuples(_inputs)),
    (1, st.lists(_inputs, min_size=2, max_size=3, unique=True).map(tuple)),
)


def dl_atoms(logic, first, second):
    """DL-atoms of every kind of query, whose arguments come from two strategies for terms."""
    concepts = weighted(
        (6, names), (2, st.builds(Not, names)), (2, logic.left), (1, st.builds(Not, logic.right))
    )
    roles = st.builds(RoleQuery, named_roles.map(str), st.sampled_from([True, True, False]))
    axioms = weighted(
        (1, st.builds(Axiom, logic.right, st.just("subClassOf"), logic.left)),
        (1, st.builds(Axiom, names, st.just("disjointWith"), logic.right)),
    )
    return weighted(
        (8, st.builds(DLAtom, input_lists, concepts, st.tuples(first))),
        (3, st.builds(DLAtom, input_lists, roles, st.tuples(first, second))),
        (1, st.builds(DLAtom, input_lists, axioms)),
    )


def terms(constants):
    """Strategies for a first argument, mostly `X`, and for a second, mostly `Y`."""
    return (
        st.sampled_from(["X"] * 12 + ["Y", *constants]),
        st.sampled_from(["Y"] * 4 + ["X", *constants]),
    )


def unary_atoms(term):
    return st.builds(Atom, st.sampled_from(["p", "q"] * 5 + ["-p", "-q"]), st.tuples(term))


def input_facts(constants):
    constant = st.sampled_from(constants)
    links = st.builds(Atom, st.just("link"), st.tuples(constant, constant))
    return weighted((2, unary_atoms(constant)), (1, links)).map(lambda atom: Rule((atom,)))


@st.composite
def rules(draw, logic, constants):
    """A normal or disjunctive rule, or a constraint."""
    first, second = terms(constants)
    ordinary = unary_atoms(first)
    # Over three constants, `link` would have too many extensions to try them all.
    if len(constants) <= 2:
        links = st.builds(Atom, st.just("link"), st.tuples(first, second))
        ordinary = weighted((5, ordinary), (1, links))
    literals = weighted((1, ordinary), (2, dl_atoms(logic, first, second)))

    def some(atoms, *counts):
        return tuple(draw(atoms) for _ in range(draw(st.sampled_from(counts))))

    head = some(ordinary, 1, 1, 1, 1, 1, 2, 2, 0)
    positive = some(literals, 1, 1, 1, 2) if not head else some(literals, 0, 1, 1, 1, 2)
    negative = some(literals, 0, 0, 1)
    return guarded(Rule(head, positive, negative), always=draw(rarely(4)))


@st.composite
def choices(draw, logic, constants):
    """Rules that choose between `p` and `q`, by a disjunction or by an even loop."""
    first, second = terms(constants)
    p, q = (Atom(predicate, (draw(first),)) for predicate in "pq")
    body = draw(weighted((2, st.just(())), (1, st.tuples(dl_atoms(logic, first, second)))))
    if draw(st.booleans()):
        return (guarded(Rule((p, q), body)),)
    name = draw(names)
    through_ontology = DLAtom((Input(str(name), "+=", "p"),), name, p.terms)
    rival = draw(st.sampled_from([p, through_ontology]))
    return guarded(Rule((p,), body, (q,))), guarded(Rule((q,), (), (rival,)))


def guarded(rule, always=False):
    """The rule with a `dom` atom for each variable that its positive body does not bind."""
    bound = set() if always else {term for atom in rule.positive for term in atom.terms}
    unbound = sorted(filter(is_variable, rule.terms - bound))
    guards = tuple(Atom("dom", (variable,)) for variable in unbound)
    return Rule(rule.head, guards + rule.positive, rule.negative)
