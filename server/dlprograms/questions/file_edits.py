"""A change of assertions, as edits of the files that hold them."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from pathlib import PurePath

from dlprograms.algorithms.union_find import connected_parts
from dlprograms.loading.linked_program import LinkedProgram
from dlprograms.ontology.document import Document, NewLiterals
from dlprograms.ontology.model import Assertion, is_unnamed
from dlprograms.solving.program import Assertions, Change
from dlprograms.text.edits import FileChange
from dlprograms.text.errors import EditError
from dlprograms.text.words import listing


def edits(linked: LinkedProgram, change: Change) -> tuple[FileChange, ...]:
    """Return the edits of each file. Raises EditError."""
    new = target_documents(linked, change.added)
    changes = (
        _document_to_edit(documents, change.deleted).change(
            change.deleted, [assertion for one in documents for assertion in new.get(one, ())]
        )
        for documents in linked.documents_by_file.values()
    )
    return tuple(found for found in changes if found.edits)


def literal_edits(linked: LinkedProgram, literals: NewLiterals) -> tuple[FileChange, ...]:
    """Return the edits of each file that replace some assertions' literals. Raises EditError."""
    changed, files = frozenset(literals), linked.documents_by_file.values()
    changes = (_document_to_edit(documents, changed).retype(literals) for documents in files)
    return tuple(found for found in changes if found.edits)


def _document_to_edit(documents: Sequence[Document], deleted: Assertions) -> Document:
    """Return the one of a file's documents that has all the assertions to delete from it."""
    held = [found for found in deleted if any(one.holds(found) for one in documents)]
    for document in documents:
        if all(map(document.holds, held)):
            return document
    raise EditError(
        f"{documents[0].source.path.name} cannot be edited safely: the ontologies that import it "
        "declare its properties differently."
    )


def target_documents(linked: LinkedProgram, added: Assertions) -> dict[Document, list[Assertion]]:
    """Return where to write new assertions: once for each ontology that has their predicate."""
    placed: dict[Document, list[Assertion]] = defaultdict(list)
    groups = {base: documents for base, documents in linked.documents.items() if documents}
    for together in _connected(sorted(added, key=linked.show)):
        assertion = min(together, key=lambda one: is_unnamed(one.arguments[0]))
        if owner := _owner(linked, together):
            placed[owner] += together
            continue
        knowing = [d for b, d in groups.items() if assertion.predicate in b.display.entities.known]
        chosen: list[Document] = []
        for documents in knowing or groups.values():
            if not any(document in chosen for document in documents):
                chosen.append(next(_preferred(documents, assertion)))
        for document in chosen:
            placed[document] += together
    return placed


def _connected(assertions: Sequence[Assertion]) -> Iterable[list[Assertion]]:
    """Return groups that share no unnamed individual, since a label is local to its file."""
    return connected_parts(assertions, lambda one: filter(is_unnamed, one.arguments))


def _owner(linked: LinkedProgram, assertions: Sequence[Assertion]) -> Document | None:
    """Return the file of the unnamed individuals in some assertions, unless those are all new."""
    labels = {value for a in assertions for value in a.arguments if is_unnamed(value)}
    owners = [d for d in linked.all_documents if labels and not labels.isdisjoint(d.unnamed)]
    if len(owners) > 1:
        raise EditError(
            f"This would link unnamed individuals of {file_names(linked, owners)}, and no file can "
            "speak of those of another. Give them names, or put them in one file."
        )
    return next(iter(owners), None)


def _preferred(documents: Sequence[Document], assertion: Assertion) -> Iterator[Document]:
    """Yield the documents that could take an assertion, the most fitting first."""
    documents = [document for document in documents if not document.why_read_only] or documents
    with_data = [document for document in documents if document.content.assertions]
    yield from (d for d in with_data if assertion.arguments[0] in d.content.individuals)
    yield from (*with_data, *documents)


def documents_holding(linked: LinkedProgram, deleted: Collection[Assertion]) -> list[Document]:
    """Return a document for each file that holds one of some assertions."""
    return [
        documents[0]
        for documents in linked.documents_by_file.values()
        if any(document.holds(found) for found in deleted for document in documents)
    ]


def file_name(linked: LinkedProgram, document: Document) -> str:
    """Return a file's name, with as many folders as tell it from the program's other files."""
    parts = document.source.path.parts
    others = [path.parts for path in linked.documents_by_file if path.parts != parts]
    lengths = (n for n in range(1, len(parts)) if all(o[-n:] != parts[-n:] for o in others))
    return PurePath(*parts[-next(lengths, len(parts)) :]).as_posix()


def file_names(linked: LinkedProgram, documents: Iterable[Document]) -> str:
    return listing(dict.fromkeys(file_name(linked, document) for document in documents))


def files_holding(linked: LinkedProgram, assertion: Assertion) -> tuple[str, ...]:
    """Return the files that hold an assertion, or none if the program has only one ontology."""
    documents = documents_holding(linked, [assertion]) if linked.has_several_ontologies else ()
    return tuple(file_name(linked, document) for document in documents)
