"""Whether a literal of unknown value could change a program's results.

Such a literal is ill-typed, or of an unknown datatype. It passes no test, so nothing is made up,
but what it would have proved is missed.
"""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from dlprograms.analysis.diagnostics.undecided import SUMMARY_CODE
from dlprograms.analysis.reached_values import ReachedValues, Uses
from dlprograms.loading.linked_program import LinkedProgram
from dlprograms.ontology.data_ranges import contains
from dlprograms.ontology.display import typed_literal
from dlprograms.ontology.literal_places import places_of
from dlprograms.ontology.literals import canonical, is_ill_typed, is_opaque
from dlprograms.ontology.model import Assertion, Axiom, Literal, SwrlRule, Value
from dlprograms.ontology.signature import values_in
from dlprograms.text.diagnostics import Diagnostic, Severity
from dlprograms.text.source import Location


class OpaqueValues(NamedTuple):
    """The opaque literals of one ontology that matter."""

    warnings: list[Diagnostic]
    """At most one warning, about an unknown datatype. An ill-typed literal has its own."""
    can_mislead: bool
    """Whether the rules get the text of an ill-typed literal, and so may derive too much."""


def opaque_values(reached: ReachedValues) -> OpaqueValues | None:
    """Return the opaque literals that matter, or None if no result depends on one."""
    if not (found := list(_relevant_literals(reached))):
        return None
    unknown = min((literal for literal, _ in found if not is_ill_typed(literal)), default=None)
    return OpaqueValues(
        [_warning(reached, unknown)] if unknown else [],
        any(uses.are_shown and is_ill_typed(literal) for literal, uses in found),
    )


def may_matter_after_additions(linked: LinkedProgram) -> bool:
    """Return whether further assertions could make a result depend on an opaque literal."""
    bases = (base for base in linked.program.bases if base.has_opaque_literals)
    return any(any(_relevant_literals(ReachedValues(linked, base, lambda: True))) for base in bases)


def _relevant_literals(reached: ReachedValues) -> Iterator[tuple[Literal, Uses]]:
    yield from _in_axioms(reached)
    if reached.base.has_opaque_literals:
        yield from _in_assertions(reached)


def _in_axioms(reached: ReachedValues) -> Iterator[tuple[Literal, Uses]]:
    for literal, position in reached.constants():
        if is_opaque(literal):
            uses = reached.uses(position) if position else Uses(are_matched=True)
            if uses.counts or _is_looked_at(literal, uses):
                yield literal, uses
    items = reached.statements if reached.base.has_opaque_literals else reached.asked_axioms
    for item in items:
        opaque = [v for v in _inside(item) if isinstance(v, Literal) and is_opaque(v)]
        if opaque and (reached.has_gaps() or reached.has_a_matched_role(item)):
            yield from ((value, Uses()) for value in opaque)
    terms = (term for atoms in reached.conjunctions for atom in atoms for term in atom.terms)
    yield from ((term, Uses()) for term in terms if isinstance(term, Literal) and is_opaque(term))


def _in_assertions(reached: ReachedValues) -> Iterator[tuple[Literal, Uses]]:
    for predicate, group in reached.base.abox.items():
        rows = (assertion.arguments for assertion in group)
        pairs = [(row[0], v) for row in rows if isinstance(v := row[-1], Literal) and is_opaque(v)]
        if not pairs:
            continue
        uses = reached.uses((predicate, predicate.arity - 1))
        every = [uses, *(reached.uses_by_cases(predicate) if reached.has_gaps() else ())]
        alone = _with_one_value(reached, uses) if uses.counts else None
        for subject, literal in pairs:
            is_counted = alone is not None and subject not in alone
            if is_counted or any(_is_looked_at(literal, one) for one in every):
                yield literal, uses


def _inside(item: Axiom | Assertion) -> Iterator[Value]:
    """Yield the values of an axiom, or of an assertion's class expression."""
    return values_in(item._replace(arguments=()) if isinstance(item, Assertion) else item)


def _is_looked_at(literal: Literal, uses: Uses) -> bool:
    is_tested = any(contains(data_range, literal) is None for data_range in uses.ranges)
    return is_tested or uses.are_matched or (uses.are_shown and is_ill_typed(literal))


def _with_one_value(reached: ReachedValues, uses: Uses) -> set[Value]:
    """Return the individuals for which some counting rules are sure to find no second value."""
    base = reached.base
    derived = [position for _, position in reached.constants() if position]
    if (
        base.has_links
        or any(p.arity == 2 for one in reached.occurrences for p in one.slice.supposed)
        or any(reached.uses(position).counts & uses.counts for position in derived)
        or any(isinstance(axiom, SwrlRule) for axiom in reached.statements)
    ):
        return set()
    values = defaultdict(set)
    for predicate, group in base.abox.items():
        if predicate.arity == 2 and reached.uses((predicate, 1)).counts & uses.counts:
            for subject, value in (assertion.arguments for assertion in group):
                values[subject].add(canonical(value))
    return {subject for subject, own in values.items() if len(own) == 1}


def _warning(reached: ReachedValues, literal: Literal) -> Diagnostic:
    holders = (d for d in reached.linked.documents[reached.base] if literal in d.opaque_literals)
    if holder := next(holders, None):
        place = Location(holder.source, places_of(holder, literal)[0])
    else:
        place = reached.home
    message = (
        f"Results may be incomplete: the datatype of {typed_literal(literal)} is not known, so "
        "neither is its value. Use a datatype of OWL 2 or XML Schema."
    )
    return Diagnostic(place, SUMMARY_CODE, message, Severity.WARNING)
