"""The programs in a folder of ontologies, and the files that each of them reads.

Nothing is ever written into that folder.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from dlprograms.analysis.workspace import Workspace
from dlprograms.cases.demands import demands
from dlprograms.loading.file_cache import FileView
from dlprograms.loading.imports import OntologyFinder
from dlprograms.ontology.blocks import Blocks
from dlprograms.ontology.document import Document
from dlprograms.ontology.model import NOTHING, THING, Named, SubClassOf
from dlprograms.ontology.names import quote
from dlprograms.rewriting.queries import ConceptQuery, Question
from dlprograms.solving.program import Program
from dlprograms.text.files import ONTOLOGY_SUFFIXES


@dataclass(frozen=True)
class Ontologies:
    """What a program reasons with."""

    files: Sequence[Document]
    blocks: Sequence[Document]
    """The program's own `#tbox` and `#abox` blocks."""
    imports: Mapping[str, Path]
    """The file that `dlp` takes for each imported IRI."""
    memberships: Sequence[tuple[str, str]] = ()
    """Each concept name and individual that the program's rules can ask about."""

    @property
    def axiom_count(self) -> int:
        return sum(len(document.content.axioms) for document in (*self.files, *self.blocks))

    def asserted_concepts(self) -> list[str]:
        """The concept names that some individual is asserted to have, the program's own first."""
        assertions = (a for d in (*self.blocks, *self.files) for a in d.content.assertions)
        found = (a.predicate for a in assertions if a.positive and len(a.arguments) == 1)
        return [name for name in dict.fromkeys(found) if isinstance(name, str)]

    def described_concepts(self) -> list[str]:
        """The concept names on the left of an inclusion, those with the most inclusions first."""
        axioms = (axiom for d in (*self.blocks, *self.files) for axiom in d.content.axioms)
        subs = (axiom.sub for axiom in axioms if isinstance(axiom, SubClassOf))
        names = (s.name for s in subs if isinstance(s, Named) and s not in (THING, NOTHING))
        return [name for name, _ in Counter(names).most_common()]


def ontologies_of(program: Path, further: Path | None = None) -> Ontologies:
    workspace = Workspace()
    analysis = workspace.analyse(program, further)
    documents = analysis.linked.all_documents
    files = [d for d in documents if not isinstance(d, Blocks)]
    imports = {}
    for document in files:
        folders = [document.source.path.parent, files[0].source.path.parent]
        for iri in document.content.imports:
            if path := OntologyFinder(FileView(workspace.files)).find(iri, folders).path:
                imports[iri] = path
    blocks = [d for d in documents if isinstance(d, Blocks)]
    asked = () if analysis.has_errors else sorted(_memberships(analysis.linked.program))
    return Ontologies(files, blocks, imports, asked)


def _memberships(program: Program) -> Iterator[tuple[str, str]]:
    found = demands(program, program.bases, is_changeable=False)
    known = program.individuals.known
    by_term = dict(zip(found.symbols.terms(known), known, strict=True))
    for (_, question), patterns in found.asked.items():
        match question:
            case Question((), ConceptQuery(Named(concept))):
                terms = by_term.keys() if (None,) in patterns else {term for (term,) in patterns}
                yield from ((concept, by_term[term]) for term in terms if term in by_term)


def programs_in(folders: Iterable[Path], scratch: Path) -> Iterator[tuple[str, Path]]:
    """Yield a name and a path for each `.dlp` file in or below the folders.

    An ontology file with no program in its folder or above it gets a small one in `scratch`.
    """
    for number, folder in enumerate(map(Path.resolve, folders)):
        files = sorted(path for path in folder.rglob("*") if path.is_file())
        with_programs = {path.parent for path in files if path.suffix == ".dlp"}
        for path in files:
            name = path.relative_to(folder.parent).as_posix()
            if path.suffix == ".dlp":
                yield name, path
            elif path.suffix.lower() in ONTOLOGY_SUFFIXES and with_programs.isdisjoint(
                path.parents
            ):
                yield name, _small_program(path, scratch / f"bare-{number}" / f"{name}.dlp")


def concept_in_a_program(iri: str) -> str:
    return quote(f"<{iri}>")


def _small_program(ontology: Path, program: Path) -> Path:
    """Write a program that asserts the concept with the most axioms, and asks for its members."""
    program.parent.mkdir(parents=True, exist_ok=True)
    text = f"#ontology {quote(ontology.as_posix())}.\n"
    program.write_text(text, "utf-8")
    for concept in map(concept_in_a_program, ontologies_of(program).described_concepts()[:1]):
        text += f"#abox {{ {concept}(specimen). }}\nmember(X) :- DL[; {concept}](X).\n"
    program.write_text(text, "utf-8")
    return program
