"""Results of programs over non-Horn ontologies are those of brute force, if they are exact."""

from collections import Counter
from contextlib import suppress
from functools import partial
from itertools import cycle, islice
from random import Random

import pytest

from against_hermit import checks
from against_hermit.profiles import NON_HORN_PROFILES
from against_hermit.random_programs import Cases
from against_hermit.reasoner import UndecidedError
from against_hermit.semantics import Oracle
from against_hermit.test_entailments import examples
from dlprograms import DlpError
from dlprograms.cases import goal_search, goals, theory

TIGHT_LIMITS = [
    [(goal_search, "MAX_NODES", 1)],
    [(theory, "MAX_STEPS", 0), (theory, "STEPS_PER_FACT", 0)],
    [(theory, "MAX_STEPS", 0), (theory, "STEPS_PER_FACT", 0), (theory, "STEPS_PER_INDIVIDUAL", 0)],
    [(goals, "LARGE", 0)],
    [(goals, "BATCH", 2)],
]
"""Small inputs reach the code for large ones only if the limits are small too."""

CHECKS = {
    "answer sets": (checks.answer_sets, Cases.program),
    "repairs": (checks.repairs, Cases.troubled_program),
    "consequences": (checks.consequences, Cases.troubled_program),
    "tolerance": (checks.tolerant_answers, Cases.clashing_ontology),
    "supports": (checks.supports, Cases.ontology),
    "explanations": (checks.explanations, Cases.ontology),
}


def drawn(hermit, kind, seed, names=tuple(NON_HORN_PROFILES)):
    """Return a case and its check. A case without rules is checked with a query."""
    random, (check, draw) = Random(f"{kind} {seed}"), CHECKS[kind]
    profile = NON_HORN_PROFILES[random.choice(names)]
    cases = Cases(Oracle(hermit, unique_names=random.random() < 0.7), random, profile)
    case = draw(cases)
    return case, check if case.rules else partial(check, question=cases.query())


def is_exact(check, case):
    """Run a check. If it fails, the case is shown with only the statements that matter."""

    def fails(smaller):
        with suppress(UndecidedError, DlpError):
            try:
                check(smaller)
            except AssertionError:
                return True
        return False

    try:
        return check(case)
    except AssertionError as error:
        error.add_note(f"{check}\n{checks.shrunk(case, fails)}")
        raise


@pytest.mark.parametrize("kind", CHECKS)
def test_results_are_those_of_brute_force(hermit, kind, monkeypatch):
    tally = Counter()
    in_turn = islice(cycle(TIGHT_LIMITS), list(CHECKS).index(kind), None)
    for seed, limits in zip(range(examples(3)), in_turn, strict=False):
        with suppress(UndecidedError), monkeypatch.context() as patch:
            case, check = drawn(hermit, kind, seed)
            tally["exact without HermiT"] += is_exact(partial(check, reasoner_timeout=0), case)
            tally["exact"] += is_exact(check, case)
            tally["cases"] += 1
            for limit in limits:
                patch.setattr(*limit)
            tally["exact under tight limits"] += is_exact(partial(check, reasoner_timeout=1), case)
    print(dict(tally))
    assert len(+tally) == 4
    assert kind == "explanations" or tally["exact"] >= 0.97 * tally["cases"]
