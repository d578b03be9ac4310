"""Formatting. The editor's options are not used, so that it agrees with `dlp format`."""

from lsprotocol import types

from dlprograms.lsp.replies.program_file import program_file
from dlprograms.lsp.session import Session
from dlprograms.syntax.formatting import format_file
from dlprograms.text.edits import Edit, FileChange
from dlprograms.text.source import Span

MAX_EDITS = 1000
"""Beyond this many, one large edit is quicker to send and to apply."""


def whole_file(
    session: Session, params: types.DocumentFormattingParams
) -> list[types.TextEdit] | None:
    if (found := program_file(session, params.text_document)) is None:
        return None
    _, parsed = found
    return _text_edits(session, format_file(parsed))


def selection(
    session: Session, params: types.DocumentRangeFormattingParams
) -> list[types.TextEdit] | None:
    if (found := program_file(session, params.text_document)) is None:
        return None
    _, parsed = found
    span = session.positions.span(parsed.source, params.range)
    return _text_edits(session, format_file(parsed, span))


def _text_edits(session: Session, change: FileChange) -> list[types.TextEdit]:
    if len(change.edits) > MAX_EDITS:
        start, end = change.edits[0].span.start, change.edits[-1].span.end
        text, after = change.new_text, len(change.source.text) - end
        whole = Edit(Span(start, end), text[start : len(text) - after])
        change = FileChange(change.source, (whole,))
    return session.text_edits(change)
