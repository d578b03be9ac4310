"""Reading each file of an imports closure with the declarations of the others."""

from collections.abc import Iterator, Mapping, Sequence
from weakref import WeakKeyDictionary

from dlprograms.algorithms.graphs import reachable
from dlprograms.ontology.declarations import NO_DECLARATIONS, Declarations, NameSet, joined
from dlprograms.ontology.document import Document
from dlprograms.ontology.model import Ontology

_MOST_READINGS = 4
"""How many readings of one text are kept.

Different programs can import it along with different files.
"""
_readings: WeakKeyDictionary[Document, dict[Declarations, Document]] = WeakKeyDictionary()


def missing_declarations(
    imports: Mapping[Document, Sequence[Document]],
) -> Iterator[tuple[Document, Declarations]]:
    """Yield each document of a closure, with the declarations of the others that concern it.

    `imports` has what each imports directly. Where declarations contradict each other, which OWL 2
    DL forbids, the document's own win, and then those of what it imports.
    """
    everything = joined(document.content.declarations for document in imports)
    disputed = everything.roles & everything.annotation_properties
    disputed |= everything.classes & everything.datatypes
    for document in imports:
        known, content = everything, document.content
        used = content.roles, content.concepts, content.presumed_annotations
        if any(map(disputed.intersection, used)):
            imported = joined(d.content.declarations for d in reachable([document], imports))
            known = imported.over(everything)
        yield (
            document,
            _relevant_declarations(content, known) if len(imports) > 1 else NO_DECLARATIONS,
        )


def read_with(document: Document, given: Declarations) -> Document:
    """Return a document as it reads with further declarations. Raises DlpError."""
    if not any(given):
        return document
    known = _readings.setdefault(document, {})
    if given not in known:
        if (found := document.read_with(given)) is document:
            return document
        if len(known) == _MOST_READINGS:
            known.clear()
        known[given] = found
    return known[given]


def has_undeclared_roles(documents: Sequence[Document]) -> bool:
    """Return whether a further file could declare one of their roles as an annotation property."""
    declared = joined(document.content.declarations for document in documents).roles
    return any(d.guesses_roles and not d.content.roles <= declared for d in documents)


def _relevant_declarations(content: Ontology, known: Declarations) -> Declarations:
    """Return the declarations among `known` that can change how a file is read."""
    own, presumed = content.declarations, content.presumed_annotations
    entities = (known.entities & content.individuals) - known.punned - own.entities
    # Once a subject is known to be a class, it matters which of its properties are roles.
    undecided = (presumed | content.roles if entities else presumed) - own.roles
    annotating = known.annotation_properties - known.roles - own.roles
    return Declarations(
        annotation_properties=annotating & content.roles,
        roles=known.roles & undecided,
        likely_roles=known.likely_roles & undecided - known.annotation_properties,
        datatypes=(known.datatypes & content.concepts) - known.classes,
        entities=entities,
        punned=(known.punned & own.entities) - own.punned if presumed else frozenset(),
        variables=known.variables & content.individuals,
        obo_ids=frozenset(_undefined_ids(content, known.obo_ids)),
    )


def _undefined_ids(content: Ontology, obo_ids: NameSet) -> Iterator[str]:
    """Yield the OBO ids that a file uses, and for which only other files have a stanza."""
    own = {entry.rpartition(" ")[0] for entry in content.declarations.obo_ids}
    for entry in obo_ids:
        iri = content.default_namespace + (name := entry.rpartition(" ")[0])
        is_used = iri in content.roles or iri in content.concepts or iri in content.individuals
        if is_used and name not in own:
            yield entry
