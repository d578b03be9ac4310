"""What a fix would cost."""

from collections.abc import Set
from dataclasses import dataclass

from dlprograms.analysis.analysis import Analysis
from dlprograms.ontology.model import Assertion
from dlprograms.repair.verdict import Verdict
from dlprograms.solving.encoding import Encoding
from dlprograms.solving.entailments import lost_entailments


@dataclass(frozen=True)
class Cost:
    lost: list[str]
    """The assertions that the ontology would no longer entail."""
    gained: list[str]
    dropped: list[str]
    """With `gained`, how the first answer set would differ from what the rules derive now."""


def cost(analysis: Analysis, deleted: Set[Assertion]) -> Cost:
    program = analysis.linked.program
    before, after = _atoms(analysis.verdict), _atoms(Verdict(Encoding(program.without(deleted))))
    return Cost(lost_entailments(program, deleted), sorted(after - before), sorted(before - after))


def _atoms(verdict: Verdict | None) -> set[str]:
    snapshot = verdict.snapshot if verdict else None
    return set(verdict.encoding.answer_set(snapshot)) if verdict and snapshot else set()
