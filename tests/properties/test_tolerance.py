"""Answers despite conflicts are those that listing every repair gives."""

from itertools import product
from unittest.mock import patch

import pytest
from hypothesis import assume, event, given
from hypothesis import strategies as st

from dlprograms import InconsistentError
from dlprograms.repair.tolerant import redundant_changes
from oracle.answer_sets import answer_sets
from oracle.concepts import Name, Not
from oracle.entailment import Reasoner
from oracle.ontologies import Axiom, assertion
from oracle.programs import Program, RoleQuery
from oracle.repairs import minimal_repairs
from oracle.tolerance import closed, holds, ontology_repairs
from properties.cycles import cyclic_programs
from properties.harness import examples, for_each_logic, load
from properties.logics import CONCEPT_NAMES, LITE, ROLE_NAMES
from properties.ontologies import assertions, tboxes
from properties.programs import troubled_programs
from properties.test_options import maybe_stratified, restrictions

QUERIES = {
    **{name: Name(name) for name in CONCEPT_NAMES},
    "-A": Not(Name("A")),
    "r": RoleQuery("r", True),
    "-s": RoleQuery("s", False),
}
MOST_TO_LIST = 11


@st.composite
def clashing_ontologies(draw, logic):
    tbox = (*draw(tboxes(logic, max_size=5)), Axiom(Name("A"), "disjointWith", Name("B")))
    assume(Reasoner(tbox).is_consistent(()))
    likely = st.builds(assertion, st.sampled_from("AB"), st.tuples(st.sampled_from("ab")))
    abox = [*draw(st.lists(assertions("ab"), min_size=2, max_size=4)), draw(likely), draw(likely)]
    return Program(tbox, tuple(dict.fromkeys(abox)), ())


@for_each_logic
@examples(15)
@given(data=st.data())
def test_query_answers(logic, data):
    program = data.draw(clashing_ontologies(logic))
    reasoner, loaded = Reasoner(program.tbox), load(program, logic)
    repairs = dict.fromkeys(["ar", "iar", "brave"], ontology_repairs(reasoner, program.abox))
    event("repairs", min(len(repairs["ar"]), 3))
    closure = closed(reasoner, program.abox, CONCEPT_NAMES + ROLE_NAMES, program.domain)
    if len(closure) <= MOST_TO_LIST:
        repairs |= dict.fromkeys(["car", "icar"], ontology_repairs(reasoner, closure))
    for name in data.draw(st.lists(st.sampled_from(list(QUERIES)), min_size=3, max_size=3)):
        query = QUERIES[name]
        variables = "XY" if isinstance(query, RoleQuery) else "X"
        for tolerance, own in repairs.items():
            found = loaded.query(f"{name}({','.join(variables)})", tolerance)
            assume(found.exact)
            rows = product(program.domain, repeat=len(variables))
            expected = (row for row in rows if holds(reasoner, own, tolerance, query, row))
            assert set(found.atoms) == {f"{name}({','.join(row)})" for row in expected}


def check_program(program, logic, options):
    loaded, semantics = load(program, logic, **options), options.get("semantics", "flp")
    assume(loaded.exact)
    repairs = minimal_repairs(program, options)
    event("minimal repairs", min(len(repairs), 3))
    every = [found for repair in repairs for found in answer_sets(program, repair, semantics)]
    contested = frozenset().union(*repairs)
    safe = answer_sets(program, contested, semantics) if repairs else ()
    for tolerance, sets, combine in [
        ("ar", every, frozenset.intersection),
        ("brave", every, frozenset.union),
        ("iar", safe, frozenset.intersection),
    ]:
        if sets:
            assert set(loaded.consequences(tolerance).atoms) == combine(*sets)
        else:
            with pytest.raises(InconsistentError):
                loaded.consequences(tolerance)
    linked = loaded._analysis.linked
    statuses = loaded._analysis.verdict.deletion_statuses(list(linked.program.bases[0].assertions))
    if contested:
        marks = {linked.show(found): status.name for found, status in statuses.items()}
        doomed = frozenset.intersection(*repairs)
        assert {text for text in marks if marks[text] == "ALWAYS"} == set(map(str, doomed))
        assert {text for text in marks if marks[text] != "NEVER"} == set(map(str, contested))


@for_each_logic
@examples(15)
@given(
    data=st.data(),
    copies=st.sampled_from([redundant_changes.MAX_COPIES, redundant_changes.MAX_COPIES, 0]),
)
def test_atoms_of_programs(logic, data, copies):
    program = data.draw(maybe_stratified(troubled_programs(logic)))
    options = data.draw(restrictions(program)) if program.abox and data.draw(st.booleans()) else {}
    with patch.object(redundant_changes, "MAX_COPIES", copies):
        check_program(program, logic, options)


@examples(20)
@given(program=cyclic_programs(), semantics=st.sampled_from(["flp", "weak"]))
def test_atoms_of_programs_with_cycles(program, semantics):
    check_program(program, LITE, {"semantics": semantics})
