"""The two halves of a DL-atom's hover, and the hover of an assertion behind a conflict."""

from lsprotocol import types

from dlprograms.ide.hovers import ground_instances, support_families
from dlprograms.lsp.session import Session
from dlprograms.text.source import Location, Span


def half(session: Session, params: types.HoverParams, solve: bool) -> types.Hover | None:
    """The half that needs solving, or the one that does not."""
    if (document := session.document(params.text_document.uri)) is None:
        return None
    analysis, source = document
    atom = support_families.atom_at(
        analysis, source.path, session.positions.offset(source, params.position)
    )
    if atom is None:
        return None
    text = (ground_instances.holding_now if solve else support_families.family)(analysis, atom)
    content = types.MarkupContent(types.MarkupKind.Markdown, text)
    return types.Hover(content, session.positions.range(atom.location))


def standing(session: Session, params: types.HoverParams) -> types.Hover | None:
    if (document := session.document(params.text_document.uri)) is None:
        return None
    analysis, source = document
    offset = session.positions.offset(source, params.position)
    text = ground_instances.standing_at(analysis, Location(source, Span(offset, offset)))
    return types.Hover(types.MarkupContent(types.MarkupKind.Markdown, text)) if text else None
