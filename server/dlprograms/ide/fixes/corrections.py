"""The fixes that delete nothing: another datatype for a literal, or owl:sameAs for two names."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from hashlib import blake2b
from typing import NamedTuple
from weakref import WeakKeyDictionary

from dlprograms.analysis.analysis import Analysis
from dlprograms.analysis.diagnostics import ill_typed
from dlprograms.analysis.finding import Finding
from dlprograms.ide.fixes.quick_fix import QuickFix, fix_from_change
from dlprograms.loading.linked_program import LinkedProgram
from dlprograms.ontology.display import datatype_name, typed_literal
from dlprograms.ontology.literals import STRING, is_ill_typed
from dlprograms.questions.corrections.offers import OffersOfAKind, offers
from dlprograms.questions.file_edits import (
    documents_holding,
    file_names,
    literal_edits,
    target_documents,
)
from dlprograms.repair.corrections.correction import Correction
from dlprograms.repair.corrections.datatypes import data_assertions, quoted_numerals
from dlprograms.repair.corrections.proposals import Mistake
from dlprograms.solving.explaining.conflicts import Clash
from dlprograms.text.words import counted, listing

_MAX_SAMPLED = 250
"""How many of the other mistakes in a group are asked for a way to change them all."""

_made: WeakKeyDictionary[Analysis, dict[Correction, QuickFix]] = WeakKeyDictionary()
"""The fixes so far. One that changes thousands of literals is offered at each of them."""


class _Reported(NamedTuple):
    """The mistakes that a finding reports, and where to get their corrections."""

    offers: OffersOfAKind
    own: Sequence[Mistake]
    others: Sequence[Mistake] = ()
    """The others of its group, if it is the first."""


def fixes(analysis: Analysis, finding: Finding) -> Iterator[QuickFix]:
    """Yield a finding's corrections, and then those that change all like literals at once."""
    for kind, own, others in _reported(analysis, finding):
        single = [correction for mistake in own for correction in kind.of(mistake)]
        known = {correction.change for correction in single}
        wholes = (
            one
            for one in kind.for_all_like([*own, *others[:_MAX_SAMPLED]])
            if one.change not in known and _concerns(finding, one)
        )
        yield from (_quick_fix(analysis, one) for one in single)
        yield from (replace(_quick_fix(analysis, one), treats_group=True) for one in wholes)


def is_cut_short(analysis: Analysis, finding: Finding) -> bool:
    """Return whether a correction is missing from `fixes` because its check was not finished."""
    return any(any(map(kind.is_cut_short, own)) for kind, own, _ in _reported(analysis, finding))


def _concerns(finding: Finding, correction: Correction) -> bool:
    """Return whether a correction ends a finding's conflict, or may end those it stands for."""
    conflict = finding.conflict
    if conflict is None or conflict.stands_for > 1:
        return True
    return not correction.change.deleted.isdisjoint(conflict.assertions)


def _reported(analysis: Analysis, finding: Finding) -> Iterator[_Reported]:
    if isinstance(clash := finding.conflict, Clash) and (found := offers(analysis)):
        assert analysis.verdict
        first, *like = analysis.verdict.known.group_of[clash].conflicts
        others = [one for one in like if isinstance(one, Clash)] if clash == first else []
        yield _Reported(found.datatypes, [clash], others)
        yield _Reported(found.links, [clash])
    elif finding.diagnostic.code == ill_typed.CODE and (found := offers(analysis)):
        place = finding.diagnostic.location
        yield _Reported(found.ill_typed, *ill_typed.assertions_behind(analysis.linked, place))


def _quick_fix(analysis: Analysis, correction: Correction) -> QuickFix:
    made = _made.setdefault(analysis, {})
    if correction not in made:
        made[correction] = (_linking if correction.links else _retyping)(analysis, correction)
    return made[correction]


def _linking(analysis: Analysis, correction: Correction) -> QuickFix:
    linked, [link] = analysis.linked, correction.links
    names = listing(map(linked.program.bases[0].display.labelled.value, link.arguments))
    files = file_names(linked, target_documents(linked, correction.links))
    title = f"Declare {names} the same (owl:sameAs) in {files}"
    return fix_from_change(analysis, correction.change, title)


def _retyping(analysis: Analysis, correction: Correction) -> QuickFix:
    linked = analysis.linked
    documents = documents_holding(linked, correction.change.deleted)
    title = f"{_describe(linked, correction)} in {file_names(linked, documents)}"
    key = sorted(f"{old} {new}" for old, new in correction.literals)
    return QuickFix(
        title,
        partial(literal_edits, linked, dict(correction.literals)),
        f"retype\n{blake2b(repr(key).encode()).hexdigest()}",
        correction.change,
        why_disabled=next(filter(None, (d.why_read_only for d in documents)), None),
    )


def _describe(linked: LinkedProgram, correction: Correction) -> str:
    """Return a text such as `Change the datatype of len(v,10) to xsd:double`."""
    (assertion, new), *others = correction.literals
    olds = data_assertions(correction.replacements) | quoted_numerals(correction.replacements)
    datatype = datatype_name(new.datatype)
    are_tagged = new.datatype == STRING and all(old.language for old in olds.values())
    if others:
        display = linked.display_for(assertion).labelled
        roles = listing(map(display.predicate, dict.fromkeys(one.predicate for one in olds)))
        values = f"{counted(len(olds), 'value')} of {roles}"
        if all(old.datatype == new.datatype for old in olds.values()):
            return f"Rewrite {values} as valid {datatype}"
        if are_tagged:
            return f"Drop the language tags of {values}"
        return f"Change the datatype of {values} to {datatype}"
    if is_ill_typed(olds[assertion]):
        return f"Change {typed_literal(olds[assertion])} to {typed_literal(new)}"
    if are_tagged:
        return f"Drop the language tag of {linked.labelled(assertion)}"
    return f"Change the datatype of {linked.labelled(assertion)} to {datatype}"
