"""The little of OWL that the generators need. Names are local, without a namespace."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

Concept: TypeAlias = "str | Some | Only | Value | And"


@dataclass(frozen=True)
class Some:
    role: str
    filler: Concept


@dataclass(frozen=True)
class Only:
    role: str
    filler: Concept


@dataclass(frozen=True)
class Value:
    role: str
    individual: str


@dataclass(frozen=True)
class And:
    parts: Sequence[Concept]


@dataclass(frozen=True)
class SubClass:
    sub: Concept
    sup: Concept


@dataclass(frozen=True)
class Definition:
    name: str
    concept: Concept


@dataclass(frozen=True)
class Disjoint:
    first: str
    second: str


@dataclass(frozen=True)
class SubRole:
    sub: str
    sup: str


@dataclass(frozen=True)
class Chain:
    """`first ∘ second ⊑ sup`."""

    first: str
    second: str
    sup: str


@dataclass(frozen=True)
class Inverses:
    first: str
    second: str


@dataclass(frozen=True)
class Transitive:
    role: str


@dataclass(frozen=True)
class Functional:
    role: str


@dataclass(frozen=True)
class Domain:
    role: str
    concept: str


@dataclass(frozen=True)
class Range:
    role: str
    concept: str


RoleAxiom: TypeAlias = SubRole | Chain | Inverses | Transitive | Functional | Domain | Range
Axiom: TypeAlias = SubClass | Definition | Disjoint | RoleAxiom


@dataclass(frozen=True)
class Assertion:
    """Of a role if it has a value, and otherwise of a concept."""

    predicate: str
    subject: str
    value: str | None = None

    def __str__(self) -> str:
        return f"{self.predicate}({','.join(self.individuals)})"

    @property
    def individuals(self) -> tuple[str, ...]:
        return (self.subject,) if self.value is None else (self.subject, self.value)
