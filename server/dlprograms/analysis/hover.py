"""The half of a DL-atom's hover that needs only the TBox, as Markdown."""

from collections.abc import Iterator
from pathlib import Path

from dlprograms.analysis.alternatives import fold
from dlprograms.analysis.analysis import Analysis
from dlprograms.analysis.axioms_used import MAX_TBOX, axioms_used
from dlprograms.analysis.supports import AT_ONCE, Listing, PlacedAxiom, SupportFamily, describe
from dlprograms.rewriting.families import MAX_SETS as MAX_FOLDED
from dlprograms.solving.program import Occurrence
from dlprograms.text.markdown import code, code_block
from dlprograms.text.source import Location
from dlprograms.text.words import counted

MAX_UNFOLDED = 8
MAX_LINES = 12
MAX_ALTERNATIVES = 6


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
        return describe(program, occurrence, near, is_exact=True)
    return analysis.family(occurrence, Listing(MAX_FOLDED), AT_ONCE)


def family(analysis: Analysis, occurrence: Occurrence) -> str:
    return "\n\n".join([*_sets(quick_family(analysis, occurrence)), *_axioms(analysis, occurrence)])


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
        texts = (linked_code(display.axiom(a), analysis.linked.locate(a)) for a in used.axioms)
        yield "\n".join(f"- {text}" for text in texts)


def linked_code(text: str, places: list[Location]) -> str:
    return _link(text, places[0].source.path, places[0].line) if places else code(text)


def _linked_axiom(axiom: PlacedAxiom) -> str:
    if axiom.file is None or axiom.line is None:
        return code(axiom.text)
    return _link(axiom.text, Path(axiom.file), axiom.line)


def _link(text: str, path: Path, line: int) -> str:
    return f"[{code(text)}]({path.as_uri()}#L{line})"
