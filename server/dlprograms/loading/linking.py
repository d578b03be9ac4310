"""Put a program's files together, and resolve every name in them."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence, Set
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from dlprograms.algorithms.cache import Cache
from dlprograms.loading import dlvhex_atoms
from dlprograms.loading.dl_atom_reader import AtomReader, ResolvedAtom, predicate_arities
from dlprograms.loading.dlvhex_atoms import Selectors
from dlprograms.loading.file_cache import Reading
from dlprograms.loading.includes import ProgramText
from dlprograms.loading.ontologies import ImportClosure, OntologyReader
from dlprograms.loading.options import Options
from dlprograms.loading.project import Project, read_project
from dlprograms.ontology.assertion_copies import with_copies
from dlprograms.ontology.blank_node_scopes import with_scoped_blank_nodes
from dlprograms.ontology.block_expressions import MeaningError, resolve
from dlprograms.ontology.blocks import Blocks
from dlprograms.ontology.display import Display
from dlprograms.ontology.document import Document
from dlprograms.ontology.literals import STRING
from dlprograms.ontology.locality import Locality
from dlprograms.ontology.model import Assertion, Axiom, Literal, Value
from dlprograms.ontology.names import Entities, Individuals, Namespaces, UnresolvedNameError
from dlprograms.rewriting.built_in_roles import emptiness
from dlprograms.rewriting.datalog import predicate_of
from dlprograms.rewriting.normal_form import Naming
from dlprograms.rewriting.queries import RoleQuery, plan
from dlprograms.rewriting.tbox import Rewriting
from dlprograms.solving.knowledge_base import KnowledgeBase
from dlprograms.solving.program import Occurrence, Place, Program
from dlprograms.syntax import facts, tree
from dlprograms.syntax.parse_errors import condition_hint
from dlprograms.syntax.rule_parts import constant_names, dl_atoms
from dlprograms.text.diagnostics import Diagnostic, Severity
from dlprograms.text.source import Location, Span

FOR_SOLVING = (tree.Rule, tree.Facts, tree.Const, tree.ShowSignature, tree.ShowTerm)


class Request(NamedTuple):
    """A program's file, and what the front end says about it."""

    path: Path
    ontology: Path | None = None
    """The one to use if the program names none."""
    flags: Options | None = None
    """They win over `dlp.toml`."""
    settings: Options | None = None
    """`dlp.toml` wins over them."""


@dataclass
class LinkedProgram:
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
    project: Project
    options: Options
    is_guessed: bool
    """Whether an import may be the wrong file, or a missing one could change what others say."""

    @property
    def all_documents(self) -> list[Document]:
        """One for each file."""
        return [documents[0] for documents in self.documents_by_file.values()]

    @cached_property
    def documents_by_file(self) -> dict[Path, list[Document]]:
        """For each file its document, or several if ontologies differ in what they declare."""
        found = defaultdict(list)
        for document in dict.fromkeys(chain.from_iterable(self.documents.values())):
            found[document.source.path].append(document)
        return dict(found)

    @property
    def has_several_ontologies(self) -> bool:
        return len({frozenset(documents) for documents in self.documents.values() if documents}) > 1

    def locality(self, base: KnowledgeBase) -> Locality:
        return Locality(self.axioms(base))

    def axioms(self, base: KnowledgeBase) -> list[Axiom]:
        return [axiom for document in self.documents[base] for axiom in document.content.axioms]

    def show(self, assertion: Assertion) -> str:
        bases = self.program.bases
        holding = (b for b in bases if predicate_of(assertion) in b.abox)
        knowing = (b for b in bases if assertion.predicate in b.display.entities.known)
        return next(chain(holding, knowing, bases)).display.assertion(assertion)

    def locate(self, item: Assertion | Axiom) -> list[Location]:
        documents = chain.from_iterable(self.documents_by_file.values())
        places = {(d.source.path, span): d.source for d in documents for span in d.locate(item)}
        return [Location(source, span) for (_, span), source in places.items()]


@dataclass(eq=False)
class QueriedOntology:
    """One ontology, and the DL-atoms that speak to it."""

    documents: Sequence[Document]
    display: Display
    reader: AtomReader
    is_whole: bool
    atoms: dict[Place, ResolvedAtom] = field(default_factory=dict)


def link(
    reading: Reading, request: Request, text: ProgramText, rewritings: Cache[Rewriting]
) -> LinkedProgram:
    return _Linker(reading, text, request).link(rewritings)


class _Linker:
    def __init__(self, reading: Reading, text: ProgramText, request: Request) -> None:
        self._text = text
        self._project = read_project(reading, Location(text.files[0].source, Span(0, 0)))
        stored = self._project.options.over(request.settings or Options())
        self._options = (request.flags or Options()).over(stored)
        self._statements = [s for s in text.statements if isinstance(s.node, FOR_SOLVING)]
        self._problems: list[Diagnostic] = []
        self._faulty: set[tree.Statement] = set()
        self._literals: dict[Place, Value] = {}
        self._ontologies = OntologyReader(reading)
        self._selectors = Selectors(self._statements)
        self._consts = {s.node.name for s in self._statements if isinstance(s.node, tree.Const)}

        self._atoms = [
            (s, atom, self._own(s, atom)) for s in self._statements for atom in dl_atoms(s)
        ]
        needs = (s.locate(atom.span) for s, atom, own in self._atoms if not own and _asks(atom))
        main = self._ontologies.main(text, request.ontology, self._project, next(needs, None))
        closures: dict[ImportClosure | None, ImportClosure] = {None: main}
        closures |= {own: own for *_, own in self._atoms if own}
        namespaces = self._namespaces(closures.values())
        documents = {key: [*c.named, *c.imported] for key, c in closures.items()}
        documents[None] = self._with_blocks(documents[None], self._namespaces([main]))

        known = set[str]().union(*(d.content.individuals for ds in documents.values() for d in ds))
        self._individuals = Individuals(known, namespaces, self._consts)
        self._arities = predicate_arities(self._statements)
        distinct = with_copies(with_scoped_blank_nodes(list(documents.values())))
        self._queried = {
            key: self._queried_ontology(closures[key], documents[key], own)
            for key, own in zip(documents, distinct, strict=True)
        }

    def link(self, rewritings: Cache[Rewriting]) -> LinkedProgram:
        for statement, atom, own in self._atoms:
            self._read_atom(statement, atom, self._queried[own])
        unresolved = {s for s in self._statements if not self._resolve_constants(s)}
        bases = {a: self._knowledge_base(a, rewritings) for a in self._queried.values()}
        occurrences = {
            place: Occurrence(
                *place, base, resolved.question, resolved.arguments, resolved.opposite
            )
            for ontology, base in bases.items()
            for place, resolved in ontology.atoms.items()
        }
        program = Program(
            tuple(self._statements),
            tuple(bases.values()),
            occurrences,
            self._individuals,
            self._literals,
            self._options.semantics or "flp",
            tuple(s for s in self._text.statements if isinstance(s.node, tree.Fact)),
        )
        return LinkedProgram(
            self._text,
            program,
            {base: ontology.documents for ontology, base in bases.items()},
            self._ontologies.origins,
            [*self._project.problems, *self._ontologies.problems, *self._problems],
            self._faulty | unresolved,
            all(ontology.is_whole for ontology in bases),
            self._project,
            self._options,
            self._ontologies.has_guessed,
        )

    def _knowledge_base(
        self, ontology: QueriedOntology, rewritings: Cache[Rewriting]
    ) -> KnowledgeBase:
        contents = [document.content for document in ontology.documents]
        assertions = {assertion: None for content in contents for assertion in content.assertions}
        questions = [resolved.question for resolved in ontology.atoms.values()]
        display, is_unique = ontology.display, self._options.assumes_unique_names

        def rewrite() -> Rewriting:
            plans = [plan(question.query) for question in questions]
            asserted = {assertion.predicate: None for assertion in assertions}
            used = {*asserted, *(c.atom.predicate.name for one in plans for c in one.conditions)}
            used.update(item.target for question in questions for item in question.inputs)
            asked = (one.definitions for one in plans)
            axioms = tuple(chain(*(c.axioms for c in contents), *asked, emptiness(used)))
            said = [predicate for predicate in asserted if not isinstance(predicate, str)]
            naming = Naming(is_unique, frozenset(display.entities.data_properties))
            key = (frozenset(axioms), frozenset(said), naming)
            return rewritings.get(key, lambda: Rewriting(axioms, said, naming))

        return KnowledgeBase(
            rewrite,
            assertions,
            display,
            questions,
            unique_names=is_unique,
            is_named=self._is_named,
            has_opaque_literals=any(document.opaque_literals for document in ontology.documents),
        )

    def _is_named(self, individuals: Set[Value]) -> bool:
        """Return whether the rules can come to have one of some individuals by themselves."""
        # Under weak semantics, a DL-atom in a cycle is tried of everybody.
        is_open = self._options.semantics == "weak" or len(self._queried) > 1
        return is_open or not individuals.isdisjoint(self._constants())

    def _constants(self) -> Iterator[str]:
        texts = set[str]()
        for node in (statement.node for statement in self._statements):
            if isinstance(node, tree.Facts):
                texts.update(token.strip('"') for token in facts.tokens(node))
            else:
                texts.update(name.text for name in constant_names(node))
        for text in texts:
            with suppress(UnresolvedNameError):
                yield self._individuals.resolve(text)

    def _own(self, statement: tree.Statement, atom: tree.Node) -> ImportClosure | None:
        """The ontology that an external atom names for itself."""
        if isinstance(atom, tree.ExternalAtom) and (name := dlvhex_atoms.ontology_name(atom)):
            return self._ontologies.named([(name.text, statement.locate(name.span))])
        return None

    def _namespaces(self, closures: Iterable[ImportClosure]) -> Namespaces:
        nodes = (statement.node for statement in self._text.statements)
        declared = {node.prefix: node.iri for node in nodes if isinstance(node, tree.Namespace)}
        return Namespaces([d.content for closure in closures for d in closure.named], declared)

    def _with_blocks(self, files: Sequence[Document], namespaces: Namespaces) -> list[Document]:
        documents = list(files)
        for parsed in self._text.files:
            if parsed.blocks:
                documents.append(
                    Blocks(parsed, [d.content for d in documents], namespaces, self._text.files)
                )
        return documents

    def _queried_ontology(
        self, closure: ImportClosure, documents: Sequence[Document], distinct: Sequence[Document]
    ) -> QueriedOntology:
        """`distinct` are the same documents, with what they say told apart from other files."""
        faults = [problem for d in documents if isinstance(d, Blocks) for problem in d.problems]
        self._problems += faults
        entities = Entities([d.content for d in documents], self._namespaces([closure]))
        display = Display(entities, self._individuals)
        reader = AtomReader(display, self._arities)
        return QueriedOntology(distinct, display, reader, closure.is_whole and not faults)

    def _read_atom(
        self,
        statement: tree.Statement,
        atom: tree.DlAtom | tree.ExternalAtom,
        ontology: QueriedOntology,
    ) -> None:
        reader = ontology.reader
        try:
            if isinstance(atom, tree.ExternalAtom):
                resolved = dlvhex_atoms.read_external(atom, statement.node, reader, self._selectors)
            else:
                resolved = reader.read(atom)
            ontology.atoms[statement, atom.span] = resolved
            self._note_literal(statement, resolved, ontology.display.entities)
        except MeaningError as error:
            self._problems.append(error.diagnostic(statement))
            self._faulty.add(statement)
        # Without its ontology, every name would be unknown.
        warnings = reader.warnings if ontology.is_whole else []
        self._problems += [warning.diagnostic(statement, Severity.WARNING) for warning in warnings]
        reader.warnings.clear()

    def _note_literal(
        self, statement: tree.Statement, resolved: ResolvedAtom, entities: Entities
    ) -> None:
        match resolved.question.query, resolved.arguments:
            case RoleQuery(role), (_, tree.Name() as value):
                if role.name in entities.data_properties:
                    self._literals[statement, value.span] = Literal(value.text, STRING)

    def _resolve_constants(self, statement: tree.Statement) -> bool:
        node, resolved = statement.node, True
        if isinstance(node, tree.Facts):
            texts = (token.strip('"') for token in facts.tokens(node))
            if not any(map(self._individuals.is_ambiguous, texts)):
                return True
        for name in constant_names(node):
            if (statement, name.span) in self._literals:
                continue
            try:
                if name.quoted or name.text not in self._consts:
                    resolve(self._individuals, name)
            except MeaningError as error:
                problem = error.diagnostic(statement)
                comparisons = tree.find(tree.Comparison, node)
                if problem.code == "unknown-prefix" and any(name in c.parts for c in comparisons):
                    hint = condition_hint(name.text)
                    problem = replace(problem, message=f"{problem.message} {hint}")
                self._problems.append(problem)
                resolved = False
        return resolved


def _asks(atom: tree.DlAtom | tree.ExternalAtom) -> bool:
    return isinstance(atom, tree.DlAtom) or dlvhex_atoms.is_known(atom)
