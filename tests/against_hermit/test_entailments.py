"""With HermiT every result is right and exact. Without it, a miss must be flagged as inexact."""

import os
from collections import Counter
from contextlib import suppress
from functools import partial
from itertools import chain
from random import Random

import pytest

from against_hermit.comparison import INCONSISTENT, Comparison
from against_hermit.contradictions import deep_contradiction
from against_hermit.generator import Generator
from against_hermit.profiles import NON_HORN_PROFILES, PROFILES
from against_hermit.questions import further_questions, opposite_of, questions
from against_hermit.reasoner import UndecidedError
from against_hermit.semantics import Oracle


def examples(count):
    return int(os.environ.get("DLP_EXAMPLES", count))


def problems(oracle, name, seed):
    """Yield an ontology with statements dropped until it has a model, and then each question."""
    random, profile = Random(f"{name} {seed}"), (PROFILES | NON_HORN_PROFILES)[name]
    ontology = Generator(random, profile).ontology()
    yield ontology, None
    while not oracle.is_consistent(ontology):
        ontology.remove(random.choice(ontology))
        yield ontology, None
    yield from ((ontology, question) for question in questions(random, profile))
    if name in NON_HORN_PROFILES:
        yield from ((ontology, question) for question in further_questions(random, profile))


def deep_problems(oracle, name, seed):
    """Yield a contradiction in which every statement counts, and what is left without each."""
    random = Random(f"deep {name} {seed}")
    ontology, core = deep_contradiction(oracle, Generator(random, NON_HORN_PROFILES[name]), random)
    yield from ((statements, None) for statements in (core, ontology, ontology + core[-1:]))
    for statement in core:
        yield [other for other in core if other != statement], opposite_of(statement)


def compare(problems, name, seeds, *comparisons):
    """Return a tally for each comparison."""
    tallies = [Counter() for _ in comparisons]
    for seed in seeds:
        with suppress(UndecidedError):
            for problem in problems(name, seed):
                for comparison, tally in zip(comparisons, tallies, strict=True):
                    outcome = comparison.outcome(*problem)
                    assert not outcome.is_faulty, f"Seed {seed}:\n{comparison.report(*problem)}"
                    tally.update(programs=1, exact=outcome.exact, incomplete=bool(outcome.missed))
                    tally.update(consequences=len(outcome.found - {INCONSISTENT}))
    print(*map(dict, tallies))
    return tallies


def is_nearly_all_exact(tally):
    """A soak meets the rare ontology on which HermiT runs out of time."""
    return tally["exact"] >= 0.99 * tally["programs"] > 0


@pytest.mark.parametrize("name", PROFILES)
def test_entailments_are_hermits(hermit, name):
    oracle = Oracle(hermit)
    [tally] = compare(partial(problems, oracle), name, range(examples(5)), Comparison(oracle))
    assert is_nearly_all_exact(tally)
    assert tally["consequences"]


@pytest.mark.parametrize("unique_names", [True, False], ids=["unique names", "OWL's names"])
@pytest.mark.parametrize("name", NON_HORN_PROFILES)
def test_entailments_by_cases(hermit, name, unique_names):
    oracle, seeds = Oracle(hermit, unique_names), range(examples(1))

    def both_kinds(name, seed):
        seed = f"{seed} {unique_names}"
        return chain(problems(oracle, name, seed), deep_problems(oracle, name, seed))

    comparisons = Comparison(oracle, reasoner_timeout=0), Comparison(oracle)
    by_the_bounds, with_hermit = compare(both_kinds, name, seeds, *comparisons)
    assert by_the_bounds["exact"]
    assert is_nearly_all_exact(with_hermit)
    assert with_hermit["consequences"]
