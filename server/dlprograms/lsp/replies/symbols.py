"""The outline of a file, and the search for a name in all open programs."""

from lsprotocol import types

from dlprograms.ide.navigation.definitions import Entry, outline, search
from dlprograms.ide.navigation.symbols import Kind
from dlprograms.lsp.session import Session

_KINDS = {
    Kind.PREDICATE: types.SymbolKind.Function,
    Kind.CONSTANT: types.SymbolKind.Constant,
    Kind.CONCEPT: types.SymbolKind.Class,
    Kind.ROLE: types.SymbolKind.Property,
    Kind.DATA_PROPERTY: types.SymbolKind.Field,
    Kind.INDIVIDUAL: types.SymbolKind.Constant,
}


def in_document(
    session: Session, params: types.DocumentSymbolParams
) -> list[types.SymbolInformation]:
    if (document := session.document(params.text_document.uri)) is None:
        return []
    analysis, source = document
    return [_symbol(session, entry) for entry in outline(analysis.linked, source.path)]


def in_workspace(
    session: Session, params: types.WorkspaceSymbolParams
) -> list[types.SymbolInformation]:
    """Return the matches in all open programs. Those in a shared file are listed once."""
    entries = (e for analysis in session.programs() for e in search(analysis.linked, params.query))
    return [_symbol(session, entry) for entry in dict.fromkeys(entries)]


def _symbol(session: Session, entry: Entry) -> types.SymbolInformation:
    location = session.location(entry.location)
    return types.SymbolInformation(location=location, name=entry.name, kind=_KINDS[entry.kind])
