"""Writing new assertions, as sections of their subject's frame.

A frame may repeat a section, so the lists that are there, and any deletion from them, are left
alone.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from dlprograms.ontology.manchester.bare_words import BareWordSpellings
from dlprograms.ontology.manchester.frames import FREE_SECTIONS, Frame
from dlprograms.ontology.manchester.outline import ManchesterOutline
from dlprograms.ontology.model import SAME_AS, Assertion, Value, is_unnamed
from dlprograms.ontology.rdf.vocabulary import term
from dlprograms.ontology.structural.new_assertions import predicate_of
from dlprograms.ontology.structural.new_lines import lines_after, lines_before
from dlprograms.text.edits import Edit
from dlprograms.text.source import Source

_USUAL_INDENTATION = "    "


def addition_edits(
    source: Source, outline: ManchesterOutline, assertions: Sequence[Assertion]
) -> Iterator[Edit]:
    words, indent = outline.words, _section_indentation(source, outline.frames)
    frames: dict[Value, Frame] = {
        words.name(frame.subject[0]): frame
        for frame in outline.frames
        if frame.keyword.text == "Individual:"
    }
    sections: dict[Value, list[str]] = defaultdict(list)
    for assertion in assertions:
        sections[assertion.arguments[0]].append(indent + _section(assertion, words))

    new_frames: dict[tuple[str, Value], list[str]] = {
        h: [] for h in _names_without_frame(assertions, words)
    }
    for subject, lines in sections.items():
        if subject in frames:
            yield lines_after(source, _end(frames[subject]), lines)
        else:
            new_frames["Individual", subject] = lines
    appended = [
        line
        for (kind, name), lines in new_frames.items()
        for line in ("", f"{kind}: {words.write(name)}", *lines)
    ]
    if appended:
        yield lines_before(source, len(source.text), appended)


def _section(assertion: Assertion, words: BareWordSpellings) -> str:
    if assertion.predicate == SAME_AS and assertion.positive:
        return f"SameAs: {words.write(assertion.arguments[1])}"
    keyword = "Types:" if len(assertion.arguments) == 1 else "Facts:"
    values = map(words.write, [str(assertion.predicate), *assertion.arguments[1:]])
    return " ".join([keyword, *([] if assertion.positive else ["not"]), *values])


def _names_without_frame(
    assertions: Sequence[Assertion], words: BareWordSpellings
) -> Iterator[tuple[str, Value]]:
    """Yield the kind and name of each entity in the assertions that has no frame yet.

    The OWL API, and so Protégé, reads only names that have a frame.
    """
    for assertion in assertions:
        individuals = [("Individual", value) for value in assertion.arguments]
        for kind, name in [predicate_of(assertion), *individuals]:
            is_own_name = isinstance(name, str) and not is_unnamed(name) and not term(name)
            if is_own_name and name not in words.framed:
                yield kind, name


def _end(frame: Frame) -> int:
    """Return the end of the last item that a frame has about its subject."""
    own = [section for section in frame.sections if section.keyword.text not in FREE_SECTIONS]
    return max([frame.subject[-1].end, *(item.span.end for s in own for item in s.items)])


def _section_indentation(source: Source, frames: Sequence[Frame]) -> str:
    keywords = (section.keyword for frame in frames for section in frame.sections)
    found = (source.indentation(keyword.start) for keyword in keywords)
    return next(filter(None, found), _USUAL_INDENTATION)
