"""What a change does about one conflict, in a form that applies to each conflict like it."""

from collections.abc import Iterable
from typing import NamedTuple

from dlprograms.ontology.model import Assertion, Concept
from dlprograms.solving.clauses import Signature
from dlprograms.solving.encoding import Encoding
from dlprograms.solving.explaining.like_conflicts import Group, Member
from dlprograms.solving.program import Assertions


class Step(NamedTuple):
    """The deletion or addition of an assertion about a conflict's individuals and values."""

    predicate: str | Concept
    positive: bool
    arguments: tuple[int | str, ...]
    """For each argument, its place in a member's `terms`, or else the term itself."""
    is_added: bool
    signatures: tuple[Signature, ...]


Treatment = frozenset[Step]


def treatment_of(encoding: Encoding, member: Member, toggled: Iterable[Assertion]) -> Treatment:
    """Return the toggling of some assertions, with a conflict's own names left open."""
    terms = member.terms
    return frozenset(
        Step(
            found.predicate,
            found.positive,
            tuple(
                terms.index(t) if t in terms else t for t in encoding.symbols.terms(found.arguments)
            ),
            found in encoding.program.candidates,
            tuple(encoding.signatures_of(found)),
        )
        for found in toggled
    )


def toggled_by(encoding: Encoding, treatment: Iterable[Step], group: Group) -> Assertions:
    """Return the assertions to toggle if each member of a group gets one treatment."""
    toggled: set[Assertion] = set()
    for step in treatment:
        tables = encoding.ontology.candidates if step.is_added else encoding.ontology.asserted
        own = [tables[signature] for signature in step.signatures if signature in tables]
        for conflict, terms in group.members:
            row = tuple([terms[at] if isinstance(at, int) else at for at in step.arguments])
            found = [a for table in own for a in table.at(row) if a.predicate == step.predicate]
            if len(found) > 1:  # Literals that the rules take for one need not all be to blame.
                found = [one for one in found if one in conflict.assertions] or found
            toggled.update(found)
    return frozenset(toggled)
