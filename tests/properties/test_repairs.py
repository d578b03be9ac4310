"""The engine finds exactly the minimal repairs that trying every deletion gives."""

from hypothesis import event, given
from hypothesis import strategies as st

from oracle.answer_sets import answer_sets
from oracle.repairs import cost, minimal_repairs
from properties.harness import examples, for_each_logic, load, spelled
from properties.programs import troubled_programs


def compare(program, found, expected, options=()):
    """The same changes, each once and cheapest first, and each with a true answer set."""
    changes = {tuple(spelled(change)): change for change in expected}
    assert sorted(tuple(sorted(r.delete + r.add)) for r in found) == sorted(changes)
    toggled = [changes[tuple(sorted(repair.delete + repair.add))] for repair in found]
    costs = [cost(change, dict(options)) for change in toggled]
    assert costs == sorted(costs)
    for repair, change in zip(found, toggled, strict=True):
        assert list(repair.delete) == spelled(change.intersection(program.abox))
        semantics = dict(options).get("semantics", "flp")
        assert frozenset(repair.answer_set) in answer_sets(program, change, semantics)


@for_each_logic
@examples(30)
@given(data=st.data())
def test_repairs_are_the_minimal_ones(logic, data):
    program = data.draw(troubled_programs(logic))
    loaded = load(program, logic)
    if not loaded.exact:
        return
    minimal = minimal_repairs(program)
    smallest = [repair for repair in minimal if len(repair) == len(minimal[0])]
    event("minimal repairs", min(len(minimal), 3))
    event("most deletions", min(len(minimal[-1]), 3) if minimal else "no repair")

    assert loaded.check().consistent == (minimal == [frozenset()])
    compare(program, list(loaded.repairs(minimal="subset")), minimal)
    compare(program, list(loaded.repairs(minimal="cardinality")), smallest)
