"""Whether a TBox is cycle-restricted (Definition 1)."""

from graphlib import CycleError, TopologicalSorter
from itertools import pairwise

from dlprograms.ontology.model import Axiom
from dlprograms.repair.optimal.el_concepts import Atoms, Terminology, existentials


class CyclicError(Exception):
    """An axiom gives a concept an endless chain of successors that are instances of it too."""

    def __init__(self, axiom: Axiom, concept: Atoms) -> None:
        self.axiom, self.concept = axiom, concept


def require_cycle_restricted(tbox: Terminology) -> None:
    """Raise CyclicError unless a TBox is cycle-restricted.

    If `C ⊑ ∃r.….∃s.C`, the unnamed successors of a C never end, so some filler recurs among them.
    """
    successors: dict[Atoms, list[Atoms]] = {}
    pending = [e.filler for each in tbox.inclusions for e in existentials(each.conclusion)]
    for filler in pending:
        if filler not in successors:
            told = (each.conclusion for each in tbox.applicable(tbox.closure(filler)))
            successors[filler] = [e.filler for e in existentials(filler.union(*told))]
            pending += successors[filler]
    try:
        TopologicalSorter(successors).prepare()
    except CycleError as error:
        cycle: list[Atoms] = error.args[1]
        raise next(
            CyclicError(axiom, filler)
            for premise, conclusion, axiom in tbox.inclusions
            for successor, filler in pairwise(cycle)
            if premise <= tbox.closure(filler)
            if any(e.filler == successor for e in existentials(conclusion))
        ) from None
