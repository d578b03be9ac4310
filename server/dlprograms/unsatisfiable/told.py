"""What the axioms say outright about the members of each named class."""

from collections import Counter, defaultdict
from collections.abc import Container, Iterable, Iterator, Sequence
from typing import NamedTuple

from dlprograms.algorithms.graphs import reachable
from dlprograms.ontology import model
from dlprograms.ontology.concepts import conjuncts_of, disjuncts_of
from dlprograms.ontology.model import Axiom, Concept
from dlprograms.ontology.signature import entities_in


class Dependency(NamedTuple):
    """By `axiom`, a member of `name` is impossible if all of the classes `on` are empty."""

    name: str
    axiom: Axiom
    on: tuple[str, ...]
    is_by_cases: bool


class Told:
    """The told superclasses of each class, and the classes of which its members need a member."""

    def __init__(self, axioms: Iterable[Axiom]) -> None:
        self.needs: dict[str, list[str]] = defaultdict(list)
        """For each class, those that have a member whenever it has, by Horn axioms."""
        self._dependents: dict[str, list[Dependency]] = defaultdict(list)
        self._about: dict[str, list[model.SubClassOf]] = defaultdict(list)
        for axiom in axioms:
            if isinstance(axiom, model.SubClassOf) and isinstance(axiom.sub, model.Named):
                self._about[axiom.sub.name].append(axiom)
            for dependency in _dependencies(axiom):
                for other in dependency.on:
                    self._dependents[other].append(dependency)
                if not dependency.is_by_cases:
                    self.needs[dependency.name] += dependency.on

    def most_specific(self, names: Iterable[str]) -> list[str]:
        """Return the classes that no other of them needs, or all if they only need each other."""
        names = list(names)
        needed = {other for name in names for other in self.needs.get(name, ()) if other != name}
        return [name for name in names if name not in needed] or names

    def needed_by(self, names: Iterable[str]) -> set[str]:
        """Return some classes, and all that have a member if those have."""
        return reachable(names, self.needs)

    def inherited(self, name: str) -> list[Axiom]:
        """Return the axioms about a class and its told superclasses, nearest first."""
        found, pending = list[Axiom](), [name]
        for lower in pending:
            for axiom in self._about.get(lower, ()):
                found.append(axiom)
                above = (c.name for c in conjuncts_of(axiom.sup) if isinstance(c, model.Named))
                pending += (other for other in above if other not in pending)
        return found

    def dependents(self, name: str, empty: Container[str]) -> Iterator[Dependency]:
        """Yield the dependencies on a class that has no member, if all their classes are empty."""
        for dependency in self._dependents.get(name, ()):
            if all(other in empty for other in dependency.on):
                yield dependency

    def spread(self, names: Iterable[str], empty: set[str]) -> list[Dependency]:
        """Add to `empty` some classes and all that depend on them. Return why, nearest first."""
        pending, reasons = list(names), []
        empty.update(pending)
        for name in pending:
            for dependency in self.dependents(name, empty):
                if dependency.name not in empty:
                    empty.add(dependency.name)
                    pending.append(dependency.name)
                    reasons.append(dependency)
        return reasons


def plain_subclasses(axioms: Sequence[Axiom]) -> dict[str, str]:
    """Return the classes that only subdivide one superclass, each with the nearest that does more.

    Such a class can be given any member of that one, so it needs no search of its own.
    """
    uses = Counter(name for axiom in axioms for name in entities_in(axiom))
    parents = {
        axiom.sub.name: axiom.sup.name
        for axiom in axioms
        if isinstance(axiom, model.SubClassOf)
        and isinstance(axiom.sub, model.Named)
        and isinstance(axiom.sup, model.Named)
        and axiom.sub != model.THING
        and axiom.sup != model.NOTHING
    }
    plain = [name for name in parents if uses[name] == 1]
    for name in plain:
        uses[parent := parents[name]] -= 1
        if uses[parent] == 1 and parent in parents:
            plain.append(parent)
    found: dict[str, str] = {}
    for name in reversed(plain):
        found[name] = found.get(parents[name], parents[name])
    return found


def _dependencies(axiom: Axiom) -> Iterator[Dependency]:
    if isinstance(axiom, model.SubClassOf):
        for sub in disjuncts_of(axiom.sub):
            if isinstance(sub, model.Named) and sub not in (model.THING, model.NOTHING):
                yield from (Dependency(sub.name, axiom, *one) for one in _required(axiom.sup))


def _required(concept: Concept) -> Iterator[tuple[tuple[str, ...], bool]]:
    """Yield sets of classes such that one of each has a member if the concept has.

    Each comes with whether it is from a union.
    """
    for part in conjuncts_of(concept):
        match part:
            case model.Named(name) if part not in (model.THING, model.NOTHING):
                yield (name,), False
            case model.And():
                yield from _required(part)
            case model.Some(_, filler):
                yield from _required(filler)
            case model.AtLeast(number, _, filler) if number:
                yield from _required(filler)
            case model.Or(operands):
                cases = [next(_required(operand), [()])[0] for operand in operands]
                if cases and all(cases):
                    yield tuple({name: None for case in cases for name in case}), True
