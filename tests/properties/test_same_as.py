"""With owl:sameAs, the results are those that renaming the linked names gives."""

from dataclasses import replace
from itertools import permutations, product
from unittest.mock import patch

import pytest
from hypothesis import assume, event, given
from hypothesis import strategies as st

from oracle.answer_sets import ground
from oracle.concepts import Name, Role
from oracle.ontologies import Axiom, Characteristic, Related
from oracle.programs import Atom, DLAtom, Input, Program, RoleQuery, Rule
from oracle.repairs import minimal_repairs
from oracle.same_as import SAME_AS, RenamingReasoner
from oracle.subsets import subsets
from properties.harness import examples, for_each_logic, load
from properties.ontologies import assertions, is_admissible, tboxes
from properties.programs import query_programs, troubled_programs
from properties.test_repairs import compare

LINKS = [Related(SAME_AS, *pair) for pair in permutations("abc", 2)]
FORK = (Related("r", "a", "b"), Related("r", "a", "c"))


@pytest.fixture(autouse=True, scope="module")
def renaming():
    with (
        patch("oracle.answer_sets.Reasoner", RenamingReasoner),
        patch("oracle.repairs.Reasoner", RenamingReasoner),
        patch("oracle.entailment.Reasoner", RenamingReasoner),
    ):
        yield


@st.composite
def with_links(draw, logic, programs):
    """Half of them have a functional role that only a link keeps from clashing."""
    program = draw(programs)
    tbox, abox = program.tbox, program.abox
    functional = Characteristic("functional", Role("r"))
    if draw(st.booleans()) and is_admissible((*tbox, functional), logic):
        tbox, abox = (*tbox, functional), (*abox[:4], *FORK, Related(SAME_AS, "b", "c"))
    links = draw(st.lists(st.sampled_from(LINKS), min_size=1, max_size=2))
    return replace(program, tbox=tbox, abox=tuple(dict.fromkeys([*abox, *links])))


def copied_out(program):
    """The answer set, if there is one, of facts and of rules that each copy a DL-atom."""
    reasoner, rules = RenamingReasoner(program.tbox), ground(program)
    facts = {rule.head[0] for rule in rules if not rule.positive}
    atoms = {
        str(rule.head[0])
        for rule in rules
        if all(reasoner.satisfies(program.abox, facts, a, program.domain) for a in rule.positive)
    }
    return [atoms] if reasoner.is_consistent(program.abox) else []


@for_each_logic
@examples(8)
@given(data=st.data())
def test_answer_sets(logic, data):
    program = data.draw(with_links(logic, query_programs(logic)))
    pair = ("X", "Y")
    rules = [Rule((Atom("same", pair),), (DLAtom((), RoleQuery(SAME_AS), pair),))]
    if data.draw(st.booleans()):
        fed = (Input(SAME_AS, "+=", "one"),)
        rules.append(Rule((Atom("one", data.draw(st.sampled_from(LINKS)).individuals),)))
        for number, atom in enumerate(program.dl_atoms[:10]):
            asked = replace(atom, inputs=atom.inputs + fed)
            rules.append(Rule((Atom(f"fed{number}", atom.terms),), (asked,)))
    program = replace(program, rules=(*program.rules, *rules))
    loaded = load(program, logic)
    if loaded.exact:
        assert list(map(set, loaded.answer_sets())) == copied_out(program)


@for_each_logic
@examples(8)
@given(data=st.data())
def test_repairs(logic, data):
    program = data.draw(with_links(logic, troubled_programs(logic)))
    loaded = load(program, logic)
    if loaded.exact:
        minimal = minimal_repairs(program)
        event("deletes a link", any(not repair.isdisjoint(LINKS) for repair in minimal))
        compare(program, list(loaded.repairs()), minimal)


@for_each_logic
@examples(8)
@given(data=st.data())
def test_tolerant_answers(logic, data):
    tbox = (*data.draw(tboxes(logic, max_size=4)), Axiom(Name("A"), "disjointWith", Name("B")))
    assume(is_admissible(tbox, logic))
    abox = tuple(data.draw(st.lists(assertions("abc"), min_size=3, max_size=4, unique=True)))
    program = data.draw(with_links(logic, st.just(Program(tbox, abox))))
    reasoner, loaded = RenamingReasoner(program.tbox), load(program, logic)
    consistent = list(filter(reasoner.is_consistent, subsets(program.abox)))
    repairs = [one for one in consistent if not any(one < other for other in consistent)]
    event("repairs", min(len(repairs), 3))
    for name, (tolerance, quantifier) in product("AC", [("ar", all), ("brave", any)]):
        answers = loaded.query(f"{name}(X)", tolerance)
        assert not answers.exact or set(answers.atoms) == {
            f"{name}({individual})"
            for individual in program.domain
            if quantifier(reasoner.entails(one, Name(name), [individual]) for one in repairs)
        }
