"""The engine finds exactly the answer sets that the definitions give."""

from hypothesis import event, given
from hypothesis import strategies as st

from oracle.answer_sets import answer_sets
from properties.harness import examples, for_each_logic, load, spelled
from properties.programs import programs, query_programs


def compare(program, logic):
    loaded = load(program, logic)
    if not loaded.exact:
        return
    expected = answer_sets(program)
    event("answer sets", min(len(expected), 2))
    assert sorted(map(spelled, loaded.answer_sets())) == sorted(map(spelled, expected))
    assert loaded.check().consistent == bool(expected)


@for_each_logic
@examples(15)
@given(data=st.data())
def test_queries_have_the_entailed_answers(logic, data):
    compare(data.draw(query_programs(logic)), logic)


@for_each_logic
@examples(40)
@given(data=st.data())
def test_answer_sets_are_the_flp_ones(logic, data):
    compare(data.draw(programs(logic)), logic)
