"""The justifications of empty classes: each is that of the claim that a member is impossible."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from dlprograms.algorithms.effort import Effort, OutOfEffortError
from dlprograms.algorithms.quickxplain import minimal
from dlprograms.cases.hermit_budget import HermitBudget
from dlprograms.justifying.claims import Claim, Justification
from dlprograms.justifying.entailment import Entailment
from dlprograms.justifying.justifier import Justifier
from dlprograms.justifying.relevance import starting_names
from dlprograms.ontology.locality import Locality
from dlprograms.ontology.model import SAME_AS, Assertion, Axiom
from dlprograms.solving.knowledge_base import KnowledgeBase
from dlprograms.text.errors import LimitError

UNJUSTIFIED = Justification((), is_sufficient=False)
_MEMBER = ("_:supposed member",)
"""The member is unnamed, so that unique names do not keep it from being a named individual."""


class MemberJustifier:
    """Finds justifications for the empty classes of one ontology. The member is no step of them."""

    def __init__(
        self, base: KnowledgeBase, justifier: Justifier, axioms: Locality, seconds: float
    ) -> None:
        self._base, self._justifier, self._axioms = base, justifier, axioms
        self._hermit = HermitBudget(seconds)

    def justify(
        self, name: str, assertions: Sequence[Assertion], free: Sequence[Axiom], effort: Effort
    ) -> Justification:
        """Return why a class is empty, given some assertions. It prefers the `free` axioms."""
        member = Assertion(name, _MEMBER)
        with suppress(OutOfEffortError, LimitError):
            effort.spend()
            claim = Claim((member, *self._needed(member, assertions, effort)))
            return _without_member(self._justifier.justify(claim, free, effort))
        return UNJUSTIFIED

    def justify_within(self, name: str, other: Justification) -> Justification:
        """Return why a class is empty by the steps of another's justification, if it is."""
        claim = Claim((Assertion(name, _MEMBER), *other.facts))
        return _without_member(self._justifier.justify(claim, among=other.axioms))

    def _needed(
        self, member: Assertion, assertions: Sequence[Assertion], effort: Effort
    ) -> list[Assertion]:
        """Return few of the assertions that make a member impossible. There may be very many."""
        base = self._base
        links = [link for link in assertions if link.predicate == SAME_AS and base.unique_names]

        def clashes(facts: Sequence[Assertion]) -> bool:
            claim = Claim((member, *dict.fromkeys(facts)))
            module = self._axioms.module(starting_names(claim))
            effort.spend(len(module) + len(facts))
            return bool(Entailment(claim, module, base, base.unique_names).follows(self._hermit))

        def is_enough(some: list[Assertion]) -> bool:
            return clashes(some) and (not links or clashes([*some, *links]))

        return minimal(list(assertions), is_enough)


def _without_member(found: Justification) -> Justification:
    if not found.is_sufficient:
        return UNJUSTIFIED
    steps = (s for s in found.steps if not (isinstance(s, Assertion) and s.arguments == _MEMBER))
    return replace(found, steps=tuple(steps))
