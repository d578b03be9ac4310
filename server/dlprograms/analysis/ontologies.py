"""The ontologies that a program speaks to: finding them, and reading them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from dlprograms.analysis.files import Reading
from dlprograms.analysis.includes import ProgramText, error_code, linked_path
from dlprograms.ontology.document import Document
from dlprograms.syntax import tree
from dlprograms.text.diagnostics import Diagnostic, Related, Severity
from dlprograms.text.errors import DlpError, MalformedFileError
from dlprograms.text.files import canonical
from dlprograms.text.source import Location, Span

ONTOLOGY_SUFFIXES = (".owl", ".rdf", ".ttl", ".nt", ".owx", ".ofn", ".omn")


@dataclass(frozen=True)
class Reference:
    """An ontology file, and the place in the program that stands for it."""

    path: Path
    location: Location


def main_references(reading: Reading, text: ProgramText, given: Path | None) -> list[Reference]:
    """The files behind `DL[…]`: those that the program names, else the first that is found."""
    named = [
        Reference(linked_path(s.node.path, s.source.path), s.locate(s.node.path_span))
        for s in text.statements
        if isinstance(s.node, tree.Link) and s.node.directive == "#ontology"
    ]
    if named or any(parsed.blocks for parsed in text.files):
        return named
    source = text.files[0].source
    atoms = (s.locate(atom.span) for s in text.statements for atom in dl_atoms(s))
    first_atom = next(atoms, None)
    if given:
        return [Reference(given, first_atom or Location(source, Span(0, 0)))]
    if first_atom is None:
        return []
    beside = (canonical(source.path.with_suffix(suffix)) for suffix in ONTOLOGY_SUFFIXES)
    found = next(filter(reading.exists, beside), None)
    return [Reference(found, first_atom)] if found else []


def dl_atoms(statement: tree.Statement) -> list[tree.DlAtom | tree.ExternalAtom]:
    if "[" not in statement.text:
        return []
    nodes = tree.find(tree.Node, statement.node)
    return [node for node in nodes if isinstance(node, tree.DlAtom | tree.ExternalAtom)]


class OntologyReader:
    def __init__(self, reading: Reading) -> None:
        self._reading = reading
        self.problems: list[Diagnostic] = []
        self.origins: dict[Path, Location] = {}
        """For each file that was read, the place in the program that led to it."""

    def documents(self, references: Iterable[Reference]) -> Sequence[Document] | None:
        """The files and all that they import. None if one of the files cannot be read."""
        documents = [self._read(reference) for reference in references]
        found = list({document: None for document in documents if document})
        for document in found:
            for iri in document.content.imports:
                message = f"{document.source.path.name} imports {iri}, which was not read."
                origin = self.origins[document.source.path]
                self.problems.append(Diagnostic(origin, "import", message, Severity.WARNING))
        return found if all(documents) else None

    def _read(self, reference: Reference) -> Document | None:
        path, location = reference.path, reference.location
        try:
            source = self._reading.read(path)
        except DlpError as error:
            self.problems.append(Diagnostic(location, error_code(error, "ontology"), str(error)))
            return None
        try:
            document = self._reading.files.ontology(source)
        except DlpError as error:
            span = error.span if isinstance(error, MalformedFileError) else None
            related = (Related(Location(source, span), str(error)),) if span else ()
            line = f", line {related[0].location.line}" if related else ""
            message = f"Cannot read {path.name}{line}. {error}"
            code = error_code(error, "ontology")
            self.problems.append(Diagnostic(location, code, message, related=related))
            return None
        self.origins.setdefault(path, location)
        return document
