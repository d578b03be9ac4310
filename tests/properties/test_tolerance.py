"""Answers despite conflicts are those that listing every repair gives."""

from itertools import product
from math import inf
from random import Random
from unittest.mock import patch

import pytest
from hypothesis import assume, event, given
from hypothesis import strategies as st

from dlprograms import InconsistentError, api
from dlprograms.repair.tolerant import folding, redundant_changes, regions
from dlprograms.repair.tolerant.brave_literals import brave_literals, brave_literals_in_solver
from dlprograms.solving.rule_recorder import GroundRule
from dlprograms.solving.solver import Solver
from oracle.answer_sets import answer_sets
from oracle.concepts import Name, Not
from oracle.entailment import Reasoner
from oracle.ontologies import Axiom, assertion
from oracle.programs import Program, RoleQuery
from oracle.repairs import minimal_repairs
from oracle.tolerance import closed, holds, ontology_repairs
from programs import analyse
from properties.cycles import cyclic_programs
from properties.harness import always_split, examples, for_each_logic, load, never_split
from properties.logics import CONCEPT_NAMES, LITE, ROLE_NAMES
from properties.ontologies import assertions, tboxes
from properties.programs import troubled_programs
from properties.test_options import maybe_stratified, restrictions
from properties.test_splitting import SEEDS, mixed_program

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
    splitting = data.draw(st.sampled_from([always_split, never_split]))
    with patch.object(redundant_changes, "MAX_COPIES", copies), splitting():
        check_program(program, logic, options)


@examples(20)
@given(program=cyclic_programs(), semantics=st.sampled_from(["flp", "weak"]))
def test_atoms_of_programs_with_cycles(program, semantics):
    check_program(program, LITE, {"semantics": semantics})


def consequences(text, options):
    program, found = api.Program(analyse(text, **options)), {}
    for tolerance in ("ar", "iar", "brave"):
        try:
            found[tolerance] = program.consequences(tolerance).atoms
        except InconsistentError as error:
            found[tolerance] = str(error)
    return found


def check_shortcuts(text, random, copies):
    adding = {"max_additions": 1, "add_predicates": ["B"]}
    options = random.choice([{}, {}, {}, {"max_deletions": 2}, {"keep_predicates": ["A"]}, adding])
    with (
        never_split(),
        patch.object(folding, "MANY_USES", inf),
        patch.object(redundant_changes, "MAX_COPIES", copies),
        patch("dlprograms.repair.tolerant.brave_literals.shortened", lambda piece: piece),
    ):
        expected = consequences(text, options)
    with (
        always_split(),
        patch.object(folding, "MANY_USES", random.choice([1, 4])),
        patch.object(regions, "MAX_WIDENINGS", random.choice([0, 3, 3])),
    ):
        assert consequences(text, options) == expected, text


@pytest.mark.parametrize("seed", SEEDS)
def test_a_split_program_has_the_same_atoms(seed):
    random = Random(seed)
    check_shortcuts(mixed_program(random), random, copies=0)


@pytest.mark.parametrize("seed", SEEDS[::3])
def test_like_conflicts_that_share_an_assertion(seed):
    random = Random(seed)
    kinds = [random.sample("ABC", random.randint(1, 2)) for _ in range(2)]
    facts = [
        f"{name}(i{kind}{copy}). r(i{kind}{copy},a)."
        for kind, names in enumerate(kinds)
        for copy in range(random.randint(1, 5))
        for name in names
    ]
    text = mixed_program(random).replace("#abox {", f"#abox {{ B(a). {' '.join(facts)}")
    check_shortcuts(text, random, redundant_changes.MAX_COPIES)


def test_a_deletion_that_breaks_a_distant_constraint_brings_another():
    text = """#abox { A(a). B(a). C(a). C(b). }
    c(X) :- DL[; C](X). :- DL[; A](a). :- not DL[; A](a), DL[; B](a). :- not DL[; B](a), c(a)."""
    with always_split():
        assert consequences(text, {}) == dict.fromkeys(["ar", "iar", "brave"], ("c(b)",))


@pytest.mark.parametrize("seed", range(3 * len(SEEDS)))
def test_folding_keeps_the_brave_literals(seed):
    """Atoms 1 and 2 are shared toggles. Each part has two toggles and two derived atoms."""
    random, rules, toggles, size = Random(seed), [], [1, 2], 2

    def body():
        return [random.choice([n, -n]) for n in random.sample(range(1, 7), random.randint(2, 3))]

    for _ in range(2):
        part = [([random.choice([5, 6])], body(), random.random() < 0.2) for _ in range(2)]
        part += [([], body(), False) for _ in range(3)]
        for _ in range(random.randint(3, 7)):
            own = {1: 1, 2: 2} | {n: size + n - 2 for n in range(3, 7)}
            own |= {-n: -atom for n, atom in own.items()}
            rules += (GroundRule((*map(own.get, h),), (*map(own.get, b),), c) for h, b, c in part)
            toggles += own[3], own[4]
            size += 4
    hidden = random.randrange(6)  # In each part, one atom may be of no interest.
    wanted = [sign * n for n in range(1, size + 1) if n % 4 != hidden for sign in (1, -1)]
    solver = Solver()
    with solver.control.backend() as backend:
        for _ in range(size):
            backend.add_atom()
        for rule in [GroundRule(tuple(toggles), is_choice=True), *rules]:
            rule.add_to(backend)
    if solver.is_satisfiable():
        with patch.object(folding, "MANY_USES", 5):
            fewer, stand_ins = folding.folded(rules, toggles, wanted)
        met = brave_literals(fewer, toggles, set(stand_ins.values()))
        expected = brave_literals_in_solver(solver, toggles, wanted)
        assert {literal for literal in wanted if stand_ins[literal] in met} == expected
