"""The warnings about axioms that are not used in full."""

from collections.abc import Iterator

from dlprograms.analysis.linking import Linked
from dlprograms.ontology import model
from dlprograms.rewriting.normal_form import Gap
from dlprograms.rewriting.queries import DenialQuery, plan
from dlprograms.solving.program import KnowledgeBase
from dlprograms.text.diagnostics import Diagnostic, Related, Severity
from dlprograms.text.source import Location, Span
from dlprograms.text.words import counted

CODE = "ignored-axiom"
MAX_WARNINGS = 50


def gap_warnings(linked: Linked, base: KnowledgeBase, gaps: set[Gap]) -> Iterator[Diagnostic]:
    """One at each axiom and, for each ontology file with some, one in the program."""
    by_axiom = {gap.axiom: gap for gap in sorted(gaps, key=repr)}
    warnings = [_warning(linked, base, gap) for gap in list(by_axiom.values())[:MAX_WARNINGS]]
    yield from warnings
    unlisted = len(by_axiom) - len(warnings)
    for path, origin in linked.origins.items():
        if own := [w for w in warnings if w.location.source.path == path]:
            message = (
                f"Results may be incomplete: {counted(len(own), 'axiom')} of {path.name} "
                f"cannot be used in full{f', nor can {unlisted:,} more' if unlisted else ''}."
            )
            related = tuple(Related(warning.location, warning.message) for warning in own)
            yield Diagnostic(origin, "inexact", message, Severity.WARNING, related)


def _warning(linked: Linked, base: KnowledgeBase, gap: Gap) -> Diagnostic:
    subject, places = _subject(linked, base, gap.axiom)
    message = f"{subject} {gap.reason.value}. Its consequences may be missed."
    return Diagnostic(places[0], CODE, message, Severity.WARNING)


def _subject(linked: Linked, base: KnowledgeBase, axiom: model.Axiom) -> tuple[str, list[Location]]:
    """What to call an axiom, and where it stands. A query or assertion may have made it."""
    for occurrence in linked.program.occurrences.values():
        query = occurrence.question.query
        if axiom in (query.axioms if isinstance(query, DenialQuery) else plan(query).definitions):
            return "Answering this query", [occurrence.location]
    places = linked.locate(axiom)
    holders = (d for d in linked.documents[base] if axiom in d.content.axioms)
    if not places and (holder := next(holders, None)):
        places = [Location(holder.source, Span(0, 0))]
    if not places:
        assert isinstance(axiom, model.SubClassOf)
        assertion = next(
            a for group in base.abox.values() for a in group if a.predicate == axiom.sup
        )
        return f"The assertion {base.display.assertion(assertion)}", linked.locate(assertion)
    if isinstance(axiom, model.OtherAxiom):
        return f"This axiom, {axiom.kind},", places
    return f"The axiom `{base.display.axiom(axiom)}`", places
