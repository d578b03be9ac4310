"""Optimal repairs that make just the deletions of a given fix, and add back what they can."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from dlprograms.algorithms.effort import Effort, OutOfEffortError
from dlprograms.ontology.model import Assertion, is_unnamed
from dlprograms.repair.optimal.abox_saturation import Saturation
from dlprograms.repair.optimal.construction import IqConstruction, Seed
from dlprograms.repair.optimal.edit import change_for
from dlprograms.repair.optimal.el_concepts import TOP, Atom, Atoms, Existential, concept_rank
from dlprograms.repair.optimal.problem import ElOntology, Unwanted, by_individual
from dlprograms.repair.optimal.redundancy import IqRedundancy
from dlprograms.repair.optimal.repair_types import NO_LOSS, RepairTypes, as_demands, covers
from dlprograms.repair.optimal.seeds import minimal_seeds
from dlprograms.solving.program import Assertions, Change
from dlprograms.text.errors import LimitError

_MAX_SEEDS, _MAX_COPIES, _MAX_ANSWERS = 4, 100, 4
_STEPS = 100_000
_DEPTH_SHOWN = 3


class GentleFix(NamedTuple):
    """An optimal repair, with the request that it answers."""

    change: Change
    request: Sequence[Unwanted]
    kept: Sequence[Unwanted]
    """The consequences that the deletions alone would lose. There is at least one."""
    is_local: bool
    """Whether only the request's individuals keep consequences, and not their predecessors."""


class GentleFixes:
    """The search for gentle fixes. `queries` are the concepts that the program asks for."""

    def __init__(self, ontology: ElOntology, queries: Collection[Atoms]) -> None:
        self._ontology, self._queries = ontology, sorted(queries, key=concept_rank)
        self._before = ontology.saturation(queries)
        self._effort = Effort(0)
        self._types = RepairTypes(self._before.tbox, self._effort)

    def of(self, deleted: Assertions, individuals: Collection[str]) -> Iterator[GentleFix]:
        """Yield the gentle fixes for a deletion that take little work, smallest request first."""
        self._effort.limit = self._effort.spent + _STEPS
        try:
            yield from self._fixes(deleted, individuals)
        except OutOfEffortError:
            self._types = RepairTypes(self._before.tbox, self._effort)

    def _fixes(self, deleted: Assertions, individuals: Collection[str]) -> Iterator[GentleFix]:
        """Yield the repairs for each request that a deletion suggests.

        What is retracted is the deleted concept assertions, and then with them the answers to
        queries that the deletion takes from some `individuals`.
        """
        before = self._before
        after = Saturation(before.tbox, before.abox.without(deleted), "iq")
        subjects = sorted({str(assertion.arguments[0]) for assertion in deleted})
        asserted = [
            (label.atoms, subject)
            for subject in subjects
            for label in before.labels(subject)
            if label.assertion in deleted and not (label.is_data or is_unnamed(subject))
        ]
        answers = [
            (query, individual)
            for individual in individuals
            for query in self._queries
            if query <= before.atoms(individual) and not query <= after.atoms(individual)
            if (query, individual) not in asserted
        ]
        extras = [(), *((answer,) for answer in answers[:_MAX_ANSWERS]), tuple(answers)]
        attempts = [([*asserted, *extra], False) for extra in dict.fromkeys(extras)]
        for request, is_local in [*attempts, (asserted, True)]:
            for least in self._seeds(request, after) if request else ():
                seed, passed_on = self._keeping_edges(least, after)
                change = self._change(seed, is_local)
                if change and change.deleted == deleted and (kept := _kept(change, after)):
                    yield GentleFix(change, [*request, *passed_on], kept, is_local)

    def _seeds(self, unwanted: Sequence[Unwanted], after: Saturation) -> Iterator[Seed]:
        """Yield the first few minimal seeds that spare all that the deletion spares."""
        request, atoms, minimal = by_individual(unwanted), self._before.atoms, self._types.minimal
        seeds = minimal_seeds(request, lambda a: minimal(atoms(a), request[a], after.atoms(a)))
        return islice(seeds, _MAX_SEEDS)

    def _keeping_edges(self, seed: Seed, after: Saturation) -> tuple[Seed, list[Unwanted]]:
        """Return a seed that keeps the edges that the deletion leaves, and its further requests.

        Where such an edge would go, the request is passed on to the edge's target.
        """
        atoms, raised, passed_on = self._before.atoms, dict(seed), []
        pending = list(seed)
        for subject in pending:
            for role, successor in after.abox.successors.get(subject, ()):
                demands = self._types.demands(raised[subject], role, atoms(successor))
                if not covers(lost := raised.get(successor, NO_LOSS), demands):
                    wider = demands | as_demands(lost)
                    types = self._types.minimal(atoms(successor), wider, after.atoms(successor))
                    raised[successor] = next(types)
                    pending.append(successor)
                    unmet = sorted(filter(lost.isdisjoint, demands), key=concept_rank)
                    passed_on += [(concept, successor) for concept in unmet]
        return raised, passed_on

    def _change(self, seed: Seed, is_local: bool) -> Change | None:
        """Return the change for a seed, or None if it is too large for a quick fix."""
        with suppress(LimitError):
            repair = IqConstruction(self._before, self._types, seed, _MAX_COPIES)
            roots = list(map(repair.home, repair.seed)) if is_local else repair.roots()
            if len(roots) <= _MAX_COPIES:
                return change_for(IqRedundancy(repair), roots, self._ontology.fresh_labels())
        return None


def _kept(change: Change, after: Saturation) -> list[Unwanted]:
    """Return the additions that do not hold anyway, as concept assertions on named individuals."""
    about = defaultdict(list)
    for assertion in change.added:
        about[str(assertion.arguments[0])].append(assertion)

    def rolled_up(assertion: Assertion, depth: int) -> Atom:
        name = str(assertion.predicate)
        if len(assertion.arguments) == 1:
            return name
        if not (depth and isinstance(successor := assertion.arguments[1], str)):
            return Existential(name, TOP)
        added = (rolled_up(each, depth - 1) for each in about.get(successor, ()))
        return Existential(name, after.abox.asserted(successor).union(added))

    said = {
        (frozenset({rolled_up(assertion, _DEPTH_SHOWN)}), individual)
        for individual, assertions in about.items()
        if not is_unnamed(individual)
        for assertion in assertions
    }
    new = ((concept, one) for concept, one in said if not after.satisfies(one, concept))
    return sorted(new, key=lambda pair: (concept_rank(pair[0]), pair[1]))
