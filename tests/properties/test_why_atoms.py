"""`why` puts an atom in the answer sets that the oracle puts it in."""

from hypothesis import assume, event, given
from hypothesis import strategies as st

from oracle.answer_sets import answer_sets
from properties.cycles import cyclic_programs
from properties.harness import examples, load, spelled
from properties.logics import LITE


@examples(15)
@given(program=cyclic_programs(), semantics=st.sampled_from(["flp", "weak"]))
def test_which_answer_sets_have_an_atom(program, semantics):
    loaded = load(program, LITE, semantics=semantics)
    own = [spelled(one) for one in answer_sets(program, semantics=semantics)]
    weak = [spelled(one) for one in answer_sets(program, semantics="weak")]
    assume(loaded.exact)
    for atom in sorted(set().union(*weak))[-4:]:
        having = [one for one in own if atom in one]
        expected = "none" if not having else "all" if having == own else "some"
        event("in answer sets", expected)
        found = loaded.why(atom, atom=True)
        assert (found.in_answer_sets, found.consistent) == (expected, bool(own))
        assert not having or atom in found.justifications[0][-1].message
