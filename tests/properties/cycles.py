"""Random programs whose DL-atoms, with all three operators, feed on their own rules' heads."""

from hypothesis import strategies as st

from oracle.concepts import Name, Not
from oracle.ontologies import Axiom, assertion
from oracle.programs import Atom, Denial, DLAtom, Input, Program, RoleQuery, Rule
from properties.logics import rarely, weighted
from properties.rules import guarded

_names = st.sampled_from("AAB")
_concepts = st.builds(Name, _names)
_signed = st.one_of(_concepts, st.builds(Not, _concepts))
_terms = st.sampled_from("XXXab")
_atoms = st.builds(Atom, st.sampled_from("ppq"), st.tuples(_terms))
_operators = st.sampled_from(["+=", "+=", "-=", "~=", "~=", "~="])
_inputs = st.lists(
    weighted(
        (7, st.builds(Input, _names, _operators, st.sampled_from("ppq"))),
        (1, st.builds(Input, st.just("r"), _operators, st.just("link"))),
    ),
    min_size=1,
    max_size=3,
    unique=True,
).map(tuple)
_axioms = st.builds(Axiom, _concepts, st.sampled_from(["subClassOf", "disjointWith"]), _concepts)
_dl_atoms = weighted(
    (8, st.builds(DLAtom, _inputs, _signed, st.tuples(_terms))),
    (1, st.builds(DLAtom, _inputs, st.builds(Denial, _axioms))),
    (1, st.builds(DLAtom, _inputs, st.just(RoleQuery("r", False)), st.tuples(_terms, _terms))),
)
_link_bodies = st.sampled_from([(), (Atom("p", ("a",)),)])


@st.composite
def _rules(draw):
    def some(atoms, *counts):
        return tuple(draw(atoms) for _ in range(draw(st.sampled_from(counts))))

    literals = weighted((3, _dl_atoms), (1, _atoms))
    positive, negative = some(literals, 0, 1, 1, 1, 2), some(literals, 0, 0, 1)
    head = some(_atoms, 1, 1, 1, 1, 2, 0 if positive or negative else 1)
    return guarded(Rule(head, positive, negative), always=draw(rarely(3)))


@st.composite
def cyclic_programs(draw):
    facts = st.builds(assertion, _names, st.tuples(st.sampled_from("ab")), st.booleans())
    axioms = [Axiom(Name("A"), keyword, Name("B")) for keyword in ("subClassOf", "disjointWith")]
    return Program(
        (draw(st.sampled_from([*axioms, Axiom(Name("B"), "subClassOf", Name("A"))])),),
        (*draw(st.lists(facts, max_size=3, unique=True)), assertion("r", "ab")),
        (
            *(Rule((Atom("dom", (name,)),)) for name in "ab"),
            Rule((Atom("link", ("a", "b")),), draw(_link_bodies)),
            *draw(st.lists(_rules(), min_size=1, max_size=4)),
        ),
    )
