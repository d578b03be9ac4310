"""Edits wake the axioms of a large TBox, with the usual limits and with very tight ones."""

from collections import Counter
from contextlib import suppress
from random import Random

import pytest

from against_hermit.comparison import INCONSISTENT, Comparison
from against_hermit.generator import Generator
from against_hermit.profiles import PROFILES
from against_hermit.questions import questions
from against_hermit.reasoner import UndecidedError
from against_hermit.semantics import Oracle
from against_hermit.test_entailments import examples
from dlprograms.ontology.model import SubClassOf
from dlprograms.rewriting.paths import automata
from dlprograms.rewriting.saturation import engine, summary
from regions import moved

REGIONS = range(1, 7)
WAKING_PROFILES = ["inverses", "chains", "chains and values", "functional roles"]


@pytest.fixture(params=["usual", "abbreviated", "starved"])
def limits(request, monkeypatch):
    """Small inputs reach the code for large ones only if the limits are small too."""
    if request.param == "abbreviated":
        monkeypatch.setattr(engine, "MAX_CASES", 1)
        monkeypatch.setattr(summary, "MAX_FACTS", 0)
    if request.param == "starved":
        monkeypatch.setattr(automata, "STATES_PER_MOVE", 0)
        monkeypatch.setattr(engine.StepLimits, "plus", lambda *_: engine.StepLimits(10, 300))
    return request.param


def sleeping_axioms(make, random):
    """Each needs a concept of its region, and leads to that region or to a lower one."""
    for region in REGIONS:
        for _ in range(4):
            target = random.choice([0, region - 1, region])
            yield SubClassOf(moved(make.name(), region), moved(make.right(), target))
        left = make.both(lambda: random.choice([make.name, make.left])())
        yield SubClassOf(moved(left, region), moved(make.name(), random.choice([0, region])))


def outcomes(comparison, name, seed):
    """Yield the outcomes of one question before and after each edit."""
    random = Random(f"waking {name} {seed}")
    make = Generator(random, PROFILES[name])
    ontology = [*make.ontology(), *dict.fromkeys(sleeping_axioms(make, random))]
    while INCONSISTENT in (first := comparison.outcome(ontology)).found | first.missed:
        ontology.remove(random.choice(ontology[:12]))
    question = random.choice(list(questions(random, PROFILES[name]))[:6])
    for _ in range(6):
        outcome = comparison.outcome(ontology, question)
        assert not outcome.is_faulty, f"Seed {seed}:\n{comparison.report(ontology, question)}"
        yield outcome
        if INCONSISTENT in outcome.found | outcome.missed:
            ontology.pop()
        else:
            waking = moved(make.member(), random.choice(REGIONS))
            ontology.append(make.edge() if random.random() < 0.25 else waking)


@pytest.mark.parametrize("name", WAKING_PROFILES)
def test_entailments_after_each_edit(hermit, name, limits):
    comparison, tally = Comparison(Oracle(hermit)), Counter()
    for seed in range(examples(5)):
        with suppress(UndecidedError):
            found = list(outcomes(comparison, name, f"{limits} {seed}"))
            tally.update(exact=sum(outcome.exact for outcome in found), programs=len(found))
            tally.update(missed=sum(bool(outcome.missed) for outcome in found))
            tally.update(woken=found[-1].rules > found[0].rules)
    print(dict(tally))
    assert tally["exact"] and tally["woken"]
