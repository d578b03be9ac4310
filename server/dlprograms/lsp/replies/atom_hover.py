"""The two halves of a DL-atom's hover."""

from lsprotocol import types

from dlprograms.analysis import hover
from dlprograms.lsp.session import Session


def half(session: Session, params: types.HoverParams, solve: bool) -> types.Hover | None:
    """The half that needs solving, or the one that does not."""
    if (document := session.document(params.text_document.uri)) is None:
        return None
    analysis, source = document
    atom = hover.atom_at(analysis, source.path, session.positions.offset(source, params.position))
    if atom is None:
        return None
    text = (hover.holding_now if solve else hover.family)(analysis, atom)
    content = types.MarkupContent(types.MarkupKind.Markdown, text)
    return types.Hover(content, session.positions.range(atom.location))
