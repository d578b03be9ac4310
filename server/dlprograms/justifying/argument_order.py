"""The order in which a reader can follow a justification: from each fact to what it leads to."""

from collections.abc import Sequence

from dlprograms.justifying.claims import Claim
from dlprograms.justifying.relevance import can_clash, names_of, starting_names, stated_names
from dlprograms.ontology.concepts import conjuncts_of
from dlprograms.ontology.locality import applies, sides
from dlprograms.ontology.model import THING, Assertion, Axiom, SubClassOf, SubPropertyOf, Value


def in_argument_order(claim: Claim, axioms: Sequence[Axiom]) -> tuple[Axiom | Assertion, ...]:
    """Return a claim's facts and some axioms, with each axiom after the steps that it builds on.

    An axiom that only rules something out comes last, and a negative fact after what it denies.
    """
    denials = [fact for fact in claim.facts if not fact.positive]
    facts, left = [fact for fact in _connected(claim) if fact.positive], list(axioms)
    stated = stated_names(claim)
    known, latest = starting_names(claim) - stated, set[str]()
    steps: list[Axiom | Assertion] = []

    def rank(axiom: Axiom) -> tuple[int, bool]:
        needs, gives = sides(axiom)[0], _concluded(axiom)
        lacks_edges = any(len(one.arguments) == 2 and one.predicate in needs for one in facts)
        is_ready = applies(axiom, known) and (needs <= known or not facts)
        is_ready &= not (lacks_edges and isinstance(axiom, SubPropertyOf) and len(axiom.chain) > 1)
        others = (other for other in left if other is not axiom)
        is_last = can_clash(axiom) and not any(gives & sides(other)[0] for other in others)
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
            latest = _concluded(axiom)
            met = [one for one in denials if one.predicate in latest]
            if not any(latest & _concluded(other) for other in left):
                steps += met
                denials = [one for one in denials if one not in met]
        known |= latest
    return (*steps, *denials)


def _concluded(axiom: Axiom) -> set[str]:
    """Return the names that an axiom can make true, also if it counts them as well."""
    if not isinstance(axiom, SubClassOf):
        return sides(axiom)[1]
    return set[str]().union(*(sides(SubClassOf(THING, c))[1] for c in conjuncts_of(axiom.sup)))


def _connected(claim: Claim) -> list[Assertion]:
    """Return the facts so that each is, if possible, about somebody who has been mentioned."""
    left, ordered, met = list(claim.facts), [], set[Value](claim.values[:1])
    while left:
        reached = {value for one in left for value in one.arguments[1:] if one.positive}
        fact = min(
            left,
            key=lambda one: (one[1][0] not in met, met.isdisjoint(one[1]), one[1][0] in reached),
        )
        left.remove(fact)
        ordered.append(fact)
        met.update(fact.arguments)
    return ordered
