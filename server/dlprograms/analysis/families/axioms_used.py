"""The TBox axioms that a support family rests on."""

from collections import defaultdict
from dataclasses import dataclass

from dlprograms.algorithms.effort import Effort, OutOfEffortError
from dlprograms.analysis.analysis import Analysis
from dlprograms.ontology.model import Axiom
from dlprograms.rewriting.datalog import Kind, Term
from dlprograms.solving.clingo_terms import Symbols
from dlprograms.solving.datalog.justifications import GroundSupport, Justifier
from dlprograms.solving.program import Occurrence
from dlprograms.supports.support_sets import SupportSet

MAX_AXIOMS = 8
MAX_SETS = 30
MAX_TBOX = 5000
"""A hover does not wait for the whole of a larger TBox."""
_AXIOMS_TO_REWRITE = 3_000


@dataclass(frozen=True)
class AxiomsUsed:
    axioms: tuple[Axiom, ...]
    whole: bool


def axioms_used(analysis: Analysis, occurrence: Occurrence) -> AxiomsUsed:
    """Return enough axioms to justify a family's sets. Each was needed when it was added."""
    linked, base = analysis.linked, occurrence.base
    if len(linked.axioms(base)) > MAX_TBOX:
        return AxiomsUsed((), whole=False)
    family = analysis.families.quick(linked.program, occurrence)

    def find() -> tuple[tuple[Axiom, ...], bool]:
        symbols = Symbols(linked.program.individuals)
        justifier = Justifier(
            occurrence, linked.locality(base), symbols, Effort(_AXIOMS_TO_REWRITE)
        )
        used: list[Axiom] = []
        whole = family.whole and len(family.sets) <= MAX_SETS
        for found in family.sets[:MAX_SETS]:
            if len(used) >= MAX_AXIOMS:
                return tuple(used), False
            try:
                further = justifier.justify(_with_fresh_individuals(found, symbols), used)
            except OutOfEffortError:
                return tuple(used), False
            used, whole = used + (further or []), whole and further is not None
        return tuple(used), whole

    return AxiomsUsed(*analysis.families.justifications.get((base.rewriting, family), find))


def _with_fresh_individuals(found: SupportSet, symbols: Symbols) -> GroundSupport:
    """Return a support set as facts, with a new individual for each variable."""

    def row(terms: tuple[Term, ...]) -> tuple[str, ...]:
        return tuple(f'"?{t:03}"' if isinstance(t, int) else symbols.term(t) for t in terms)

    facts = defaultdict(list)
    for predicate, terms in found.atoms:
        if predicate.kind is not Kind.TEST:
            facts[predicate].append(row(terms))
    return GroundSupport(facts, row(found.answer))
