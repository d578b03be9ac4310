"""The two halves of a DL-atom's hover, and the hover of an assertion behind a conflict."""

from lsprotocol import types

from dlprograms.ide.hovers import ground_instances, support_families
from dlprograms.lsp.session import Session
from dlprograms.text.source import Location, Span


def dl_atom(session: Session, params: types.HoverParams, solve: bool) -> types.Hover | None:
    """Return what holds now of a DL-atom if `solve` is set, and else its support family."""
    if (cursor := session.cursor(params.text_document.uri, params.position)) is None:
        return None
    analysis, source, offset = cursor
    atom = support_families.atom_at(analysis, source.path, offset)
    if atom is None:
        return None
    text = (ground_instances.holding_now if solve else support_families.family)(analysis, atom)
    content = types.MarkupContent(types.MarkupKind.Markdown, text)
    return types.Hover(content, session.positions.range(atom.location))


def repair_status(session: Session, params: types.HoverParams) -> types.Hover | None:
    """Return what the minimal repairs do with the assertion under the cursor."""
    if (cursor := session.cursor(params.text_document.uri, params.position)) is None:
        return None
    analysis, source, offset = cursor
    text = ground_instances.repair_status_at(analysis, Location(source, Span(offset, offset)))
    return types.Hover(types.MarkupContent(types.MarkupKind.Markdown, text)) if text else None
