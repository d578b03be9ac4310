"""An ontology whose ABox is to lose some consequences, and its optimal repairs (Definition 4)."""

from collections import defaultdict
from collections.abc import Collection, Container, Iterable, Iterator, Sequence, Set
from itertools import count

from dlprograms.ontology.locality import Locality, names_in
from dlprograms.ontology.model import Assertion, Axiom
from dlprograms.repair.optimal.abox_saturation import Entailment, Saturation
from dlprograms.repair.optimal.construction import (
    MAX_COPIES,
    CqConstruction,
    IqConstruction,
    Seed,
)
from dlprograms.repair.optimal.cycles import require_cycle_restricted
from dlprograms.repair.optimal.edit import change_for
from dlprograms.repair.optimal.el_concepts import Atoms, Terminology
from dlprograms.repair.optimal.fragment import inclusions, without_equality
from dlprograms.repair.optimal.quantified_abox import QuantifiedABox
from dlprograms.repair.optimal.redundancy import CqRedundancy, IqRedundancy
from dlprograms.repair.optimal.repair_types import RepairTypes
from dlprograms.repair.optimal.seeds import Request, minimal_seeds, optimal_for_cq
from dlprograms.solving.program import Change

Unwanted = tuple[Atoms, str]
"""A concept, and a named individual that is not to be an instance of it."""


def by_individual(unwanted: Iterable[Unwanted]) -> Request:
    concepts = defaultdict(set)
    for concept, individual in unwanted:
        concepts[individual].add(concept)
    return {individual: frozenset(concepts[individual]) for individual in sorted(concepts)}


class ElOntology:
    """The part of an ontology that has consequences. Raises OutsideElError.

    `taken` are the labels that new unnamed individuals must not have.
    """

    def __init__(
        self,
        axioms: Sequence[Axiom],
        assertions: Collection[Assertion],
        data_properties: Set[str],
        taken: Container[str],
    ) -> None:
        self.inclusions = list(inclusions(_relevant_axioms(axioms, assertions), data_properties))
        self.abox, self._taken = QuantifiedABox(assertions, data_properties), taken

    def saturation(self, asked: Iterable[Atoms], entailment: Entailment = "iq") -> Saturation:
        tbox = Terminology(self.inclusions, [*asked, *self.abox.concepts])
        return Saturation(tbox, self.abox, entailment)

    def fresh_labels(self) -> Iterator[str]:
        return (label for number in count(1) if (label := f"_:x{number}") not in self._taken)


def _relevant_axioms(axioms: Sequence[Axiom], assertions: Collection[Assertion]) -> list[Axiom]:
    """Return the axioms, except those that need a concept or role that has no instance."""
    axioms = without_equality(axioms, assertions)
    said = {assertion.predicate for assertion in assertions if assertion.positive}
    used = (name for p in said for name in ([p] if isinstance(p, str) else names_in(p)))
    return Locality(axioms).module(used)


class RepairProblem:
    """An ontology with a repair request. Raises CyclicError if CQ-saturation would not end."""

    def __init__(
        self, ontology: ElOntology, unwanted: Collection[Unwanted], entailment: Entailment
    ) -> None:
        self._ontology = ontology
        self.saturation = ontology.saturation({concept for concept, _ in unwanted}, entailment)
        self._types = RepairTypes(self.saturation.tbox)
        if entailment == "cq":
            require_cycle_restricted(self.saturation.tbox)
        self._request = by_individual(filter(self.entails, unwanted))

    def entails(self, assertion: Unwanted) -> bool:
        concept, individual = assertion
        return concept <= self.saturation.atoms(individual)

    def seeds(self) -> Iterator[Seed]:
        """Yield each optimal repair's seed, or none if an unwanted concept holds of all."""
        request, atoms = self._request, self.saturation.atoms
        minimal = minimal_seeds(request, lambda one: self._types.minimal(atoms(one), request[one]))
        is_iq = self.saturation.entailment == "iq"
        return minimal if is_iq else optimal_for_cq(request, minimal, self._for_cq)

    def change(self, seed: Seed) -> Change:
        parts = (
            IqRedundancy(IqConstruction(self.saturation, self._types, seed, MAX_COPIES))
            if self.saturation.entailment == "iq"
            else CqRedundancy(self._for_cq(seed))
        )
        return change_for(parts, parts.roots(), self._ontology.fresh_labels())

    def _for_cq(self, seed: Seed) -> CqConstruction:
        return CqConstruction(self.saturation, self._types, seed, MAX_COPIES)
