"""Completion."""

from lsprotocol import types

from dlprograms.ide.completion.suggestion import Suggestion
from dlprograms.ide.completion.suggestions import complete
from dlprograms.ide.navigation.symbols import Kind
from dlprograms.lsp.session import Session
from dlprograms.text.source import Location

_KINDS = {
    Kind.PREDICATE: types.CompletionItemKind.Function,
    Kind.VARIABLE: types.CompletionItemKind.Variable,
    Kind.CONSTANT: types.CompletionItemKind.Constant,
    Kind.CONCEPT: types.CompletionItemKind.Class,
    Kind.ROLE: types.CompletionItemKind.Property,
    Kind.DATA_PROPERTY: types.CompletionItemKind.Field,
    Kind.INDIVIDUAL: types.CompletionItemKind.Value,
    Kind.FILE: types.CompletionItemKind.File,
    "folder": types.CompletionItemKind.Folder,
    "keyword": types.CompletionItemKind.Keyword,
    "prefix": types.CompletionItemKind.Module,
}


def suggestions(session: Session, params: types.CompletionParams) -> types.CompletionList | None:
    if (cursor := session.cursor(params.text_document.uri, params.position)) is None:
        return None
    analysis, source, offset = cursor
    found = complete(analysis, session.workspace.files, source, offset)
    replaced = session.positions.range(Location(source, found.span))
    typed = source.text[found.span.start : offset]
    items = [_item(each, at, replaced, typed) for at, each in enumerate(found.suggestions)]
    return types.CompletionList(is_incomplete=not found.is_whole, items=items)


def _item(
    suggestion: Suggestion, at: int, replaced: types.Range, typed: str
) -> types.CompletionItem:
    text, label, synonym = suggestion.text, suggestion.label, suggestion.synonym
    detail = ": ".join(filter(None, [suggestion.detail, label]))
    words = " ".join(filter(None, [synonym, text.strip("\"'"), label]))
    # An editor filters by all that precedes the cursor, with any open quote, escapes and `_`.
    is_foreign = typed.startswith("'") or typed.casefold() not in words.casefold()
    words = f"{typed} {words}" if is_foreign and suggestion.rank is not None else words
    documentation = types.MarkupContent(types.MarkupKind.Markdown, suggestion.documentation)
    return types.CompletionItem(
        text,
        kind=_KINDS[suggestion.kind],
        detail=f"{detail}, also called {synonym}" if synonym else detail or None,
        documentation=documentation if suggestion.documentation else None,
        sort_text=f"{at:04}",
        filter_text=words,
        text_edit=types.TextEdit(replaced, text),
    )
