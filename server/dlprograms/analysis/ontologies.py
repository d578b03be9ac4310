"""The ontologies that a program speaks to: finding them, and reading them with their imports."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from dlprograms.analysis.files import Reading
from dlprograms.analysis.imports import find_local_file, ontologies_in
from dlprograms.analysis.includes import ProgramText, error_code, linked_path
from dlprograms.analysis.project import Project
from dlprograms.ontology.catalog import CATALOG_NAME
from dlprograms.ontology.document import Document
from dlprograms.ontology.model import OWL, RDF, RDFS
from dlprograms.ontology.names import quote
from dlprograms.syntax import tree
from dlprograms.text.diagnostics import Diagnostic, Fix, Related, Severity
from dlprograms.text.edits import Edit, FileChange
from dlprograms.text.errors import DlpError, MalformedFileError
from dlprograms.text.files import ONTOLOGY_SUFFIXES, canonical, path_of_uri
from dlprograms.text.source import Location, Source, Span

_BUILT_IN = {namespace.rstrip("#") for namespace in (OWL, RDF, RDFS)}


@dataclass(frozen=True)
class Closure:
    """Some ontology files, and all that they import."""

    named: tuple[Document, ...] = ()
    imported: tuple[Document, ...] = ()
    is_whole: bool = True
    """False if one of the named files cannot be read."""


class OntologyReader:
    def __init__(self, reading: Reading) -> None:
        self._reading = reading
        self._named: dict[tuple[Path, str], Path | None] = {}
        self._closures: dict[tuple[Path | None, ...], Closure] = {}
        self.problems: list[Diagnostic] = []
        self.origins: dict[Path, Location] = {}
        """For each file that was read, the place in the program that led to it."""

    def main(
        self, text: ProgramText, given: Path | None, project: Project, need: Location | None
    ) -> Closure:
        """The files behind `DL[…]`. `need` is the first DL-atom that names no file of its own."""
        links = [
            (s.node.path, s.locate(s.node.path_span))
            for s in text.statements
            if isinstance(s.node, tree.Link) and s.node.directive == "#ontology"
        ]
        if links or any(parsed.blocks for parsed in text.files):
            return self.named(links)
        program = text.files[0].source
        place = need or Location(program, Span(0, 0))
        if given or need is None:
            return self._closure([(given, place)] if given else [])
        if any(problem.is_error for problem in project.problems):
            return Closure(is_whole=False)
        beside = (canonical(program.path.with_suffix(suffix)) for suffix in ONTOLOGY_SUFFIXES)
        paths = project.ontologies or (next(filter(self._reading.exists, beside), None),)
        if paths == (None,):
            self.problems.append(self._no_ontology(program, place))
        return self._closure([(path, place) for path in paths])

    def named(self, links: Sequence[tuple[str, Location]]) -> Closure:
        """Each link is a path or an IRI as the program writes it, and where it does."""
        return self._closure([(self._path(written, at), at) for written, at in links])

    def _path(self, written: str, at: Location) -> Path | None:
        origin, written = at.source.path, written.removeprefix("<").removesuffix(">")
        if not re.match(r"(?!file:)[A-Za-z][\w+.-]+://|urn:", written):
            return linked_path(str(path_of_uri(written) or written), origin)
        if (origin, written) not in self._named:
            try:
                self._named[origin, written] = self._find(written, [origin.parent])
            except DlpError as error:
                self._named[origin, written] = None
                self.problems.append(Diagnostic(at, "ontology", f"Cannot read {written}. {error}"))
        return self._named[origin, written]

    def _closure(self, references: Sequence[tuple[Path | None, Location]]) -> Closure:
        key = tuple(dict.fromkeys(path for path, _ in references))
        if key not in self._closures:
            read = [self._read(p, at, None) if p else None for p, at in dict(references).items()]
            named = tuple(filter(None, read))
            found = list(named)
            for document in found:
                imports = (self._import(iri, document, named) for iri in document.content.imports)
                found += [new for new in dict.fromkeys(imports) if new and new not in found]
            self._closures[key] = Closure(named, tuple(found[len(named) :]), all(read))
        return self._closures[key]

    def _import(self, iri: str, importer: Document, named: Sequence[Document]) -> Document | None:
        wanted, origin = iri.rstrip("#/"), self.origins[importer.source.path]
        if wanted in _BUILT_IN or any(d.content.iri.rstrip("#/") == wanted for d in named):
            return None
        what = f"{importer.source.path.name} imports {iri}"
        try:
            folders = dict.fromkeys(d.source.path.parent for d in (importer, *named))
            return self._read(self._find(iri, list(folders)), origin, what)
        except DlpError as error:
            self._report(error, origin, what)
            return None

    def _find(self, iri: str, folders: Sequence[Path]) -> Path:
        if path := find_local_file(self._reading, iri, folders):
            return path
        raise DlpError(
            "No local file holds it, and nothing is fetched from the network. "
            f"Save a copy in {folders[0]}, or list one in {CATALOG_NAME} there."
        )

    def _read(self, path: Path, origin: Location, importing: str | None) -> Document | None:
        try:
            source = self._reading.read(path)
        except DlpError as error:
            self._report(error, origin, importing)
            return None
        try:
            document = self._reading.files.ontology(source)
        except DlpError as error:
            span = error.span if isinstance(error, MalformedFileError) else None
            related = (Related(Location(source, span), str(error)),) if span else ()
            line = f", line {related[0].location.line}" if related else ""
            self._report(error, origin, importing, f"Cannot read {path.name}{line}. ", related)
            return None
        self.origins.setdefault(path, origin)
        return document

    def _report(
        self,
        error: DlpError,
        origin: Location,
        importing: str | None,
        lead: str = "",
        related: tuple[Related, ...] = (),
    ) -> None:
        if importing:
            message = f"{importing}, which is left out, so results may be incomplete. {lead}{error}"
            self.problems.append(Diagnostic(origin, "import", message, Severity.WARNING, related))
        else:
            code = error_code(error, "ontology")
            self.problems.append(Diagnostic(origin, code, f"{lead}{error}", related=related))

    def _no_ontology(self, program: Source, need: Location) -> Diagnostic:
        names = [path.name for path in ontologies_in(self._reading, program.path.parent)][:8]
        line_end = "\r\n" if "\r\n" in program.text else "\n"
        edits = {name: Edit(Span(0, 0), f"#ontology {quote(name)}.{line_end}") for name in names}
        example = quote(names[0] if len(names) == 1 else f"{program.path.stem}.owl")
        message = (
            f"This DL-atom has no ontology to ask. Link one with `#ontology {example}.`, "
            "with --ontology or in dlp.toml, or write it in place in #tbox { … } and #abox { … }."
        )
        fixes = (Fix(f"Link {name}", (FileChange(program, (e,)),)) for name, e in edits.items())
        return Diagnostic(need, "no-ontology", message, fixes=tuple(fixes))
