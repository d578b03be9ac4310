"""Random TBoxes and ABoxes."""

from hypothesis import strategies as st

from oracle.clauses import OutsideHornSHIQError
from oracle.concepts import Some
from oracle.entailment import Reasoner
from oracle.ontologies import Axiom, Characteristic, Member, assertion
from properties.logics import LITE, named_roles, names, rarely, weighted


@st.composite
def tboxes(draw, logic, max_size):
    """A consistent TBox. An axiom that would take it outside the logic is left out."""
    tbox = ()
    for _ in range(draw(st.integers(max_size // 2, max_size))):
        axiom = draw(logic.axioms)
        if axiom not in tbox and is_admissible((*tbox, axiom), logic):
            tbox += (axiom,)
    return tbox


@st.composite
def aboxes(draw, tbox, assertions, max_size, may_clash=False):
    """An ABox that is consistent with the TBox, unless it may clash and happens to."""
    reasoner, abox = Reasoner(tbox), ()
    keep_clashes = may_clash and draw(rarely(4))
    size = draw(st.sampled_from(range(max_size // 2, max_size + 1)))
    for fact in draw(st.lists(assertions, min_size=size, max_size=size, unique=True)):
        if keep_clashes or reasoner.is_consistent((*abox, fact)):
            abox += (fact,)
    return abox


def atomic_assertions(individuals):
    """Assertions of concept and role names, some of them negative."""
    individual = st.sampled_from(individuals)
    positive = rarely(8).map(lambda negative: not negative)
    return weighted(
        (1, st.builds(assertion, names.map(str), st.tuples(individual), positive)),
        (1, st.builds(assertion, named_roles.map(str), st.tuples(*[individual] * 2), positive)),
    )


def assertions(individuals):
    """Mostly atomic assertions, and a few that call for an unnamed individual."""
    existential = st.builds(Some, named_roles, names)
    compound = st.builds(Member, existential, st.sampled_from(individuals))
    return weighted((11, atomic_assertions(individuals)), (1, compound))


def is_admissible(tbox, logic):
    if logic is LITE and _specialises_a_functional_role(tbox):
        return False
    try:
        return Reasoner(tbox).is_consistent(())
    except OutsideHornSHIQError:
        return False


def _specialises_a_functional_role(tbox):
    """DL-Lite_A forbids this."""
    functional, specialised = set(), set()
    for axiom in tbox:
        match axiom:
            case Characteristic("functional", role):
                functional.add(role.name)
            case Axiom(_, "subPropertyOf", role):
                specialised.add(role.name)
            case Axiom(role, "inverseOf", other):
                specialised |= {role.name, other.name}
    return not functional.isdisjoint(specialised)
