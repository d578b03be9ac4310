"""From the name under the cursor to its hover, its places, and a new name."""

from lsprotocol import types

from dlprograms.ide.hovers.name_descriptions import describe
from dlprograms.ide.navigation import occurrences, renaming
from dlprograms.ide.navigation.symbols import Use
from dlprograms.loading.linked_program import LinkedProgram
from dlprograms.lsp.session import Session
from dlprograms.text.errors import EditError


def hover(session: Session, params: types.HoverParams, brief: bool) -> types.Hover | None:
    if (found := _under_cursor(session, params.text_document, params.position)) is None:
        return None
    linked, use = found
    content = types.MarkupContent(types.MarkupKind.Markdown, describe(linked, use.symbol, brief))
    return types.Hover(content, session.positions.range(use.location)) if content.value else None


def definition(session: Session, params: types.DefinitionParams) -> list[types.Location]:
    if (cursor := session.cursor(params.text_document.uri, params.position)) is None:
        return []
    analysis, source, offset = cursor
    use = occurrences.use_at(analysis.linked, source.path, offset)
    # The definition of a path is its file, which may not have been read.
    return [
        types.Location(
            place.source.uri or analysis.versions.uri(place.source.path),
            session.positions.range(place),
        )
        for place in (occurrences.definitions(analysis.linked, use.symbol) if use else ())
    ]


def references(session: Session, params: types.ReferenceParams) -> list[types.Location]:
    if (found := _under_cursor(session, params.text_document, params.position)) is None:
        return []
    linked, use = found
    searched = [linked]
    if session.buffers.is_ontology(session.buffers.path_of(params.text_document.uri)):
        searched += [analysis.linked for analysis in session.users(params.text_document.uri)]
    uses = (other for one in searched for other in occurrences.references(one, use.symbol))
    places = dict.fromkeys(other.location for other in uses)
    unwanted = (
        [] if params.context.include_declaration else occurrences.definitions(linked, use.symbol)
    )
    return [session.location(place) for place in places if place not in unwanted]


def highlights(
    session: Session, params: types.DocumentHighlightParams
) -> list[types.DocumentHighlight]:
    if (found := _under_cursor(session, params.text_document, params.position)) is None:
        return []
    linked, use = found
    kinds = {True: types.DocumentHighlightKind.Write, False: types.DocumentHighlightKind.Read}
    return [
        types.DocumentHighlight(session.positions.range(other.location), kinds[other.defines])
        for other in occurrences.highlights(linked, use)
    ]


def prepare_rename(session: Session, params: types.PrepareRenameParams) -> types.Range | None:
    found = _under_cursor(session, params.text_document, params.position)
    return session.positions.range(renaming.renamable_part(*found)) if found else None


def rename(session: Session, params: types.RenameParams) -> types.WorkspaceEdit:
    if (found := _under_cursor(session, params.text_document, params.position)) is None:
        raise EditError("There is no name to rename here.")
    return session.workspace_edit(renaming.rename(*found, params.new_name))


def _under_cursor(
    session: Session, file: types.TextDocumentIdentifier, position: types.Position
) -> tuple[LinkedProgram, Use] | None:
    if (cursor := session.cursor(file.uri, position)) is None:
        return None
    analysis, source, offset = cursor
    use = occurrences.use_at(analysis.linked, source.path, offset)
    return (analysis.linked, use) if use else None
