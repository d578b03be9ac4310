"""Checks of fixes and explanations that were found with slices that lack some support sets."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from dlprograms.analysis.analysis import Analysis
from dlprograms.ontology.model import Assertion, Value
from dlprograms.repair.verdict import Verdict
from dlprograms.rewriting.datalog import Kind
from dlprograms.solving.clingo_terms import verbatim
from dlprograms.solving.datalog.abox_rows import AboxRows
from dlprograms.solving.encoding import Encoding
from dlprograms.solving.explaining.conflicts import Clash, Conflict, number_of
from dlprograms.solving.program import Change
from dlprograms.supports.support_sets import SupportSet

if TYPE_CHECKING:
    from dlprograms.repair.abduction.selective_explanations import Abduction


def is_helpful(analysis: Analysis, change: Change) -> bool:
    """Return whether a fix really leaves fewer conflicts, and no clash where there was none."""
    if not _needs_a_check(analysis, change) or analysis.verdict is None:
        return True
    before = analysis.verdict.conflicts
    if _has_clash(before):
        return True
    after = _verdict_after(analysis, change).conflicts
    return not _has_clash(after) and number_of(after) < number_of(before)


def is_a_repair(analysis: Analysis, change: Change) -> bool:
    """Return whether a change that the slices take for a repair really is one."""
    is_sure = not (_needs_a_check(analysis, change) or analysis.completed.doubts)
    return is_sure or _verdict_after(analysis, change).consistent


def _needs_a_check(analysis: Analysis, change: Change) -> bool:
    is_open = analysis.completed.has_undecided_atom
    return is_open or (bool(change.added) and analysis.case_reasoner.is_beyond_horn)


def _verdict_after(analysis: Analysis, change: Change) -> Verdict:
    return Verdict(Encoding(analysis.case_reasoner.after(change).program), analysis.policy)


def _has_clash(conflicts: Sequence[Conflict]) -> bool:
    return any(isinstance(conflict, Clash) for conflict in conflicts)


def consistent_only(analysis: Analysis, abox: AboxRows, abduction: "Abduction") -> "Abduction":
    """Return an abduction less the explanations that contradict the ontology by cases."""
    if not analysis.case_reasoner.is_beyond_horn:
        return abduction
    known = (*abox.base.display.individuals.known, *abox.text.values)
    values: dict[object, Value] = dict(zip(abox.symbols.terms(known), known, strict=True))
    data_properties = abox.base.display.entities.data_properties

    def assertions(number: int, explanation: SupportSet) -> list[Assertion]:
        """Return the missing assertions.

        An unknown becomes an unnamed individual, and an unknown data value is left out.
        """
        return [
            Assertion(
                name,
                tuple(
                    f"_:{number} {t}" if isinstance(t, int) else values.get(t) or verbatim(str(t))
                    for t in terms
                ),
                kind is Kind.ASSERTED,
            )
            for (kind, name, _), terms in explanation.atoms
            if kind in (Kind.ASSERTED, Kind.DENIED) and isinstance(name, str)
            if name not in data_properties or terms[-1] in values
        ]

    every = [one for rule in abduction.rules for one in rule.instances.values()]
    additions = [assertions(*pair) for pair in enumerate(every)]
    wrong = {every[at] for at in analysis.case_reasoner.contradicting(abox.base, additions)}
    rules = []
    for rule in abduction.rules:
        if kept := {row: one for row, one in rule.instances.items() if one not in wrong}:
            exceptions = (*rule.exceptions, *(row for row in rule.instances if row not in kept))
            rules.append(replace(rule, instances=kept, exceptions=exceptions))
    return replace(abduction, rules=rules)
