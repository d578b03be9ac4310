"""What a fix would cost."""

from dataclasses import dataclass

from dlprograms.analysis.analysis import Analysis
from dlprograms.repair.verdict import Verdict
from dlprograms.solving.datalog.entailments import lost_entailments
from dlprograms.solving.encoding import Encoding
from dlprograms.solving.program import Change


@dataclass(frozen=True)
class Cost:
    lost: list[str]
    """The assertions that the ontology would no longer entail."""
    gained: list[str]
    """The atoms that the first answer set would have, and that the rules do not derive now."""
    dropped: list[str]
    """The atoms that the rules derive now, and that the first answer set would lack."""
    by_horn_axioms: bool = False
    """Whether the ontology has other axioms, which `lost` does not take into account."""


def cost(analysis: Analysis, change: Change) -> Cost:
    program = analysis.linked.program
    changed = Verdict(Encoding(analysis.case_reasoner.after(change).program), analysis.policy)
    before, after = _atoms(analysis.verdict), _atoms(changed)
    lost, is_partial = lost_entailments(program, change), analysis.case_reasoner.is_beyond_horn
    return Cost(lost, sorted(after - before), sorted(before - after), is_partial)


def _atoms(verdict: Verdict | None) -> set[str]:
    interpretation = verdict.interpretation if verdict else None
    return set(verdict.encoding.answer_set(interpretation)) if verdict and interpretation else set()
