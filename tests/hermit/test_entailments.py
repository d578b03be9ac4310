"""A wrong consequence is never acceptable, and a missed one must be flagged as inexact."""

import os
from collections import Counter
from contextlib import suppress
from random import Random

import pytest

from hermit import reasoner
from hermit.comparison import INCONSISTENT, Comparison
from hermit.generator import Generator
from hermit.profiles import PROFILES
from hermit.questions import questions

EXAMPLES = int(os.environ.get("DLP_EXAMPLES", "5"))


def outcomes(comparison, name, seed):
    """Of consistency, with statements dropped until there is a model, and then of each question."""

    def compare(question=None):
        outcome = comparison.outcome(ontology, question)
        assert not outcome.is_faulty, f"Seed {seed}:\n{comparison.report(ontology, question)}"
        return outcome

    random = Random(f"{name} {seed}")
    ontology = Generator(random, PROFILES[name]).ontology()
    found = [compare()]
    while INCONSISTENT in found[-1].found | found[-1].missed:
        ontology.remove(random.choice(ontology))
        found.append(compare())
    return found + [compare(question) for question in questions(random, PROFILES[name])]


@pytest.mark.parametrize("name", PROFILES)
def test_entailments_are_hermits(hermit, name):
    comparison, tally = Comparison(hermit), Counter()
    for seed in range(EXAMPLES):
        with suppress(reasoner.UndecidedError):
            for outcome in outcomes(comparison, name, seed):
                tally.update(programs=1, exact=outcome.exact, incomplete=bool(outcome.missed))
                tally.update(consequences=len(outcome.found))
            tally.update(ontologies=1)
    print(dict(tally))
    assert tally["exact"] and tally["consequences"]
