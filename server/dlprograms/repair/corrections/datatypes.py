"""Propose another datatype for a literal that is in a clash, or is ill-typed."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from dlprograms.algorithms.graphs import reachable
from dlprograms.ontology import model
from dlprograms.ontology.concepts import parts
from dlprograms.ontology.data_ranges import contains
from dlprograms.ontology.literals import DECIMAL, INTEGER, INTEGER_RANGES, canonical, number
from dlprograms.ontology.literals.conversions import converted
from dlprograms.ontology.literals.dates import DATE, DATE_TIME, DATE_TIME_STAMP
from dlprograms.ontology.literals.values import intended_datatype
from dlprograms.ontology.model import XSD, Assertion, Axiom, Concept, Literal, Role
from dlprograms.ontology.names import local_part
from dlprograms.ontology.role_inclusions import RoleInclusions
from dlprograms.ontology.signature import concepts_in
from dlprograms.repair.corrections.clash_rules import ClashRules
from dlprograms.repair.corrections.correction import Correction
from dlprograms.rewriting.defined_datatypes import DefinedDatatypes

_OFTEN_MEANT = {
    **dict.fromkeys(INTEGER_RANGES, (INTEGER, DECIMAL)),
    DECIMAL: (XSD + "double",),
    DATE: (DATE_TIME,),
    **dict.fromkeys((DATE_TIME, DATE_TIME_STAMP), (DATE_TIME, DATE)),
}
"""For some datatypes, the others whose texts are often written with them."""


class PropertyRanges:
    """The data ranges that some axioms and assertions put on each property's values."""

    def __init__(self, axioms: Sequence[Axiom], assertions: Iterable[Assertion]) -> None:
        defined = DefinedDatatypes(axioms)
        concepts = {a.predicate: None for a in assertions if not isinstance(a.predicate, str)}
        said = (model.SubClassOf(model.THING, concept) for concept in concepts)
        self._inclusions = RoleInclusions(a for a in axioms if isinstance(a, model.SubPropertyOf))
        self._fillers: dict[Role, dict[Concept, None]] = {}
        for axiom in map(defined.expand, (*axioms, *said)):
            for part in concepts_in(axiom):
                if isinstance(part, model.Only | model.Some | model.AtLeast):
                    self._fillers.setdefault(part.role, {})[part.filler] = None

    def of(self, assertion: Assertion) -> list[Concept]:
        """Return the ranges of an assertion's property, and then those of its superproperties."""
        own = Role(str(assertion.predicate))
        roles = (own, *sorted(reachable([own], self._inclusions.superroles) - {own}))
        return [filler for role in roles for filler in self._fillers.get(role, ())]


def data_assertions(assertions: Iterable[Assertion]) -> dict[Assertion, Literal]:
    """Return the positive assertions on data properties, each with its literal."""
    pairs = ((a, a.arguments[1]) for a in assertions if a.positive and len(a.arguments) == 2)
    return {assertion: value for assertion, value in pairs if isinstance(value, Literal)}


def quoted_numerals(assertions: Iterable[Assertion]) -> dict[Assertion, Literal]:
    """Return those of a block's assertions whose value is a numeral in quotes, each as a string.

    That names an individual, unless an ontology file says that the property has data values.
    """
    pairs = ((a, a.arguments[1]) for a in assertions if a.positive and len(a.arguments) == 2)
    texts = ((a, local_part(value)) for a, value in pairs if isinstance(value, str))
    return {a: Literal(text) for a, text in texts if number(Literal(text, DECIMAL)) is not None}


def for_a_clash(
    clash: Sequence[Assertion],
    literals: Mapping[Assertion, Literal],
    rules: ClashRules,
    ranges: PropertyRanges | None,
) -> Iterator[Correction]:
    """Yield the changes of one literal that put it in a range, or make it equal to another.

    `literals` are those of its assertions. `ranges` are given if it needs reasoning by cases, so
    that the rules do not show them.
    """
    required = [test.data_range for test in rules.range_tests if not test.inside]
    others = [*literals.values(), *(v for v in rules.constants if isinstance(v, Literal))]
    for assertion, old in literals.items():
        wanted = [*required, *(ranges.of(assertion) if ranges else ())]
        for new in _fitting(
            old, [*wanted, *(model.OneOf((canonical(other),)) for other in others)]
        ):
            correction = Correction(((assertion, new),))
            if ranges or rules.are_satisfied_after(correction, clash):
                yield correction


def for_an_ill_typed(assertion: Assertion, ranges: PropertyRanges) -> Iterator[Correction]:
    """Yield the well-typed literals that an ill-typed one may mean, the likeliest first."""
    old = data_assertions([assertion])[assertion]
    own = intended_datatype(old.datatype) or old.datatype
    asked = (name for data_range in ranges.of(assertion) for name in _datatypes(data_range))
    for datatype in dict.fromkeys((own, *asked, *_OFTEN_MEANT.get(own, ()))):
        if new := converted(old, datatype):
            yield Correction(((assertion, new),))


def _fitting(old: Literal, data_ranges: Iterable[Concept]) -> Iterator[Literal]:
    """Yield the literal in each datatype that may bring it into a range that it is outside of."""
    seen = {value := canonical(old)}
    for data_range in data_ranges:
        for datatype in () if contains(data_range, value) else _datatypes(data_range):
            new = converted(old, datatype)
            if (
                new
                and canonical(new) not in seen
                and contains(data_range, canonical(new)) is not False
            ):
                seen.add(canonical(new))
                yield new


def _datatypes(data_range: Concept) -> Iterable[str]:
    """Return the datatypes that a range names, and those of the values that it lists."""
    found = []
    for part in parts(data_range):
        if isinstance(part, model.Datatype):
            found.append(part.name)
        elif isinstance(part, model.OneOf):
            found += (value.datatype for value in part.values if isinstance(value, Literal))
    return dict.fromkeys(found)
