"""Fit a result to what the editor has said that it can show."""

from collections.abc import Sequence
from copy import copy

from lsprotocol import types

_Kind = types.CompletionItemKind
_OLDER_KINDS: dict[int | None, _Kind] = {_Kind.Folder: _Kind.File, _Kind.Constant: _Kind.Value}
"""Substitutes for the kinds that the first version of the protocol lacks."""


def fitted(result: object, capabilities: types.ClientCapabilities) -> object:
    """Return the result of a request, without what the editor cannot show."""
    able = capabilities.text_document or types.TextDocumentClientCapabilities()
    match result:
        case types.Hover(contents=types.MarkupContent(value=text)):
            # A hover was Markdown before an editor could name its formats.
            if (
                able.hover
                and able.hover.content_format
                and not _prefers_markdown(able.hover.content_format)
            ):
                result.contents = types.MarkupContent(types.MarkupKind.PlainText, _plain(text))
        case types.CompletionList():
            for item in result.items:
                _fit_completion(item, able.completion or types.CompletionClientCapabilities())
        case [types.InlayHint(), *_] if not (
            able.hover and _prefers_markdown(able.hover.content_format or ())
        ):
            # An editor names no formats for tooltips, and shows them as it does hovers.
            for hint in result:
                match hint:
                    case types.InlayHint(tooltip=types.MarkupContent(value=text)):
                        hint.tooltip = _plain(text)
        case [types.FoldingRange(), *_] if able.folding_range:
            return result[: able.folding_range.range_limit]
    return result


def fitted_diagnostics(
    found: list[types.Diagnostic],
    able: types.PublishDiagnosticsClientCapabilities | types.DiagnosticClientCapabilities | None,
) -> list[types.Diagnostic]:
    """Return diagnostics without the parts that the editor declines. It ignores unknown ones."""
    if able is None or False not in (able.related_information, able.code_description_support):
        return found
    found = list(map(copy, found))
    for diagnostic in found:
        if able.related_information is False:
            diagnostic.related_information = None
        if able.code_description_support is False:
            diagnostic.code_description = None
    return found


def _fit_completion(item: types.CompletionItem, able: types.CompletionClientCapabilities) -> None:
    formats = able.completion_item.documentation_format if able.completion_item else None
    if isinstance(item.documentation, types.MarkupContent) and not _prefers_markdown(formats or ()):
        text = _plain(item.documentation.value)
        plain = types.MarkupContent(types.MarkupKind.PlainText, text)
        item.documentation = plain if formats else text
    # An editor that lists its kinds promises to cope with others.
    if not (able.completion_item_kind and able.completion_item_kind.value_set):
        item.kind = _OLDER_KINDS.get(item.kind, item.kind)


def _prefers_markdown(formats: Sequence[types.MarkupKind]) -> bool:
    """Return whether Markdown comes before plain text, in an editor's order of preference."""
    known = (kind for kind in formats if isinstance(kind, types.MarkupKind))
    return next(known, None) == types.MarkupKind.Markdown


def _plain(markdown: str) -> str:
    from dlprograms.lsp.plain_text import plain_text  # Most editors never need its parser.

    return plain_text(markdown)
