"""The order in which a reader can follow a justification: from each fact to what it leads to."""

from collections.abc import Sequence

from dlprograms.justifying.claims import Claim
from dlprograms.justifying.relevance import can_clash, names_of, starting_names
from dlprograms.ontology.locality import applies, sides
from dlprograms.ontology.model import Assertion, Axiom, Value


def in_argument_order(claim: Claim, axioms: Sequence[Axiom]) -> tuple[Axiom | Assertion, ...]:
    """Return a claim's facts and some axioms, with each axiom after the steps that it builds on.

    An axiom that only rules something out comes last.
    """
    facts, left = _connected(claim), list(axioms)
    stated = set[str]().union(*map(names_of, claim.facts))
    known, latest = starting_names(claim) - stated, set[str]()
    steps: list[Axiom | Assertion] = []

    def rank(axiom: Axiom) -> tuple[int, bool]:
        needs, gives = sides(axiom)
        is_ready = applies(axiom, known) and (needs <= known or not facts)
        is_last = can_clash(axiom) and not any(gives & sides(other)[0] for other in left)
        if not is_ready or is_last:
            return 3 + (not is_ready or needs <= known), False
        return (0 if needs else 2), latest.isdisjoint(needs)

    while left or facts:
        axiom = min(left, key=rank, default=None)
        if axiom is None or (facts and rank(axiom)[0]):
            steps.append(fact := facts.pop(0))
            latest = names_of(fact)
        else:
            left.remove(axiom)
            steps.append(axiom)
            latest = sides(axiom)[1]
        known |= latest
    return tuple(steps)


def _connected(claim: Claim) -> list[Assertion]:
    """Return the facts so that each is, if possible, about somebody who has been mentioned."""
    left, ordered, met = list(claim.facts), [], set[Value](claim.values[:1])
    while left:
        fact = min(left, key=lambda one: (one.arguments[0] not in met, met.isdisjoint(one[1])))
        left.remove(fact)
        ordered.append(fact)
        met.update(fact.arguments)
    return ordered
