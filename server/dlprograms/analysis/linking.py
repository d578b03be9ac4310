"""Put a program's files together, and resolve every name in them."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from dlprograms.analysis.atoms import Asking, AtomReader, predicate_arities
from dlprograms.analysis.files import Reading
from dlprograms.analysis.includes import ProgramText, read_program
from dlprograms.analysis.ontologies import OntologyReader, dl_atoms, main_references
from dlprograms.ontology.blocks import Blocks
from dlprograms.ontology.display import Display
from dlprograms.ontology.document import Document
from dlprograms.ontology.expressions import MeaningError, resolve
from dlprograms.ontology.literals import STRING
from dlprograms.ontology.model import Assertion, Axiom, Literal, Value
from dlprograms.ontology.names import Entities, Individuals, Namespaces
from dlprograms.rewriting.cache import Cache
from dlprograms.rewriting.datalog import predicate_of
from dlprograms.rewriting.queries import RoleQuery, plan
from dlprograms.rewriting.slices import Rewriting
from dlprograms.solving.program import KnowledgeBase, Occurrence, Place, Program
from dlprograms.syntax import tree
from dlprograms.syntax.rules import constant_names
from dlprograms.text.diagnostics import Diagnostic, Severity
from dlprograms.text.source import Location

_FOR_SOLVING = (tree.Rule, tree.Const, tree.ShowSignature, tree.ShowTerm)


@dataclass
class Linked:
    """A program as far as it could be resolved."""

    text: ProgramText
    program: Program
    documents: dict[KnowledgeBase, Sequence[Document]]
    origins: dict[Path, Location]
    """For each ontology file, the place in the program that led to it."""
    problems: list[Diagnostic]
    faulty: set[tree.Statement]
    """The statements of `program` that have an error, and cannot be solved."""
    has_ontology: bool
    """Whether the ontologies were read without an error."""

    @property
    def all_documents(self) -> list[Document]:
        return list({document: None for group in self.documents.values() for document in group})

    def show(self, assertion: Assertion) -> str:
        bases = self.program.bases
        base = next((b for b in bases if predicate_of(assertion) in b.abox), bases[0])
        return base.display.assertion(assertion)

    def locate(self, item: Assertion | Axiom) -> list[Location]:
        return [Location(d.source, span) for d in self.all_documents for span in d.locate(item)]


@dataclass(eq=False)
class _Audience:
    """One ontology, and the DL-atoms that speak to it."""

    documents: Sequence[Document]
    display: Display
    reader: AtomReader
    is_whole: bool
    atoms: dict[Place, Asking] = field(default_factory=dict)


def link(
    reading: Reading, path: Path, ontology: Path | None, rewritings: Cache[Rewriting]
) -> Linked:
    """Raises DlpError if the program's file cannot be read."""
    return _Linker(reading, read_program(reading, path), ontology).link(rewritings)


class _Linker:
    def __init__(self, reading: Reading, text: ProgramText, ontology: Path | None) -> None:
        self._text = text
        self._statements = [s for s in text.statements if isinstance(s.node, _FOR_SOLVING)]
        self._problems: list[Diagnostic] = []
        self._faulty: set[tree.Statement] = set()
        self._literals: dict[Place, Value] = {}
        self._ontologies = OntologyReader(reading)

        references = main_references(reading, text, ontology)
        files = self._ontologies.documents(references)
        prefixes = {
            s.node.prefix: s.node.iri for s in text.statements if isinstance(s.node, tree.Namespace)
        }
        self._namespaces = Namespaces([d.content for d in files or ()], prefixes)
        documents = self._with_blocks(files or ())
        self._is_linked = bool(references or documents)
        self._consts = {s.node.name for s in self._statements if isinstance(s.node, tree.Const)}
        known = set[str]().union(*(document.content.individuals for document in documents))
        self._individuals = Individuals(known, self._namespaces, self._consts)
        self._arities = predicate_arities(self._statements)
        is_whole = files is not None and not self._problems
        self._audiences = [self._audience(documents, is_whole)]

    def link(self, rewritings: Cache[Rewriting]) -> Linked:
        for statement in self._statements:
            for atom in dl_atoms(statement):
                self._read_atom(statement, atom)
        unresolved = {s for s in self._statements if not self._resolve_constants(s)}
        bases = {audience: _knowledge_base(audience, rewritings) for audience in self._audiences}
        occurrences = {
            place: Occurrence(*place, base, asking.question, asking.arguments, asking.opposite)
            for audience, base in bases.items()
            for place, asking in audience.atoms.items()
        }
        program = Program(
            tuple(self._statements),
            tuple(bases.values()),
            occurrences,
            self._individuals,
            self._literals,
        )
        return Linked(
            self._text,
            program,
            {base: audience.documents for audience, base in bases.items()},
            self._ontologies.origins,
            [*self._ontologies.problems, *self._problems],
            self._faulty | unresolved,
            all(audience.is_whole for audience in self._audiences),
        )

    def _with_blocks(self, files: Sequence[Document]) -> list[Document]:
        documents = list(files)
        for parsed in self._text.files:
            if parsed.blocks:
                blocks = Blocks(parsed, [d.content for d in documents], self._namespaces)
                self._problems += blocks.problems
                documents.append(blocks)
        return documents

    def _audience(self, documents: Sequence[Document], is_whole: bool) -> _Audience:
        entities = Entities([document.content for document in documents], self._namespaces)
        display = Display(entities, self._individuals)
        return _Audience(documents, display, AtomReader(display, self._arities), is_whole)

    def _read_atom(self, statement: tree.Statement, atom: tree.DlAtom | tree.ExternalAtom) -> None:
        audience = self._audiences[0]
        try:
            if isinstance(atom, tree.ExternalAtom):
                message = f"The external atom {atom.name} is not supported."
                raise MeaningError(atom.span, "unsupported", message)
            if not self._is_linked and audience.is_whole:
                audience.is_whole = False
                self._problems.append(_no_ontology(statement.locate(atom.span)))
            asking = audience.atoms[statement, atom.span] = audience.reader.read(atom)
            self._note_literal(statement, asking, audience.display.entities)
        except MeaningError as error:
            self._problems.append(error.diagnostic(statement))
            self._faulty.add(statement)
        # Without its ontology, every name would be unknown.
        warnings = audience.reader.warnings if audience.documents and audience.is_whole else []
        self._problems += [warning.diagnostic(statement, Severity.WARNING) for warning in warnings]
        audience.reader.warnings.clear()

    def _note_literal(self, statement: tree.Statement, asking: Asking, entities: Entities) -> None:
        match asking.question.query, asking.arguments:
            case RoleQuery(role), (_, tree.Name() as value):
                if role.name in entities.data_properties:
                    self._literals[statement, value.span] = Literal(value.text, STRING)

    def _resolve_constants(self, statement: tree.Statement) -> bool:
        resolved = True
        for name in constant_names(statement.node):
            if (statement, name.span) in self._literals:
                continue
            try:
                if name.quoted or name.text not in self._consts:
                    resolve(self._individuals, name)
            except MeaningError as error:
                self._problems.append(error.diagnostic(statement))
                resolved = False
        return resolved


def _no_ontology(location: Location) -> Diagnostic:
    name = location.source.path.with_suffix(".owl").name
    return Diagnostic(
        location,
        "no-ontology",
        f'This DL-atom has no ontology to ask. Link one with #ontology "{name}". at the top, '
        "or write it in place in #tbox { … } and #abox { … }.",
    )


def _knowledge_base(audience: _Audience, rewritings: Cache[Rewriting]) -> KnowledgeBase:
    contents = [document.content for document in audience.documents]
    assertions = {assertion: None for content in contents for assertion in content.assertions}
    definitions = (plan(asking.question.query).definitions for asking in audience.atoms.values())
    axioms = {a: None for group in (*(c.axioms for c in contents), *definitions) for a in group}
    said = {a.predicate: None for a in assertions if not isinstance(a.predicate, str)}
    key = (frozenset(axioms), frozenset(said))
    return KnowledgeBase(
        rewritings.get(key, lambda: Rewriting(axioms, said)), assertions, audience.display
    )
