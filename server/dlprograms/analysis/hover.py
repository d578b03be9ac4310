"""The hover of a DL-atom, as Markdown."""

import re
from collections.abc import Iterator
from pathlib import Path

from dlprograms.analysis.analysis import Analysis
from dlprograms.analysis.linking import Linked
from dlprograms.analysis.supports import SupportFamily
from dlprograms.solving.ground_supports import Support
from dlprograms.solving.program import Occurrence
from dlprograms.solving.snapshot import answers_under
from dlprograms.text.source import Location
from dlprograms.text.words import counted

MAX_SETS = 30
MAX_ANSWERS = 5
MAX_GROUND_SETS = 3


def atom_at(analysis: Analysis, path: Path, offset: int) -> Occurrence | None:
    for occurrence in analysis.linked.program.occurrences.values():
        source, (start, end) = occurrence.location.source, occurrence.location.span
        if source.path == path and start <= offset < end:
            return None if occurrence.statement in analysis.linked.faulty else occurrence
    return None


def family(analysis: Analysis, occurrence: Occurrence) -> str:
    """The first half, which needs only the TBox."""
    return "\n\n".join(_family(analysis.family(occurrence, MAX_SETS)))


def holding_now(analysis: Analysis, occurrence: Occurrence) -> str:
    """The second half, which needs an answer set."""
    return "\n\n".join(_now(analysis, occurrence))


def _family(family: SupportFamily) -> Iterator[str]:
    count, _, rest = family.summary.partition(", ")
    yield f"**{count}**, {rest}"
    if family.supports:
        lines = ["{" + ", ".join(found) + "}" for found in family.supports]
        yield _code_block("\n".join(lines))
    if len(family.supports) == MAX_SETS and not family.complete:
        yield "`dlp supports` lists more."


def _now(analysis: Analysis, occurrence: Occurrence) -> Iterator[str]:
    verdict = analysis.verdict
    if analysis.has_errors or verdict is None or analysis.encoding is None:
        yield "What holds now is shown once the errors are mended."
        return
    if (snapshot := verdict.snapshot) is None:
        yield "Everything holds now, because the ontology contradicts itself."
        return
    answers = answers_under(analysis.encoding, snapshot, occurrence, MAX_ANSWERS, MAX_GROUND_SETS)
    where = ""
    if occurrence.question.inputs:
        model = "the first answer set" if verdict.consistent else "what the rules derive"
        where = f", given {model}"
    if not answers.total:
        yield f"**No support holds now**{where}."
        return
    yield f"**Supports that hold now**{where}:"
    lines = []
    for arguments, supports in answers.first:
        subject = f"{_code(', '.join(arguments))}: " if arguments else ""
        lines += [f"- {subject}{_support(analysis.linked, found)}" for found in supports.sets]
        lines += [] if supports.whole else [f"- {subject}and perhaps more"]
    if hidden := answers.total - len(answers.first):
        lines.append(f"- and supports for {counted(hidden, 'more answer')}")
    yield "\n".join(lines)


def _support(linked: Linked, support: Support) -> str:
    facts = []
    for fact in support:
        if isinstance(fact, str):
            facts.append(_code(fact))
        else:
            links = [_link(place) for place in linked.locate(fact)[:1]]
            text = _code(linked.show(fact))
            facts.append(f"[{text}]({links[0]})" if links else text)
    return ", ".join(facts) or "by the TBox alone"


def _link(location: Location) -> str:
    return f"{location.source.path.as_uri()}#L{location.line}"


def _fence(text: str, shortest: int) -> str:
    """More backticks than the text has in a row, so that nothing in it is taken for markup."""
    return "`" * max([shortest, *(len(run) + 1 for run in re.findall("`+", text))])


def _code(text: str) -> str:
    fence, padding = _fence(text, 1), " " * ("`" in text)
    return f"{fence}{padding}{' '.join(text.splitlines())}{padding}{fence}"


def _code_block(text: str) -> str:
    return f"{_fence(text, 3)}dlp\n{text}\n{_fence(text, 3)}"
