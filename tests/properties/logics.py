"""The description logics under test, each as strategies for what may be said in it.

The signature is tiny on purpose: axioms only interact when they share names.
"""

from dataclasses import dataclass

from hypothesis import strategies as st

from oracle.concepts import NOTHING, THING, And, AtMostOne, Name, Not, Only, Or, Role, Some
from oracle.ontologies import Axiom, Characteristic

CONCEPT_NAMES = ("A", "B", "C", "D")
ROLE_NAMES = ("r", "s", "t")


@dataclass(frozen=True)
class Logic:
    name: str
    left: st.SearchStrategy  # Concepts for the left of an inclusion, and so for queries.
    right: st.SearchStrategy  # Concepts for the right, and so for what a query assumes.
    axioms: st.SearchStrategy
    always_exact: bool

    def _repr_pretty_(self, printer, _cycle):
        printer.text(self.name)


def weighted(*options):
    """Choose among `(weight, strategy)` pairs. Shrinks towards the first."""
    urn = [strategy for weight, strategy in options for _ in range(weight)]
    tickets = st.sampled_from(range(len(urn)))
    return st.composite(lambda draw: draw(urn[draw(tickets)]))()


def rarely(one_in):
    """A boolean that is seldom true."""
    return st.sampled_from([False] * (one_in - 1) + [True])


names = st.sampled_from([Name(name) for name in CONCEPT_NAMES])
named_roles = st.sampled_from([Role(name) for name in "rrrsst"])
roles = st.builds(Role, named_roles.map(lambda role: role.name), rarely(3))
_fillers = weighted((4, names), (1, st.just(THING)))


def _axiom(left, keyword, right):
    return st.builds(Axiom, left, st.just(keyword), right).filter(lambda a: a.left != a.right)


def _characteristic(keyword, role):
    return st.builds(Characteristic, st.just(keyword), role)


def _nested(role, innermost):
    """Names, conjunctions and existentials, up to two levels deep."""

    def level(inner, filler):
        conjunction, existential = st.builds(And, names, inner), st.builds(Some, role, filler)
        return weighted((4, names), (1, conjunction), (3, existential))

    inner = level(names, innermost)
    return level(inner, weighted((2, innermost), (1, inner)))


def _el():
    concepts = _nested(named_roles, _fillers)
    axioms = weighted(
        (12, _axiom(concepts, "subClassOf", concepts)),
        (1, _axiom(names, "equivalentTo", concepts)),
        (1, _axiom(concepts, "subClassOf", st.just(NOTHING))),
        (2, _axiom(names, "disjointWith", concepts)),
        (1, _axiom(st.just(THING), "subClassOf", concepts)),
        (2, _axiom(named_roles, "subPropertyOf", named_roles)),
        (1, _axiom(named_roles, "domain", concepts)),
        (2, _axiom(named_roles, "range", concepts)),
        (2, _characteristic("transitive", named_roles)),
    )
    return Logic("EL", concepts, concepts, axioms, always_exact=True)


def _lite():
    basic = weighted((3, names), (2, st.builds(Some, roles)))
    axioms = weighted(
        (10, _axiom(basic, "subClassOf", basic)),
        (1, _axiom(basic, "subClassOf", st.builds(Not, basic))),
        (2, _axiom(basic, "disjointWith", basic)),
        (3, _axiom(roles, "subPropertyOf", named_roles)),
        (1, _axiom(named_roles, "inverseOf", named_roles)),
        (1, _axiom(roles, "disjointPropertyWith", named_roles)),
        (1, _axiom(named_roles, "domain", names)),
        (1, _axiom(named_roles, "range", names)),
        (3, _characteristic("functional", roles)),
    )
    return Logic("DL-Lite_A", basic, basic, axioms, always_exact=True)


def _horn():
    shared = _nested(roles, _fillers)
    left = weighted((9, shared), (1, st.builds(Or, shared, shared)))
    negated = st.builds(Not, shared)
    universal = st.builds(Only, roles, weighted((4, shared), (1, negated)))
    right = weighted(
        (12, shared),
        (3, universal),
        (1, negated),
        (1, st.builds(Some, roles, weighted((2, universal), (1, negated)))),
    )
    axioms = weighted(
        (16, _axiom(left, "subClassOf", right)),
        (1, _axiom(left, "subClassOf", st.builds(AtMostOne, roles, _fillers))),
        (1, _axiom(names, "equivalentTo", shared)),
        (1, _axiom(left, "disjointWith", names)),
        (4, _axiom(roles, "subPropertyOf", named_roles)),
        (1, _axiom(named_roles, "inverseOf", named_roles)),
        (1, _axiom(roles, "disjointPropertyWith", named_roles)),
        (1, _axiom(named_roles, "range", right)),
        (3, _characteristic("transitive", named_roles)),
        (3, _characteristic("functional", roles)),
        (1, _characteristic("symmetric", named_roles)),
        (1, _characteristic("asymmetric", named_roles)),
    )
    return Logic("Horn-SHIQ", left, right, axioms, always_exact=False)


EL, LITE, HORN = _el(), _lite(), _horn()
