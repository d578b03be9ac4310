"""Justify several claims together, so that no axiom or assertion is listed that all can spare."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from dlprograms.justifying.claims import Claim, Justification
from dlprograms.justifying.justifier import Justifier
from dlprograms.ontology.model import Assertion, Axiom


def justify_together(
    justifier: Justifier, claims: Sequence[Claim], inputs: Sequence[Collection[Assertion]]
) -> list[Justification]:
    """Return a justification of each claim. `inputs` are each one's facts that others lack."""
    found = [justifier.justify(claim) for claim in claims]

    def stated(at: int) -> list[Axiom | Assertion]:
        return [step for step in found[at].steps if step not in inputs[at]]

    def everything() -> dict[Axiom | Assertion, None]:
        return {step: None for at in range(len(found)) for step in stated(at)}

    for spare in reversed(everything() if len(found) > 1 else {}):
        rest = [step for step in everything() if step != spare]
        facts = [step for step in rest if isinstance(step, Assertion)]
        axioms = [step for step in rest if not isinstance(step, Assertion)]
        others: dict[int, Justification] = {}
        for at in (at for at in range(len(found)) if spare in stated(at)):
            claim = replace(claims[at], facts=tuple(dict.fromkeys([*inputs[at], *facts])))
            others[at] = justifier.justify(claim, among=axioms)
            if not others[at].is_sufficient:
                break
        else:
            found = [others.get(at, old) for at, old in enumerate(found)]
    return found
