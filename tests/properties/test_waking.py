"""In a large TBox most axioms never fire. Edits that wake them give what the definitions give."""

from dataclasses import replace

from hypothesis import event, given
from hypothesis import strategies as st

from dlprograms.analysis.workspace import Workspace
from dlprograms.api import Program
from oracle.answer_sets import answer_sets
from oracle.concepts import Name
from oracle.ontologies import Axiom, Member
from oracle.repairs import minimal_repairs
from programs import analyse
from properties.harness import examples, for_each_logic, spelled
from properties.logics import names
from properties.ontologies import atomic_assertions, is_admissible
from properties.programs import query_programs, troubled_programs
from regions import moved, saturation_of

REGIONS = range(1, 6)


@st.composite
def enlarged(draw, programs, logic):
    """A program with more axioms, by which each region leads to itself or to a lower one."""
    program = draw(programs)
    inclusions = logic.axioms.filter(lambda axiom: axiom.keyword == "subClassOf")
    rights = draw(st.lists(logic.right, min_size=5, max_size=5))
    inner = draw(st.lists(inclusions, min_size=3, max_size=3))
    random, tbox = draw(st.randoms(use_true_random=False)), program.tbox
    for region in REGIONS:
        own = [moved(axiom, region) for axiom in inner]
        for name in "ABCD":
            right = moved(random.choice(rights), random.choice([0, region - 1, region]))
            own.append(Axiom(moved(Name(name), region), "subClassOf", right))
        if is_admissible(wider := tuple(dict.fromkeys([*tbox, *own])), logic):
            tbox = wider
    return replace(program, tbox=tbox)


def versions(data, program, count):
    """Yield the program, and then its version after each edit of one assertion."""
    waking = st.builds(
        moved, st.builds(Member, names, st.sampled_from("ab")), st.sampled_from(REGIONS)
    )
    yield program
    for number in range(count):
        abox = program.abox
        edits = st.sampled_from(abox) if abox and number == 2 else waking | atomic_assertions("ab")
        fact = data.draw(edits if number else waking)
        abox = tuple(other for other in abox if other != fact) if fact in abox else (*abox, fact)
        yield (program := replace(program, abox=abox))


@for_each_logic
@examples(5)
@given(data=st.data())
def test_answer_sets_after_each_edit(logic, data):
    workspace, contexts = Workspace(), []
    for program in versions(data, data.draw(enlarged(query_programs(logic), logic)), 4):
        warm = Program(analyse(str(program), workspace=workspace))
        assert warm.exact or not logic.always_exact
        if warm.exact:
            found = sorted(map(spelled, warm.answer_sets()))
            assert found == sorted(map(spelled, answer_sets(program)))
        contexts.append(len(saturation_of(warm).contexts))
    event("an edit woke an existential", contexts[-1] > contexts[0])


@for_each_logic
@examples(4)
@given(data=st.data())
def test_repairs_after_edits(logic, data):
    workspace = Workspace()
    for program in versions(data, data.draw(enlarged(troubled_programs(logic), logic)), 2):
        warm = Program(analyse(str(program), workspace=workspace))
        warm.check()
    if warm.exact:
        found = sorted(list(repair.delete) for repair in warm.repairs())
        assert found == sorted(map(spelled, minimal_repairs(program)))
