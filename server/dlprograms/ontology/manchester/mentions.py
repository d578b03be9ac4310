"""The annotations of Manchester syntax, and the mentions of its names.

The reader skips annotations, so a name in one may lack its prefix. Such a name is left out.
"""

from collections.abc import Iterator
from contextlib import suppress

from dlprograms.ontology.manchester.frames import ENTITY_FRAMES
from dlprograms.ontology.manchester.outline import ManchesterOutline
from dlprograms.ontology.mentions import Mention
from dlprograms.ontology.model import Value
from dlprograms.ontology.structural.tokens import Kind
from dlprograms.text.errors import MalformedFileError


def annotation_triples(outline: ManchesterOutline) -> Iterator[tuple[Value, Value, Value]]:
    read = outline.words.read
    for frame in outline.frames:
        if frame.keyword.text in ENTITY_FRAMES and len(frame.subject) == 1:
            for predicate, value in frame.annotations:
                with suppress(MalformedFileError):
                    yield read(frame.subject[0]), read(predicate), read(value)


def find_mentions(outline: ManchesterOutline) -> Iterator[Mention]:
    """Yield the mentions of names. A frame declares its subject."""
    for frame in outline.frames:
        is_entity = frame.keyword.text in ENTITY_FRAMES
        subject = frame.subject if is_entity else ()
        items = (item for section in frame.sections for item in section.items)
        for token in (*subject, *(token for item in items for token in item.tokens)):
            if token.kind in (Kind.WORD, Kind.IRI):
                with suppress(MalformedFileError):
                    yield Mention(outline.words.name(token), token.span, [token] == subject)
