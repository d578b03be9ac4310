"""Both semantics, `~=` and negated inclusions give what the definitions give."""

from dataclasses import replace

import pytest
from hypothesis import assume, event, given
from hypothesis import strategies as st

from oracle.answer_sets import answer_sets
from oracle.clauses import OutsideHornSHIQError
from oracle.ontologies import Axiom
from oracle.programs import Atom, Denial, DLAtom, Rule
from oracle.repairs import minimal_repairs
from properties.cycles import cyclic_programs
from properties.harness import examples, for_each_logic, load, spelled
from properties.logics import LITE
from properties.programs import support_programs
from properties.rules import input_lists
from properties.test_repairs import compare


@pytest.mark.parametrize("semantics", ["flp", "weak"])
@examples(60)
@given(program=cyclic_programs())
def test_answer_sets_and_repairs_with_cycles_through_the_ontology(semantics, program):
    loaded, options = load(program, LITE, semantics=semantics), {"semantics": semantics}
    expected = answer_sets(program, semantics=semantics)
    event("the semantics differ", answer_sets(program) != answer_sets(program, semantics="weak"))
    assert sorted(map(spelled, loaded.answer_sets())) == sorted(map(spelled, expected))
    report = loaded.check()
    assert report.consistent == bool(expected)
    assert any(found.code == "inconsistent" for found in report.diagnostics) == (not expected)
    compare(program, list(loaded.repairs()), minimal_repairs(program, options), options)


@for_each_logic
@examples(15)
@given(data=st.data())
def test_a_negated_inclusion_holds_if_the_inclusion_would_cause_a_clash(logic, data):
    program = data.draw(support_programs(logic))
    axioms = st.builds(Axiom, logic.left, st.sampled_from(["subClassOf"]), logic.right)
    atoms = [DLAtom(data.draw(input_lists), Denial(data.draw(axioms))) for _ in range(3)]
    asking = (Rule((Atom(f"broken{n}"),), (atom,)) for n, atom in enumerate(atoms))
    program = replace(program, rules=(*program.rules, *asking))
    try:
        [expected] = answer_sets(program)
    except OutsideHornSHIQError:
        assume(False)
    loaded = load(program, replace(logic, always_exact=False))
    [found] = loaded.answer_sets()
    event("one is broken", any(atom.startswith("broken") for atom in expected))
    assert set(found) == expected if loaded.exact else set(found) <= expected
