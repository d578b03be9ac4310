"""The underlines of the conflicts that another one stands for. Only an editor shows these.

They sit on each conflict's own assertions, so that a rule does not carry hundreds of messages.
"""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import TYPE_CHECKING

from dlprograms.analysis.diagnostics.behind_conflict import assertion_marks
from dlprograms.analysis.diagnostics.conflict_messages import MAX_ASSERTIONS
from dlprograms.analysis.finding import Finding
from dlprograms.ontology.model import Assertion
from dlprograms.solving.explaining.conflicts import Clash, Conflict
from dlprograms.text.diagnostics import Diagnostic, Related, Severity
from dlprograms.text.source import Location
from dlprograms.text.words import listing

if TYPE_CHECKING:
    from dlprograms.analysis.analysis import Analysis

MAX_MARKS = 900
"""With more assertions than this, each conflict gets one mark. VS Code shows 1,000 in a file."""
MANY_CONFLICTS = 300
"""More conflicts than this take a noticeable time to underline."""


def number_unshown(findings: Iterable[Finding]) -> int:
    return sum(found.conflict.stands_for - 1 for found in findings if found.conflict)


def unshown_marks(analysis: "Analysis") -> Iterator[Finding]:
    """Yield a diagnostic on the assertions of each conflict that is not shown, one in a place."""
    standing = [one for one in analysis.findings if one.conflict and one.conflict.stands_for > 1]
    if not standing or analysis.verdict is None:
        return
    linked, known = analysis.linked, analysis.verdict.known
    shown = [one for one in analysis.findings if one.conflict]
    taken = {_key(one.diagnostic.location) for one in (*shown, *assertion_marks(linked, shown))}
    sharing = Counter(chain.from_iterable(c.assertions[:MAX_ASSERTIONS] for c in known.all))
    is_sparse, is_justified = len(sharing) > MAX_MARKS, number_unshown(shown) <= MANY_CONFLICTS

    def take(location: Location) -> bool:
        is_free = _key(location) not in taken
        taken.add(_key(location))
        return is_free

    for finding in standing:
        assert finding.conflict
        at, unshown = finding.diagnostic.location, known.unshown[finding.conflict]
        is_on_assertion = isinstance(finding.conflict, Clash) and any(
            _key(at) in map(_key, linked.locate(one)) for one in finding.conflict.assertions
        )
        for conflict in (finding.conflict, *unshown):
            if is_on_assertion and conflict is not finding.conflict:
                own = analysis.finding_for(conflict, is_justified)
                if take(own.diagnostic.location):
                    yield own.adding(_about_group(conflict))
                    if is_sparse:
                        continue
            assertions = conflict.assertions[:MAX_ASSERTIONS]
            marked = _least_shared(assertions, sharing) if is_sparse else assertions
            if places := [p for one in marked for p in linked.locate(one)[:3] if take(p)]:
                message = _message(analysis, conflict, at, is_sparse)
                back = (Related(at, "The conflict that is shown in its place"),)
                for place in places:
                    mark = Diagnostic(place, "behind-conflict", message, Severity.WARNING, back)
                    yield Finding(mark, conflict)


def instance_name(analysis: "Analysis", conflict: Conflict) -> str:
    """Return what tells a conflict from those like it: its assertions, or else its values."""
    linked = analysis.linked
    if conflict.assertions or isinstance(conflict, Clash):
        return listing(sorted(map(linked.labelled, conflict.assertions[:MAX_ASSERTIONS])), most=6)
    assert analysis.encoding
    values = map(analysis.encoding.symbols.show_text, conflict.values)
    return linked.terms_with_labels(", ".join(values))


def _message(analysis: "Analysis", conflict: Conflict, at: Location, is_sparse: bool) -> str:
    sentences = [
        f"This assertion is behind a conflict in {at.source.path.name}, line {at.line}.",
        f"That rests on {instance_name(analysis, conflict)}." * (len(conflict.assertions) > 1),
        _about_group(conflict),
        "With so many, only one assertion of each is underlined." * is_sparse,
    ]
    return " ".join(filter(None, sentences))


def _about_group(conflict: Conflict) -> str:
    return f"It is one of {conflict.group_size:,} like conflicts." * (conflict.group_size > 1)


def _least_shared(assertions: Iterable[Assertion], sharing: Counter[Assertion]) -> list[Assertion]:
    return sorted(assertions, key=lambda one: (sharing[one], len(one.arguments)))[:1]


def _key(location: Location) -> tuple[object, ...]:
    return location.source.path, location.span
