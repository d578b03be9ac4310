"""A change of assertions, as edits of the files that hold them."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from dlprograms.analysis.linking import Linked
from dlprograms.ontology.document import Document
from dlprograms.ontology.model import Assertion
from dlprograms.solving.program import Assertions, Change
from dlprograms.text.edits import FileChange
from dlprograms.text.words import listing


def edits(linked: Linked, change: Change) -> tuple[FileChange, ...]:
    """A deleted assertion goes from wherever it stands. Raises EditError."""
    new = homes(linked, change.added)
    changes = (d.change(change.deleted, new.get(d, ())) for d in linked.all_documents)
    return tuple(found for found in changes if found.edits)


def homes(linked: Linked, added: Assertions) -> dict[Document, list[Assertion]]:
    """Where to write new assertions: once for each ontology that has their concept or role."""
    placed = defaultdict(list)
    groups = {base: documents for base, documents in linked.documents.items() if documents}
    for assertion in sorted(added, key=linked.show):
        knowing = [d for b, d in groups.items() if assertion.predicate in b.display.entities.known]
        chosen: list[Document] = []
        for documents in knowing or groups.values():
            if not any(document in chosen for document in documents):
                chosen.append(next(_preferred(documents, assertion)))
        for document in chosen:
            placed[document].append(assertion)
    return placed


def _preferred(documents: Sequence[Document], assertion: Assertion) -> Iterator[Document]:
    with_data = [document for document in documents if document.content.assertions]
    yield from (d for d in with_data if assertion.arguments[0] in d.content.individuals)
    yield from (*with_data, *documents)


def holders(linked: Linked, deleted: Assertions) -> list[Document]:
    return [document for document in linked.all_documents if any(map(document.holds, deleted))]


def file_names(documents: Sequence[Document]) -> str:
    return listing(dict.fromkeys(document.source.path.name for document in documents))
