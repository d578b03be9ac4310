"""The hover of a DL-atom, as Markdown."""

from collections.abc import Iterator
from pathlib import Path

from dlprograms.analysis.alternatives import fold
from dlprograms.analysis.analysis import Analysis
from dlprograms.analysis.axioms_used import MAX_SETS, MAX_TBOX, axioms_used
from dlprograms.analysis.supports import Listing, PlacedAxiom, SupportFamily, describe
from dlprograms.rewriting.families import MAX_SETS as MAX_FOLDED
from dlprograms.solving.ground_supports import Fed, Support
from dlprograms.solving.program import Occurrence
from dlprograms.solving.snapshot import answers_under
from dlprograms.text.markdown import code, code_block
from dlprograms.text.source import Location
from dlprograms.text.words import counted, listing

MAX_UNFOLDED = 8
MAX_LINES = 12
MAX_ALTERNATIVES = 6
MAX_ANSWERS = 4
MAX_GROUND_SETS = 3


def atom_at(analysis: Analysis, path: Path, offset: int) -> Occurrence | None:
    for occurrence in analysis.linked.program.occurrences.values():
        source, (start, end) = occurrence.location.source, occurrence.location.span
        if source.path == path and start <= offset < end:
            return None if occurrence.statement in analysis.linked.faulty else occurrence
    return None


def quick_family(analysis: Analysis, occurrence: Occurrence) -> SupportFamily:
    """As much of a family as turns up with the effort that an editor can wait for."""
    program, axioms = analysis.linked.program, analysis.linked.axioms(occurrence.base)
    if len(axioms) > MAX_TBOX and (near := analysis.families.near(program, occurrence, axioms)):
        return describe(program, occurrence, near, is_exact=False)
    return analysis.family(occurrence, Listing(MAX_FOLDED), effort=MAX_SETS)


def family(analysis: Analysis, occurrence: Occurrence) -> str:
    """The first half, which needs only the TBox."""
    return "\n\n".join([*_sets(quick_family(analysis, occurrence)), *_axioms(analysis, occurrence)])


def holding_now(analysis: Analysis, occurrence: Occurrence) -> str:
    """The second half, which needs an answer set."""
    return "\n\n".join(_now(analysis, occurrence))


def _sets(family: SupportFamily) -> Iterator[str]:
    yield f"**{counted(len(family.supports), 'support set')}**, {family.standing(_linked_axiom)}"
    lines = ["{" + ", ".join(found) + "}" for found in family.supports]
    if len(lines) > MAX_UNFOLDED:
        lines = fold(family.supports, MAX_ALTERNATIVES)
    if lines:
        yield code_block("\n".join(lines[:MAX_LINES]))
    if len(lines) > MAX_LINES:
        yield f"… and {len(lines) - MAX_LINES:,} more lines. `dlp supports` lists the sets."


def _axioms(analysis: Analysis, occurrence: Occurrence) -> Iterator[str]:
    used, display = axioms_used(analysis, occurrence), occurrence.base.display
    if used.axioms:
        yield "**By the axioms**" + ("" if used.whole else ", among others")
        texts = (_linked(display.axiom(a), analysis.linked.locate(a)) for a in used.axioms)
        yield "\n".join(f"- {text}" for text in texts)


def _now(analysis: Analysis, occurrence: Occurrence) -> Iterator[str]:
    verdict, encoding = analysis.verdict, analysis.encoding
    if analysis.has_errors or verdict is None or encoding is None:
        yield "What holds now is shown once the errors are mended."
        return
    if (snapshot := verdict.snapshot) is None:
        yield "Everything holds now, because the ontology contradicts itself."
        return
    answers = answers_under(encoding, snapshot, occurrence, MAX_ANSWERS, MAX_GROUND_SETS)
    where = ", in the first answer set" if occurrence.question.inputs and verdict.consistent else ""
    if not answers.total:
        yield f"**No support holds now**{where}."
        return
    names = [code(",".join(map(encoding.symbols.show_text, row))) for row, _ in answers.first]
    more = [f"{answers.total - len(names):,} more"] if answers.total > len(names) else []
    subjects = f" for {listing([*names, *more])}" if occurrence.arguments else ""
    yield f"**Supports that hold now**{subjects}{where}:"
    lines = []
    for name, (_, supports) in zip(names, answers.first, strict=True):
        subject = f"{name}: " if answers.total > 1 else ""
        lines += [f"- {subject}{_support(analysis, occurrence, found)}" for found in supports.sets]
        lines += [] if supports.whole else [f"- {subject}and perhaps more"]
    yield "\n".join(lines)


def _support(analysis: Analysis, occurrence: Occurrence, support: Support) -> str:
    linked = analysis.linked
    facts = (
        _linked(fact.text, [occurrence.input_location(fact.item)])
        if isinstance(fact, Fed)
        else _linked(linked.show(fact), linked.locate(fact))
        for fact in support
    )
    return ", ".join(facts) or "by the TBox alone"


def _linked(text: str, places: list[Location]) -> str:
    return _link(text, places[0].source.path, places[0].line) if places else code(text)


def _linked_axiom(axiom: PlacedAxiom) -> str:
    if axiom.file is None or axiom.line is None:
        return code(axiom.text)
    return _link(axiom.text, Path(axiom.file), axiom.line)


def _link(text: str, path: Path, line: int) -> str:
    return f"[{code(text)}]({path.as_uri()}#L{line})"
