"""Folding ranges and document links."""

from lsprotocol import types

from dlprograms.ide.navigation.file_links import links
from dlprograms.ide.navigation.folds import folds
from dlprograms.lsp.replies.program_file import program_file
from dlprograms.lsp.session import Session


def folding_ranges(
    session: Session, params: types.FoldingRangeParams
) -> list[types.FoldingRange] | None:
    if (found := program_file(session, params.text_document)) is None:
        return None
    _, parsed = found
    return [
        types.FoldingRange(first, last, kind=types.FoldingRangeKind.Comment if is_comment else None)
        for first, last, is_comment in folds(parsed.source)
    ]


def document_links(
    session: Session, params: types.DocumentLinkParams
) -> list[types.DocumentLink] | None:
    if (found := program_file(session, params.text_document)) is None:
        return None
    analysis, parsed = found
    return [
        types.DocumentLink(session.positions.range(place), analysis.versions.uri(target))
        for place, target in links(analysis.linked, parsed)
    ]
