"""The parts of a DL-atom's hover, and the hover of an assertion behind a conflict."""

from lsprotocol import types

from dlprograms.analysis.analysis import Analysis
from dlprograms.ide.fixes.never_delete import assertions_at
from dlprograms.ide.hovers import support_families
from dlprograms.ide.hovers.ground_instances import holding_now
from dlprograms.ide.hovers.missing_facts import lacking
from dlprograms.ide.hovers.repair_statuses import repair_statuses
from dlprograms.lsp.session import Session
from dlprograms.ontology.model import Assertion
from dlprograms.solving.program import Occurrence
from dlprograms.text.source import Location, Span


def family(session: Session, params: types.HoverParams) -> types.Hover | None:
    """Return the support family of the DL-atom under the cursor, if there is one."""
    if (found := _atom(session, params)) is None:
        return None
    content = types.MarkupContent(types.MarkupKind.Markdown, support_families.family(*found))
    return types.Hover(content, session.positions.range(found[1].location))


def answer(
    session: Session, params: types.HoverParams
) -> tuple[str, str, tuple[Assertion, ...]] | None:
    """Return the fields of the DL-atom's `Answer`. The server itself loads no reasoning."""
    if (found := _atom(session, params)) is None:
        return None
    now = holding_now(*found)
    return now.text, now.further, now.assertions


def missing_facts(session: Session, params: types.HoverParams) -> str:
    return lacking(*found) if (found := _atom(session, params)) else ""


def statuses(session: Session, params: types.HoverParams, assertions: list[Assertion]) -> str:
    """Return what the minimal repairs do with the assertions in a DL-atom's answer."""
    return repair_statuses(found[0], assertions) if (found := _atom(session, params)) else ""


def repair_status(session: Session, params: types.HoverParams) -> str:
    """Return what the minimal repairs do with the assertion under the cursor."""
    if (cursor := session.cursor(params.text_document.uri, params.position)) is None:
        return ""
    analysis, source, offset = cursor
    selection = Location(source, Span(offset, offset))
    return repair_statuses(analysis, assertions_at(analysis, selection))


def _atom(session: Session, params: types.HoverParams) -> tuple[Analysis, Occurrence] | None:
    if (cursor := session.cursor(params.text_document.uri, params.position)) is None:
        return None
    analysis, source, offset = cursor
    atom = support_families.atom_at(analysis, source.path, offset)
    return (analysis, atom) if atom else None
