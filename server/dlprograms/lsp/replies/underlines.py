"""The part of a conflict's underline that stands before its first DL-atom.

VS Code puts a diagnostic above every hover in its range, where it would push a DL-atom's answer out
of sight. So the extension gives VS Code only this part, and draws the rest of the line itself.
"""

from dlprograms.analysis.analysis import Analysis
from dlprograms.lsp.session import Session
from dlprograms.text.source import Location


def before_dl_atoms(session: Session, analysis: Analysis, at: Location) -> dict[str, object] | None:
    """Return a diagnostic's `data`, with the end of that part. None if it covers no DL-atom."""
    places = (atom.location for atom in analysis.linked.program.occurrences.values())
    start, end = at.span
    starts = [p.span.start for p in places if p.source is at.source and start < p.span.start < end]
    if not starts:
        return None
    before = at.source.text[start : min(starts)].rstrip()
    position = session.positions.position(at.source, start + len(before))
    return {"beforeDlAtoms": {"line": position.line, "character": position.character}}
