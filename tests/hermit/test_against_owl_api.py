"""A standing tableau on our clauses gives the verdicts of a new HermiT that reads OWL itself.

The other side has faults with role chains and data ranges, and a long soak finds them. So settle
a disagreement from the definitions.
"""

import shutil
from contextlib import suppress
from random import Random

import pytest

from against_hermit import reasoner as oracle
from against_hermit.generator import Generator
from against_hermit.profiles import PROFILES
from against_hermit.signature import INDIVIDUALS
from against_hermit.writing import document
from dlprograms.hermit.reasoner import UndecidedError
from dlprograms.ontology.model import DifferentIndividuals
from hermit.asking import EXAMPLES, consistent, fails

UNIQUE_NAMES = [[name] for name in INDIVIDUALS]
ALL_DIFFERENT = DifferentIndividuals(tuple(INDIVIDUALS))


@pytest.fixture(scope="module")
def owl_api():
    if not (shutil.which("java") and shutil.which("javac")):
        pytest.skip("The other side needs a JDK, with java and javac on the PATH.")
    with oracle.running() as running:
        yield running


@pytest.mark.parametrize("profile", PROFILES)
def test_verdicts_agree_while_the_assertions_change(owl_api, profile):
    verdicts = set()
    for seed in range(EXAMPLES or 10):
        make = Generator(Random(f"{profile} {seed}"), PROFILES[profile])
        known = make.ontology()
        for more in ([make.complex()], [fails(make.left(), "a")], [make.denial()], []):
            with suppress(oracle.UndecidedError, UndecidedError):
                expected = owl_api.is_consistent([*known, *more, ALL_DIFFERENT])
                found = consistent(*known, *more, distinct=UNIQUE_NAMES, seconds=2)
                assert found == expected, f"Seed {seed}:\n{document(known + more)}"
                verdicts.add(found)
    assert verdicts == {True, False}
