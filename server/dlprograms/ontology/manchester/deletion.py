"""Taking items out of their lists. A frame stays, since it declares its subject."""

from collections.abc import Iterator, Sequence, Set

from dlprograms.ontology.manchester.frames import Frame, Section
from dlprograms.text.edits import Edit, removals
from dlprograms.text.source import Span


def deletion_edits(text: str, frames: Sequence[Frame], items: Set[Span]) -> list[Edit]:
    sections = (section for frame in frames for section in frame.sections)
    return removals(text, (span for each in sections for span in _unwanted(text, each, items)))


def _unwanted(text: str, section: Section, items: Set[Span]) -> Iterator[Span]:
    """Yield the spans to remove from a section.

    They are the items with their annotations, the commas left over, and the keyword of an empty
    list.
    """
    kept = [item for item in section.items if item.span not in items]
    if section.items and not kept:
        yield section.keyword.span
    for item in section.items:
        is_deleted = item.span in items
        if is_deleted:
            yield from filter(None, [item.annotations, item.span])
        if item.comma and (is_deleted or item is kept[-1]):
            start, end = item.comma.span
            yield Span(start, end + 1 if is_deleted and text.startswith(" ", end) else end)
