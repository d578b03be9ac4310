"""The little of OWL that the generators need. Names are local, without a namespace."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

Concept: TypeAlias = "str | Some | And"


@dataclass(frozen=True)
class Some:
    role: str
    filler: Concept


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


Axiom: TypeAlias = SubClass | Definition | Disjoint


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
