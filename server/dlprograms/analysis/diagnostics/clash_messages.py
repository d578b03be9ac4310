"""Where a contradiction within an ontology is shown, and what it says."""

from dlprograms.analysis.diagnostics.justification_notes import step_text
from dlprograms.justifying.claims import Justification
from dlprograms.loading.linked_program import LinkedProgram
from dlprograms.ontology.model import Assertion, Concept
from dlprograms.ontology.signature import values_in
from dlprograms.solving.explaining.conflicts import Clash
from dlprograms.text.source import Location
from dlprograms.text.words import listing


def clash_message(
    linked: LinkedProgram, clash: Clash, justification: Justification | None
) -> tuple[Location, str]:
    """Return the place and the message for a contradiction within the ontology.

    The place is an assertion in the opened file, or an axiom if the clash has no assertion. If the
    file states none of them, it is the link to the file that does.
    """
    axioms = justification.axioms if justification else []
    places = [place for found in clash.assertions for place in linked.locate(found)]
    places.sort(key=lambda place: place.span)
    places = places or [place for axiom in axioms for place in linked.locate(axiom)[:1]]
    if in_place := [place for place in places if place.source.path not in linked.origins]:
        location = in_place[-1]
    else:
        source = (places or linked.documents[linked.program.bases[clash.base]])[0].source
        blocks = (block for parsed in linked.text.files for block in parsed.blocks)
        location = linked.origins.get(source.path) or next(blocks, linked.start)
    if not clash.assertions:
        reason = "its axioms cannot all hold, whatever is asserted."
    else:
        shown = justification or Justification(clash.assertions)
        texts = sorted(step_text(linked, shown, found) for found in clash.assertions)
        verb = {1: "cannot hold", 2: "cannot both hold"}.get(len(texts), "cannot all hold")
        by_axioms = (
            "" if justification and shown.is_sufficient and not axioms else "by its axioms, "
        )
        reason = f"{by_axioms}{listing(texts)} {verb}."
    if justification and (empty := _empty_concept(justification)):
        display = linked.program.bases[clash.base].display.labelled
        reason += f" The class {display.predicate(empty)} can have no member."
    if clash.more:
        reason += " There may be more contradictions than are shown."
    return location, f"The ontology contradicts itself: {reason}"


def _empty_concept(justification: Justification) -> str | Concept | None:
    """Return the concept of a clash's only assertion, if it would clash of anybody else too."""
    match justification.facts:
        case [Assertion(concept, (member,), True)] if justification.axioms:
            steps = (*justification.axioms, Assertion(concept, ()))
            is_special = any(member in values_in(step) for step in steps)
            return (
                None
                if is_special or justification.distinct or justification.stated_distinct
                else concept
            )
    return None
