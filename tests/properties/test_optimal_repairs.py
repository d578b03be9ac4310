"""Optimal repairs, against the canonical repairs of Baader et al. (2021) and against deletions."""

from functools import cached_property, partial
from itertools import islice, permutations
from random import Random

import pytest
from hypothesis import assume, given, reject
from hypothesis import strategies as st

from dlprograms.questions.retract.el_ontology import UnsuitedOntologyError
from dlprograms.questions.retract.retraction import RetractionSearch
from oracle import optimal
from oracle.concepts import THING, And, Name, Role, Some
from oracle.optimal import Canonical, TooLargeError
from oracle.subsets import subsets
from programs import analyse
from properties.harness import examples

NAMES, ROLES, INDIVIDUALS = "ABC", "rrs", "abc"
MOST_REPAIRS = 40

for_each_entailment = pytest.mark.parametrize("entailment", ["iq", "cq"])
seeds = st.integers(0, 2**32).map(Random)


def concept(random, depth):
    atoms = [
        Some(Role(random.choice(ROLES)), concept(random, depth - 1))
        if depth and random.random() < 0.5
        else Name(random.choice(NAMES))
        for _ in range(random.choices([0, 1, 2], [1, 12, 6])[0])
    ]
    return And(*atoms) if len(atoms) == 2 else next(iter(atoms), THING)


def random_tbox(random, most):
    sides = (
        concept(random, random.choice([0, 1, 1, 2])) for _ in range(2 * random.randint(0, most))
    )
    return list(zip(sides, sides, strict=True))


def written(assertion):
    predicate, *arguments = assertion
    return (
        f"{predicate if isinstance(predicate, str) else predicate.operand}({','.join(arguments)})"
    )


class Case:
    """A random ontology, and a request of which most is entailed."""

    def __init__(self, random, entailment, axioms=4, assertions=8):
        self.entailment, self.tbox = entailment, random_tbox(random, axioms)
        while entailment == "cq" and not optimal.is_cycle_restricted(self.tbox):
            self.tbox.pop()
        objects = [*INDIVIDUALS, *["_:u", "_:x1"][: random.choice([0, 0, 1, 2])]]
        kinds = [
            lambda: (random.choice(NAMES), random.choice(objects)),
            lambda: (random.choice(ROLES), random.choice(objects), random.choice(objects)),
            lambda: (Some(Role("r"), concept(random, 1)), random.choice(objects)),
        ]
        size = random.randint(assertions // 2, assertions)
        self.abox = list(dict.fromkeys(make() for make in random.choices(kinds, [8, 8, 1], k=size)))
        self.saturated = self.saturate(self.abox)
        wishes = [(concept(random, 2), random.choice(INDIVIDUALS)) for _ in range(60)]
        entailed = (
            (c, a)
            for c, a in wishes
            if self.saturated.satisfies(a, c) and not optimal.is_subsumed(self.tbox, THING, c)
        )
        richest = sorted(islice(entailed, 5), key=lambda wish: -len(str(wish[0])))
        self.request = richest[: random.choice([1, 1, 2, 3])]
        assume(self.request)

    def saturate(self, abox):
        return optimal.saturation(self.tbox, abox, self.entailment, INDIVIDUALS)

    def is_repair(self, saturated):
        return not any(saturated.satisfies(a, c) for c, a in self.request)

    @property
    def text(self):
        tbox = "".join(f"{left} subClassOf {right}. " for left, right in self.tbox)
        abox = "".join(f"{written(assertion)}. " for assertion in self.abox)
        return f"#tbox {{ {tbox} }} #abox {{ {abox} }}"

    def after(self, analysis, change):
        """The ABox with one of the engine's changes, saturated."""
        [document] = analysis.linked.all_documents
        pairs = zip(document.content.assertions, self.abox, strict=True)
        added = (analysis.linked.show(assertion) for assertion in change.added)
        return self.saturate(
            [
                *(own for read, own in pairs if read not in change.deleted),
                *(tuple(text[:-1].replace("(", ",").split(",")) for text in added),
            ]
        )

    @cached_property
    def repairs(self):
        analysis = analyse(self.text)
        found = RetractionSearch(analysis, map(written, self.request), self.entailment)
        retractions = list(islice(found, MOST_REPAIRS + 1))
        assume(len(retractions) <= MOST_REPAIRS)
        return [self.after(analysis, one.change) for one in retractions]

    def __repr__(self):
        return f"{self.text} {[*map(written, self.request)]}"


def within_reach(function, *arguments):
    """Gives up on a case that is too large for brute force."""
    try:
        return function(*arguments)
    except TooLargeError:
        reject()


def canonical_of(case):
    return within_reach(Canonical, case.tbox, case.saturated, case.request)


entails = partial(within_reach, optimal.entails)


@for_each_entailment
@examples(150)
@given(random=seeds)
def test_repairs_follow_from_the_abox_and_neither_entail_the_request_nor_each_other(
    entailment, random
):
    case = Case(random, entailment, axioms=6, assertions=12)
    assert case.repairs
    for repair in case.repairs:
        assert entails(case.saturated, repair, entailment), case
        assert case.is_repair(repair), case
    assert not any(entails(*pair, entailment) for pair in permutations(case.repairs[:6], 2)), case


@for_each_entailment
@examples(100)
@given(random=seeds)
def test_a_repair_is_equivalent_to_the_canonical_repair_of_its_seed(entailment, random):
    case = Case(random, entailment)
    canonical = canonical_of(case)
    for repair in case.repairs[:4]:
        [seed] = [
            seed
            for seed in canonical.seeds()
            if all(
                repair.satisfies(individual, atom) != canonical.covers(lost, atom)
                for individual, lost in seed.items()
                for atom in canonical.atoms
                if case.saturated.satisfies(individual, atom)
            )
        ]
        assert entails(repair, canonical.repair(seed), entailment), case
        assert entails(canonical.repair(seed), repair, entailment), case


@for_each_entailment
@examples(60)
@given(random=seeds)
def test_every_canonical_repair_is_entailed_by_an_optimal_one(entailment, random):
    case = Case(random, entailment)
    canonical = canonical_of(case)
    all_seeds = canonical.seeds()
    for seed in random.sample(all_seeds, min(20, len(all_seeds))):
        weak = canonical.repair(seed)
        assert any(entails(repair, weak, entailment) for repair in case.repairs), case


@for_each_entailment
@examples(60)
@given(random=seeds)
def test_every_deletion_repair_is_entailed_by_an_optimal_one(entailment, random):
    case = Case(random, entailment, assertions=7)
    rests = [rest for rest in map(case.saturate, subsets(case.abox)) if case.is_repair(rest)]
    assert rests
    for rest in rests:
        assert any(entails(repair, rest, entailment) for repair in case.repairs), case


@examples(100)
@given(random=seeds)
def test_conjunctive_queries_are_refused_just_if_the_tbox_is_not_cycle_restricted(random):
    tbox = random_tbox(random, 4)
    axioms = "".join(f"{left} subClassOf {right}. " for left, right in tbox)
    analysis = analyse(f"#tbox {{ {axioms} }} #abox {{ A(a). B(b). C(c). r(a,b). s(b,c). }}")
    if optimal.is_cycle_restricted(tbox):
        assert RetractionSearch(analysis, ["A(a)"], "cq").not_entailed == []
    else:
        with pytest.raises(UnsuitedOntologyError, match=r"The axiom `.*an endless chain"):
            RetractionSearch(analysis, ["A(a)"], "cq")
