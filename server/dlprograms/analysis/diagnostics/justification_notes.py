"""A justification in words: a note for each step at its line, and what must be said beside them."""

from collections.abc import Iterator, Sequence

from dlprograms.justifying.claims import Justification
from dlprograms.loading.linked_program import LinkedProgram
from dlprograms.ontology import model
from dlprograms.ontology.data_ranges import contains
from dlprograms.ontology.display import Display, typed_literal
from dlprograms.ontology.literals import canonical
from dlprograms.ontology.model import Assertion, Axiom, Literal
from dlprograms.ontology.signature import concepts_in, values_in
from dlprograms.solving.clauses import applied
from dlprograms.text.diagnostics import Related
from dlprograms.text.words import listing

NOT_MINIMAL = "The search for a smaller justification was cut short."
NOT_FOUND = "The search for the axioms behind it was cut short."


def notes(linked: LinkedProgram, justification: Justification) -> list[Related]:
    """Return a note for each step that a file states, in the order of the argument."""
    found = (note(linked, justification, step) for step in justification.steps)
    return list(filter(None, found))


def note(
    linked: LinkedProgram, justification: Justification, step: Axiom | Assertion
) -> Related | None:
    """Return the note for one step, or None if no file states it."""
    if not (places := linked.locate(step)):
        return None
    kind = "Assertion" if isinstance(step, Assertion) else "Axiom"
    return Related(places[0], f"{kind}: {step_text(linked, justification, step)}")


def step_text(linked: LinkedProgram, justification: Justification, step: Axiom | Assertion) -> str:
    """Return a step for people to read. Its literal shows its datatype if datatypes matter."""
    match step:
        case Assertion(predicate, (subject, Literal() as value), positive):
            if _types_matter(justification):
                display = linked.display_for(step).labelled
                name = "-" * (not positive) + display.predicate(predicate)
                return applied(name, [display.value(subject), typed_literal(value)])
        case model.DifferentIndividuals(individuals):
            others = (other for other in justification.steps if other != step)
            met = {value for other in others for value in values_in(other)}
            if 1 < len(used := [name for name in individuals if name in met]) < len(individuals):
                return f"{linked.labelled(model.DifferentIndividuals(tuple(used)))}, among others"
    return linked.labelled(step)


def remarks(display: Display, justification: Justification) -> Iterator[str]:
    """Yield sentences on what the steps alone do not show, and on any bound that was reached."""
    display = display.labelled
    literals = _literals(justification)
    if len(literals) == 1 and (demanded := list(dict.fromkeys(_demanded_ranges(justification)))):
        [value], ranges = literals, listing(map(display.concept, demanded))
        kinds = (model.Datatype(datatype.name) for datatype in demanded)
        if all(contains(kind, canonical(value)) for kind in kinds):
            yield f"The axioms ask for a value in {ranges}, and this one is {display.value(value)}."
        else:
            yield (
                f"The value {display.value(value)} has the datatype "
                f"{display.entity(value.datatype)}, where the axioms ask for {ranges}."
            )
    if pairs := justification.stated_distinct:
        yield f"It matters that {_different(display, pairs)}, as the ontology declares."
    if pairs := justification.distinct:
        yield (
            f"This rests on unique names, by which {_different(display, pairs)}. OWL does not "
            "assume that, and neither does --no-unique-names."
        )
    if not justification.is_sufficient:
        yield NOT_FOUND
    elif not justification.is_minimal:
        yield NOT_MINIMAL


def _different(display: Display, pairs: Sequence[tuple[str, str]]) -> str:
    names = list(dict.fromkeys(display.value(name) for pair in pairs for name in pair))
    if len(pairs) == len(names) * (len(names) - 1) // 2:
        return f"{listing(names)} are different individuals"
    return listing(f"{display.value(a)} differs from {display.value(b)}" for a, b in pairs)


def _literals(justification: Justification) -> list[Literal]:
    values = (value for fact in justification.facts for value in fact.arguments)
    return [value for value in values if isinstance(value, Literal)]


def _types_matter(justification: Justification) -> bool:
    steps = justification.steps
    values = (value for step in steps for value in values_in(step))
    datatypes = {value.datatype for value in values if isinstance(value, Literal)}
    ranges = (concept for step in steps for concept in concepts_in(step))
    return len(datatypes) > 1 or any(isinstance(concept, model.Datatype) for concept in ranges)


def _demanded_ranges(justification: Justification) -> Iterator[model.Datatype]:
    """Yield the datatypes to which the axioms confine the values of a property."""
    for axiom in justification.axioms:
        match axiom:
            case model.SubClassOf(_, model.Only(_, model.Datatype() as datatype)):
                yield datatype
