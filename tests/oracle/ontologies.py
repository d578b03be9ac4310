"""TBox axioms and ABox assertions."""

from dataclasses import dataclass

from oracle.concepts import Concept, Name, Not, Role


@dataclass(frozen=True)
class Axiom:
    """An axiom of the form `left keyword right`, such as `A subClassOf B` or `r range A`."""

    left: Concept | Role
    keyword: str
    right: Concept | Role

    def __str__(self):
        return f"{self.left} {self.keyword} {self.right}"


@dataclass(frozen=True)
class Characteristic:
    """An axiom of the form `keyword role`, such as `transitive r`."""

    keyword: str
    role: Role

    def __str__(self):
        return f"{self.keyword} {self.role}"


@dataclass(frozen=True)
class Member:
    """A concept assertion. A negative one has a `Not` as its concept."""

    concept: Concept
    individual: str

    @property
    def individuals(self):
        return (self.individual,)

    def __str__(self):
        match self.concept:
            case Not(Name(name)):
                return f"-{name}({self.individual})"
        return f"{self.concept.operand}({self.individual})"


@dataclass(frozen=True)
class Related:
    """A role assertion."""

    role: str
    subject: str
    object: str
    positive: bool = True

    @property
    def individuals(self):
        return (self.subject, self.object)

    def __str__(self):
        return f"{'' if self.positive else '-'}{self.role}({self.subject},{self.object})"


def assertion(name, individuals, positive=True):
    """The assertion of a concept name of one individual, or of a role name of two."""
    if len(individuals) == 2:
        return Related(name, *individuals, positive)
    return Member(Name(name) if positive else Not(Name(name)), *individuals)
