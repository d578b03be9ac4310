"""The optimal repairs that end a conflict as a deletion does, but keep more consequences."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import NamedTuple
from weakref import WeakKeyDictionary

from dlprograms.analysis.analysis import Analysis
from dlprograms.analysis.finding import Finding
from dlprograms.ide.fixes.quick_fix import QuickFix, fix_from_change
from dlprograms.loading.linked_program import LinkedProgram
from dlprograms.ontology.concepts import normal
from dlprograms.ontology.model import is_unnamed
from dlprograms.questions.retract.el_ontology import (
    UnsuitedOntologyError,
    el_ontology,
    only_base,
    show_unwanted,
)
from dlprograms.repair.optimal.addition_checks import AdditionCheck
from dlprograms.repair.optimal.fragment import atoms_of
from dlprograms.repair.optimal.gentle_fixes import GentleFix, GentleFixes
from dlprograms.repair.verdict import Verdict
from dlprograms.rewriting.queries import ConceptQuery
from dlprograms.solving.explaining.conflicts import Conflict
from dlprograms.solving.program import Change
from dlprograms.text.words import listing

_MOST_TO_NAME = 3


class RetractionFix(NamedTuple):
    title: str
    change: Change
    kept: tuple[str, ...]
    """The consequences that it keeps, and that its deletions alone would lose."""


_found: WeakKeyDictionary[Analysis, "_Fixes"] = WeakKeyDictionary()


def fixes(analysis: Analysis, finding: Finding) -> Iterator[QuickFix]:
    """Yield at most one retraction for each of a conflict's deletions, if the TBox is in EL."""
    if finding.conflict is None or analysis.has_errors or (verdict := analysis.verdict) is None:
        return
    if analysis not in _found:
        _found[analysis] = _Fixes(analysis.linked, verdict)
    for title, change, kept in _found[analysis].of(finding.conflict):
        fix = fix_from_change(analysis, change, title)
        yield replace(fix, key=f"retract\n{fix.key}", kept=kept)


class _Fixes:
    def __init__(self, linked: LinkedProgram, verdict: Verdict) -> None:
        self._linked, self._verdict = linked, verdict
        self._checked: dict[Conflict, list[RetractionFix]] = {}
        self._proposed: dict[Conflict, list[list[GentleFix]]] = {}
        """The candidates for each deletion of a conflict, in the order in which to try them."""
        self._gentle: GentleFixes | None = None
        try:
            self._base = only_base(linked)
            ontology = el_ontology(linked, self._base)
        except UnsuitedOntologyError:
            return
        asked = (occurrence.question.query for occurrence in linked.program.occurrences.values())
        concepts = (atoms_of(normal(q.concept)) for q in asked if isinstance(q, ConceptQuery))
        self._gentle = gentle = GentleFixes(ontology, set(filter(None, concepts)))
        self._proposed = {one: list(self._propose(gentle, one)) for one in verdict.conflicts}
        groups = (group for proposed in self._proposed.values() for group in proposed)
        self._checking = AdditionCheck(verdict, (one.change for group in groups for one in group))

    def of(self, conflict: Conflict) -> list[RetractionFix]:
        if conflict not in self._checked:
            if self._gentle is None:
                return []
            proposed, checking = self._proposed.get(conflict), self._checking
            if proposed is None:  # The conflict is not shown, so no check has been prepared.
                proposed = list(self._propose(self._gentle, conflict))
                checking = AdditionCheck(self._verdict, (o.change for g in proposed for o in g))
            best = (
                next((one for one in group if checking.is_harmless(one.change)), None)
                for group in proposed
            )
            self._checked[conflict] = sorted(map(self._fix, filter(None, best)), key=lambda f: f[0])
        return self._checked[conflict]

    def _propose(self, gentle: GentleFixes, conflict: Conflict) -> Iterator[list[GentleFix]]:
        subjects = {str(assertion.arguments[0]) for assertion in conflict.assertions}
        individuals = sorted(subject for subject in subjects if not is_unnamed(subject))
        for deleted, added in self._verdict.fixes_for(conflict).changes:
            if not added:
                distinct: dict[Change, GentleFix] = {}
                for one in gentle.of(deleted, individuals):
                    if self._verdict.policy.admits(one.change):
                        distinct.setdefault(one.change, one)
                yield list(distinct.values())

    def _fix(self, found: GentleFix) -> RetractionFix:
        """Return a fix titled like `Retract A(a) and keep its other consequences: B(a)`."""
        display = self._base.display.labelled
        deleted = sorted(map(self._linked.labelled, found.change.deleted))
        unwanted = [show_unwanted(display, assertion) for assertion in found.request]
        kept = tuple(show_unwanted(display, assertion) for assertion in found.kept)
        main = [text for text in deleted if text in unwanted] or unwanted
        others = [text for text in dict.fromkeys([*unwanted, *deleted]) if text not in main]
        owners = dict.fromkeys(display.value(one) for _, one in found.request)
        named = partial(listing, most=_MOST_TO_NAME)
        title = (
            f"Retract {named(main)} and keep {'their' if main[1:] else 'its'} other consequences"
        )
        title += f" for {named(owners)}" if found.is_local else ""
        title += f": {named(kept)}" + (f", but not {named(others, 'or')}" if others else "")
        return RetractionFix(title, found.change, kept)
