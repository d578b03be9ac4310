"""The file that a request is about, for the replies that serve only programs."""

from lsprotocol import types

from dlprograms.analysis.analysis import Analysis
from dlprograms.lsp.session import Session
from dlprograms.syntax.parser import ParsedFile


def program_file(
    session: Session, file: types.TextDocumentIdentifier
) -> tuple[Analysis, ParsedFile] | None:
    """Return the program that a file is part of, and its tree. An ontology file gives None."""
    if (document := session.document(file.uri)) is None:
        return None
    analysis, source = document
    if analysis.linked.is_ontology_alone:
        return None
    own = (parsed for parsed in analysis.linked.text.files if parsed.source.path == source.path)
    return next(((analysis, parsed) for parsed in own), None)
