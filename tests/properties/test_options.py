"""Under every option and both strategies, the repairs are those that trying every change gives."""

from dataclasses import replace
from unittest.mock import patch

from hypothesis import assume, event, given
from hypothesis import strategies as st

from dlprograms import Listing
from dlprograms.ide.fixes import quick_fixes
from dlprograms.ide.fixes.repair_all import cheapest_repair
from dlprograms.repair import batches
from oracle.answer_sets import answer_sets
from oracle.concepts import Name, Not
from oracle.programs import DLAtom, RoleQuery, Rule
from oracle.repairs import cost, minimal_repairs, predicate, repair_answer_sets
from properties.cycles import cyclic_programs
from properties.harness import examples, for_each_logic, load, spelled
from properties.logics import CONCEPT_NAMES, LITE
from properties.programs import troubled_programs
from properties.rules import input_lists
from properties.test_repairs import compare


def some(items):
    return st.lists(st.sampled_from(sorted(items)), min_size=1, max_size=2, unique=True)


@st.composite
def restrictions(draw, program):
    names = {name for name in map(predicate, program.abox) if isinstance(name, str)} or {"A"}
    bound = st.integers(0, 3)
    choices = {
        "max_deletions": bound,
        "max_predicates": bound,
        "max_constants": bound,
        "max_changes": bound,
        "delete_predicates": some(names),
        "keep_predicates": some(names),
        "delete_constants": some(program.domain),
        "keep_constants": some(program.domain),
        "keep_assertions": some(map(str, program.abox)),
        "weights": st.fixed_dictionaries({name: st.integers(1, 4) for name in sorted(names)}),
    }
    return {name: draw(choices[name]) for name in draw(some(choices))}


@st.composite
def maybe_stratified(draw, programs):
    program = draw(programs)
    definite = (r for r in program.rules if not r.head or (len(r.head) == 1 and not r.negative))
    return replace(program, rules=tuple(definite)) if draw(st.booleans()) else program


@st.composite
def wanting(draw, logic):
    """A program that also insists on something, and the options to add it."""
    program = draw(maybe_stratified(troubled_programs(logic)))
    name = draw(st.sampled_from([*CONCEPT_NAMES, "r"]))
    sign = draw(st.sampled_from(["", "", "-"]))
    query, terms = (Not(Name(name)) if sign else Name(name)), ("b",)
    if name == "r":
        query, terms = RoleQuery(name, not sign), ("b", "a")
    demand = Rule((), (), (DLAtom(draw(input_lists), query, terms),))
    program = replace(program, abox=program.abox[:4], rules=(*program.rules, demand))
    others = [f"{sign}{name}" for name in CONCEPT_NAMES for sign in ("", "-")]
    assume(name != "r" or len(program.domain) == 2)
    bound = draw(st.sampled_from([("max_additions", 1), ("max_additions", 2), ("max_opposite", 0)]))
    addable = list({sign + name: None, draw(st.sampled_from(others)): None})
    return program, dict([bound], add_predicates=addable)


def check_repairs(program, logic, options):
    loaded = load(program, logic, **options)
    with patch.object(batches, "BATCH_SIZE", 1):
        found = list(loaded.repairs())
    assume(loaded._repair_search().is_exact)
    minimal = minimal_repairs(program, options)
    event("minimal repairs", min(len(minimal), 3))
    event("some add", any(repair.add for repair in found))
    compare(program, found, minimal, options)
    least = min((cost(change, options) for change in minimal), default=0)
    cheapest = [change for change in minimal if cost(change, options) == least]
    compare(program, list(loaded.repairs("cardinality")), cheapest, options)
    return loaded._analysis, minimal


@for_each_logic
@examples(20)
@given(data=st.data())
def test_restricted_and_weighted_deletions(logic, data):
    program = data.draw(maybe_stratified(troubled_programs(logic)))
    assume(program.abox)
    options = data.draw(restrictions(program))
    analysis, minimal = check_repairs(program, logic, options)
    assert analysis.verdict.deletion_repairs == bool(minimal)
    for finding in analysis.findings:
        assert all(analysis.policy.admits(fix.change) for fix in quick_fixes(analysis, finding))
    if not minimal:
        assert bool(analysis.verdict.obstacle) == bool(minimal_repairs(program))


@for_each_logic
@examples(12)
@given(data=st.data())
def test_additions(logic, data):
    program, options = data.draw(wanting(logic))
    if program.abox and data.draw(st.booleans()):
        options |= data.draw(restrictions(program))
    analysis, minimal = check_repairs(program, logic, options)
    if fix := cheapest_repair(analysis):
        texts = spelled(map(analysis.linked.show, fix.change.deleted | fix.change.added))
        assert texts in list(map(spelled, minimal))


def check_strategies(program, logic, options, listing):
    loaded = load(program, logic, **options)
    assume(loaded.exact)
    expected = repair_answer_sets(program, options)

    def sizes(**how):
        found = list(loaded.repair_answer_sets(**how))
        assert len({repair.answer_set for repair in found}) == len(found)
        return {frozenset(repair.answer_set): len(repair.delete) for repair in found}

    assert sizes() == expected
    is_complete = loaded._repair_search("supports", listing).is_complete
    event("complete families", is_complete)
    repairs = list(loaded.repairs(strategy="supports", listing=listing))
    if is_complete:
        compare(program, repairs, minimal_repairs(program, options), options)
        assert sizes(strategy="supports", listing=listing) == expected
    for repair in repairs:
        deleted = {fact for fact in program.abox if str(fact) in repair.delete}
        semantics = options.get("semantics", "flp")
        assert frozenset(repair.answer_set) in answer_sets(program, deleted, semantics)
        assert repair.exact == is_complete


listings = st.sampled_from(
    [Listing(60), Listing(60), Listing(1), Listing(size=1), Listing(60, method="approximate")]
)


@for_each_logic
@examples(12)
@given(data=st.data(), listing=listings)
def test_the_reports_algorithm_is_sound_and_on_complete_families_complete(logic, data, listing):
    check_strategies(data.draw(troubled_programs(logic)), logic, {}, listing)


@examples(30)
@given(program=cyclic_programs(), semantics=st.sampled_from(["flp", "weak"]), listing=listings)
def test_the_reports_algorithm_with_cycles(program, semantics, listing):
    check_strategies(program, LITE, {"semantics": semantics}, listing)
