"""Roles and class expressions."""

from dataclasses import dataclass
from typing import NamedTuple


class Role(NamedTuple):
    name: str
    inverted: bool = False

    @property
    def inverse(self):
        return Role(self.name, not self.inverted)

    def __str__(self):
        return f"inverse {self.name}" if self.inverted else self.name


class Concept:
    """A class expression."""

    @property
    def operand(self):
        """The text of this expression where it is part of a larger one."""
        return str(self) if isinstance(self, Name) else f"({self})"


@dataclass(frozen=True)
class Name(Concept):
    name: str

    def __str__(self):
        return self.name


THING = Name("Thing")
NOTHING = Name("Nothing")


@dataclass(frozen=True)
class Not(Concept):
    concept: Concept

    def __str__(self):
        return f"not {self.concept.operand}"


@dataclass(frozen=True)
class And(Concept):
    left: Concept
    right: Concept

    def __str__(self):
        return f"{self.left.operand} and {self.right.operand}"


@dataclass(frozen=True)
class Or(Concept):
    left: Concept
    right: Concept

    def __str__(self):
        return f"{self.left.operand} or {self.right.operand}"


@dataclass(frozen=True)
class Some(Concept):
    role: Role
    filler: Concept = THING

    def __str__(self):
        return f"{self.role} some {self.filler.operand}"


@dataclass(frozen=True)
class Only(Concept):
    role: Role
    filler: Concept

    def __str__(self):
        return f"{self.role} only {self.filler.operand}"


@dataclass(frozen=True)
class AtMostOne(Concept):
    role: Role
    filler: Concept = THING

    def __str__(self):
        return f"{self.role} max 1 {self.filler.operand}"


def complement(concept):
    """The negation of a concept, moved inwards where that keeps it Horn."""
    match concept:
        case Not(inner):
            return inner
        case Only(role, filler):
            return Some(role, complement(filler))
    return Not(concept)
