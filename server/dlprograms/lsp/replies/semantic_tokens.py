"""Semantic tokens."""

from collections.abc import Iterable

from lsprotocol import types

from dlprograms.ide.navigation.colouring import Word, colour
from dlprograms.ide.navigation.token_types import TokenType
from dlprograms.lsp.legend import LEGEND
from dlprograms.lsp.positions import Positions
from dlprograms.lsp.replies.program_file import program_file
from dlprograms.lsp.session import Session
from dlprograms.text.source import Source, Span

_Type = types.SemanticTokenTypes
_TYPES = {
    TokenType.CONCEPT: _Type.Class,
    TokenType.ROLE: _Type.Property,
    TokenType.INDIVIDUAL: _Type.EnumMember,
    TokenType.PREDICATE: _Type.Function,
    TokenType.VARIABLE: _Type.Variable,
    TokenType.PREFIX: _Type.Namespace,
    TokenType.CONST: _Type.Macro,
    TokenType.KEYWORD: _Type.Keyword,
    TokenType.OPERATOR: _Type.Operator,
    TokenType.STRING: _Type.String,
    TokenType.NUMBER: _Type.Number,
    TokenType.COMMENT: _Type.Comment,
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
    """Return the words as the protocol's numbers.

    Each token is placed from the last, so that a long line is measured only once.
    """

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
