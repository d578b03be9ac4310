"""Which of many small additions to an ABox contradict the ontology, by cases."""

from collections.abc import Collection, Sequence
from contextlib import suppress
from itertools import chain

from dlprograms.cases.deciding import Decider
from dlprograms.cases.given_facts import GivenFacts, numbers_as_individuals
from dlprograms.cases.goals import clash_modules
from dlprograms.cases.hermit_budget import HermitBudget
from dlprograms.cases.settling import Theories
from dlprograms.cases.sorts import Sorts
from dlprograms.cases.undecided_goals import LimitReachedError
from dlprograms.ontology.model import Assertion, Axiom, is_unnamed
from dlprograms.solving.knowledge_base import KnowledgeBase
from dlprograms.text.stages import BY_CASES, stage


def contradicting(
    base: KnowledgeBase,
    additions: Sequence[Collection[Assertion]],
    gaps: frozenset[Axiom],
    hermit: HermitBudget,
    theories: Theories,
) -> set[int]:
    """Return the places of the additions that are proven to clash. One theory serves for all."""
    added = dict.fromkeys(one for addition in additions for one in addition)
    names = (v for one in added for v in one.arguments if isinstance(v, str) and not is_unnamed(v))
    sorts = Sorts.of(base)
    known = chain(base.display.individuals.known, numbers_as_individuals(base, sorts), names)
    held = dict.fromkeys(base.assertions)
    given = GivenFacts(
        (*held, *added), frozenset(), frozenset(), sorts, frozenset(known), frozenset()
    )
    found = set[int]()
    with stage(BY_CASES):
        theory = theories.memory(base, given, gaps, hermit).theory
        for module in clash_modules(theory, ()):
            facts = theory.facts_in(module, ())
            decider = Decider(theory, module, facts)
            new = {f.assertion: f for f in facts if f.assertion in added.keys() - held.keys()}
            old = [fact for fact in facts if fact.assertion not in new and not fact.is_apart]
            for at, addition in enumerate(additions):
                if at not in found and (own := [new[one] for one in addition if one in new]):
                    with suppress(LimitReachedError):
                        found.update([] if decider.is_consistent(old + own, hermit) else [at])
    return found
