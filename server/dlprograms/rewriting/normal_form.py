"""A TBox as datalog rules and existentials, with a record of all that they leave out."""

from dataclasses import dataclass, field
from enum import Enum
from typing import NamedTuple

from dlprograms.ontology.model import Axiom, Concept, Role, Value
from dlprograms.rewriting.datalog import Predicate, Rule, derived

UNNAMED_EDGE = derived(0, "unnamed edge")
"""As the premise of a gap: some role assertion is about an unnamed individual."""


class Existential(NamedTuple):
    """`owner ⊑ ∃role.filler`."""

    owner: Predicate
    role: Role
    filler: Predicate


class Functionality(NamedTuple):
    """No individual has two `neighbour`s: certain of its successors along `role`."""

    neighbour: Predicate
    role: Role
    axiom: Axiom


class RangeUse(NamedTuple):
    role: Role
    data_range: Concept
    axiom: Axiom


class Reason(Enum):
    """Why an axiom is not used in full. Each value completes "This axiom …"."""

    NO_FORM = "is of a kind that the reasoner does not use"
    NOT_HORN = "leaves a choice between cases, which is outside the Horn part of OWL"
    ENUMERATION = "limits a class to listed individuals, which the reasoner does not use"
    COUNTS_UNNAMED = "counts individuals, and only the named ones are counted"
    MERGES_UNNAMED = "could make an unnamed individual equal to another one"
    BLANK_NODES = "counts individuals, and the ABox has unnamed ones that are not counted"
    NOT_SIMPLE = "restricts a transitive or chained role, which OWL 2 DL forbids"
    IRREGULAR = "is part of a role hierarchy that is not regular, or too large to follow in full"
    DATA_RANGE = "uses a data range that the reasoner cannot decide"
    TOO_MANY_CASES = "gives an unnamed individual more cases than the reasoner follows"


@dataclass(frozen=True)
class Gap:
    """A place where consequences may be missed. None is ever made up.

    It matters to a question only if that depends on a predicate from each set in `affects`, and
    to an ABox only if that can make each predicate of `premises` true.
    """

    axiom: Axiom
    reason: Reason
    affects: tuple[frozenset[Predicate], ...] = ()
    premises: tuple[Predicate, ...] = ()


@dataclass
class NormalForm:
    rules: list[Rule] = field(default_factory=list)
    existentials: dict[Existential, Axiom] = field(default_factory=dict)
    gaps: list[Gap] = field(default_factory=list)
    functionalities: list[Functionality] = field(default_factory=list)
    counters: list[tuple[Predicate, Role, Axiom]] = field(default_factory=list)
    """For each `role min n` on the left: its predicate, its role and its axiom."""
    several: list[tuple[Predicate, Role, Axiom]] = field(default_factory=list)
    """Likewise on the right, where it was weakened to `role some`."""
    simple_uses: list[tuple[Predicate, Role, Axiom]] = field(default_factory=list)
    """Likewise wherever OWL 2 DL asks for a simple role."""
    self_roles: set[Role] = field(default_factory=set)
    """The roles with `Self` on the right."""
    value_roles: set[tuple[Role, Value]] = field(default_factory=set)
    """Each `role value a` on the right."""
    given_ranges: list[RangeUse] = field(default_factory=list)
    """The data ranges on the right, which values are said to be in."""
    tested_ranges: list[RangeUse] = field(default_factory=list)
    wholes: dict[Predicate, Predicate] = field(default_factory=dict)
    """For each transitive or chained role, the predicate that has all of it."""
