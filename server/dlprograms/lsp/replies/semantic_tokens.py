"""Semantic tokens."""

from collections.abc import Iterable

from lsprotocol import types

from dlprograms.ide.navigation.colouring import Word, colour
from dlprograms.ide.navigation.parts_of_speech import Part
from dlprograms.lsp.legend import LEGEND
from dlprograms.lsp.positions import Positions
from dlprograms.lsp.replies.program_file import program_file
from dlprograms.lsp.session import Session
from dlprograms.text.source import Source, Span

_Type = types.SemanticTokenTypes
_TYPES = {
    Part.CONCEPT: _Type.Class,
    Part.ROLE: _Type.Property,
    Part.INDIVIDUAL: _Type.EnumMember,
    Part.PREDICATE: _Type.Function,
    Part.VARIABLE: _Type.Variable,
    Part.PREFIX: _Type.Namespace,
    Part.CONST: _Type.Macro,
    Part.KEYWORD: _Type.Keyword,
    Part.OPERATOR: _Type.Operator,
    Part.STRING: _Type.String,
    Part.NUMBER: _Type.Number,
    Part.COMMENT: _Type.Comment,
}
_NUMBERS = {part: LEGEND.token_types.index(name.value) for part, name in _TYPES.items()}


def in_file(session: Session, params: types.SemanticTokensParams) -> types.SemanticTokens | None:
    if (found := program_file(session, params.text_document)) is None:
        return None
    analysis, parsed = found
    words = colour(analysis.linked, parsed, Span(0, len(parsed.source.text)))
    return _encoded(session.positions, parsed.source, words)


def in_range(
    session: Session, params: types.SemanticTokensRangeParams
) -> types.SemanticTokens | None:
    if (found := program_file(session, params.text_document)) is None:
        return None
    analysis, parsed = found
    words = colour(analysis.linked, parsed, session.positions.span(parsed.source, params.range))
    return _encoded(session.positions, parsed.source, words)


def _encoded(positions: Positions, source: Source, words: Iterable[Word]) -> types.SemanticTokens:
    """Each token is placed from the last, so that a long line is measured only once."""

    def width(start: int, end: int) -> int:
        if (text := source.text[start:end]).isascii():
            return len(text)
        return positions.position(Source(source.path, text), len(text)).character

    data, last_line, last_start = [], 0, 0
    for (start, end), part in words:
        line, column = source.position(start)
        step = width(max(last_start, start - column), start)
        data += [line - last_line, step, width(start, end), _NUMBERS[part], 0]
        last_line, last_start = line, start
    return types.SemanticTokens(data)
