"""Inlay hints: how many support sets each DL-atom has."""

from lsprotocol import types

from dlprograms.analysis.hover import quick_family
from dlprograms.lsp.session import Session


def support_counts(session: Session, params: types.InlayHintParams) -> list[types.InlayHint]:
    if (document := session.document(params.text_document.uri)) is None:
        return []
    analysis, source = document
    start, end = session.positions.span(source, params.range)
    hints = []
    for atom in analysis.occurrences() if analysis.linked.has_ontology else ():
        place = atom.location
        if place.source.path == source.path and start <= place.span.end <= end:
            family = quick_family(analysis, atom)
            position = session.positions.position(source, place.span.end)
            hints.append(
                types.InlayHint(position, family.brief, tooltip=family.summary, padding_left=True)
            )
    return hints
