"""Listed support families are sound, free of subsumed sets, and complete when they say so."""

import re
from itertools import permutations, product
from random import Random

from hypothesis import event, given
from hypothesis import strategies as st

from oracle.entailment import Reasoner
from oracle.programs import Atom, is_variable
from oracle.supports import SupportSet, abox_among
from properties.harness import examples, for_each_logic, load, spelled
from properties.logics import CONCEPT_NAMES, LITE, ROLE_NAMES
from properties.programs import support_programs

DOMAIN = "abcd"
ARITY = dict.fromkeys(CONCEPT_NAMES, 1) | dict.fromkeys(ROLE_NAMES, 2)


@for_each_logic
@examples(14)
@given(data=st.data())
def test_families_say_when_their_atoms_are_true(logic, data):
    listing = {"max_count": 25, "max_size": data.draw(st.sampled_from([4, 4, 2, 1]), label="size")}
    program = data.draw(support_programs(logic))
    shuffler = Random(data.draw(st.integers(0, 999), label="seed"))
    loaded, reasoner = load(program, logic), Reasoner(program.tbox)
    families = loaded.supports(**listing)
    for dl_atom, family in zip(program.dl_atoms, families, strict=True):
        listed = [SupportSet.parse(elements) for elements in family.supports]
        event("complete", family.complete)
        for support in listed:
            check_sound(reasoner, dl_atom, support)
        if not loaded.exact:
            continue
        for general, special in permutations(listed, 2):
            assert not general.subsumes(special, dl_atom)
        if family.complete:
            assert family.count == len(listed)
            for binding, candidates in trials(possible_facts(program, dl_atom), dl_atom, shuffler):
                check_complete(reasoner, dl_atom, listed, binding, candidates)


@for_each_logic
@examples(8)
@given(data=st.data())
def test_approximations_are_sound_and_know_when_they_are_complete(logic, data):
    program = data.draw(support_programs(logic))
    shuffler = Random(data.draw(st.integers(0, 999), label="seed"))
    loaded, reasoner = load(program, logic), Reasoner(program.tbox)
    asserted = set(re.findall(r"-?\w+(?=\()", " ".join(map(str, program.abox))))
    families = loaded.supports(method="approximate")
    for dl_atom, family in zip(program.dl_atoms, families, strict=True):
        listed = [SupportSet.parse(elements) for elements in family.supports]
        event("complete", family.complete)
        for support in listed:
            check_sound(reasoner, dl_atom, support)
        # A functional role can give larger sets that no consistent ABox has, and so a doubt.
        is_functional = any("functional" in str(axiom).lower() for axiom in program.tbox)
        assert family.complete or logic is not LITE or is_functional
        if family.complete or logic is LITE:
            signature = asserted | {entry.predicate for entry in dl_atom.inputs}
            facts = (f for f in possible_facts(program, dl_atom) if f.predicate in signature)
            for binding, candidates in trials(facts, dl_atom, shuffler):
                check_complete(reasoner, dl_atom, listed, binding, candidates)


def is_true(reasoner, dl_atom, binding, facts):
    return reasoner.satisfies(abox_among(facts, dl_atom), facts, dl_atom.bind(binding))


def check_sound(reasoner, dl_atom, support):
    for binding in support.groundings(dl_atom):
        facts = [atom.bind(binding) for atom in support.atoms]
        assert is_true(reasoner, dl_atom, binding, facts), (
            f"{dl_atom.bind(binding)} does not follow from {spelled(facts)}"
        )


def check_complete(reasoner, dl_atom, listed, binding, candidates):
    """Pile up facts, checking at each step that the atom is true just if a listed set matches.

    A fact that makes the atom true is taken off again. Otherwise one small set would soon match
    for good, and hide a larger one that is missing.
    """

    def checked_truth(facts):
        truth = is_true(reasoner, dl_atom, binding, facts)
        matched = any(support.matches(facts, binding, DOMAIN) for support in listed)
        # A family need not allow for an ABox that contradicts the TBox.
        assert matched == truth or not reasoner.is_consistent(abox_among(facts, dl_atom)), (
            f"{dl_atom.bind(binding)} is {truth} given {spelled(facts)}"
        )
        return truth

    if checked_truth([]):
        return
    pile = []
    for fact in candidates:
        if not checked_truth([*pile, fact]):
            pile.append(fact)


def trials(facts, dl_atom, shuffler):
    """Two bindings of the atom's variables, each with the possible facts in another order."""
    facts = list(facts)
    for _ in range(2):
        binding = {term: shuffler.choice(DOMAIN) for term in dl_atom.terms if is_variable(term)}
        yield binding, shuffler.sample(facts, len(facts))


def possible_facts(program, dl_atom):
    """All assertions and inputs that a family must allow for, over a few individuals."""
    text = " ".join(map(str, (*program.tbox, *program.abox, dl_atom)))
    arities = {word: ARITY[word] for word in re.findall(r"\w+", text) if word in ARITY}
    negated = re.findall(r"-(\w+)", " ".join(map(str, program.abox)))
    arities |= {f"-{name}": ARITY[name] for name in negated}
    arities |= {entry.predicate: ARITY[entry.name] for entry in dl_atom.inputs}
    for predicate, arity in arities.items():
        yield from (Atom(predicate, terms) for terms in product(DOMAIN, repeat=arity))
