"""Lazy unfolding of defined classes (Horrocks and Tobies, *Reasoning with Axioms*, 2000).

The half `C ⊑ A` of a definition makes the tableau choose at every node if `C` is not Horn. Where
no other axiom is triggered by `A`, that half matters only for what is said to be outside `A`. So
`not A` gets a name of its own, which implies `not C`. Consistency stays the same: adding `C` to
each such `A`, innermost first, turns a model of the result into one of the original.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from dlprograms.hermit.dl_clauses import generated
from dlprograms.ontology.concepts import map_operands, negated, normal, parts
from dlprograms.ontology.model import (
    NOTHING,
    THING,
    And,
    Assertion,
    AtMost,
    Axiom,
    Concept,
    HasKey,
    Named,
    Not,
    Only,
    Role,
    SubClassOf,
    SwrlRule,
)


class LazyUnfolding:
    """Rewrites some axioms, and the assertions that are checked against them."""

    def __init__(self, axioms: Sequence[Axiom]) -> None:
        defined = _unfoldable(axioms)
        inner = (part for definition in defined.values() for part in parts(definition))
        self._defined = defined if any(isinstance(p, Not | Only | AtMost) for p in inner) else {}
        self.axioms = tuple(new for axiom in axioms for new in self._axioms(axiom))

    def assertion(self, assertion: Assertion) -> Assertion:
        predicate, arguments, positive = assertion
        if not self._defined or len(arguments) != 1:
            return assertion
        concept = Named(predicate) if isinstance(predicate, str) else predicate
        return Assertion(
            self._concept(normal(concept) if positive else negated(concept)), arguments
        )

    def _axioms(self, axiom: Axiom) -> Iterator[Axiom]:
        match axiom:
            case SubClassOf(sub, Named() as name) if self._defined.get(name) == sub:
                yield SubClassOf(_opposite(name), self._concept(negated(sub)))
                yield SubClassOf(And((name, _opposite(name))), NOTHING)
            case SubClassOf(sub, sup) if not self._defined.keys().isdisjoint(parts(sup)):
                yield SubClassOf(sub, self._concept(normal(sup)))
            case _:
                yield axiom

    def _concept(self, concept: Concept) -> Concept:
        """Return a concept in negation normal form with names for the negated defined classes."""
        match concept:
            case Not(Named() as name) if name in self._defined:
                return _opposite(name)
            case AtMost():
                return replace(concept, filler=negated(self._concept(negated(concept.filler))))
        return map_operands(self._concept, concept)


def _opposite(name: Named) -> Named:
    return Named(generated(f"not {name.name}"))


def _unfoldable(axioms: Sequence[Axiom]) -> dict[Named, Concept]:
    """Return the classes that have one acyclic definition and trigger no axiom but its converse."""
    below: dict[Named, set[Concept]] = defaultdict(set)
    for axiom in axioms:
        match axiom:
            case SubClassOf(sub, Named() as name) if name not in (THING, NOTHING):
                if not isinstance(sub, Named):
                    below[name].add(sub)
    defined = {name: own.pop() for name, own in below.items() if len(own) == 1}
    pending = [name for axiom in axioms for name in _triggers(axiom, defined)]
    while pending:
        if (definition := defined.pop(pending.pop(), None)) is not None:
            pending += _names(definition)
    # A class is accepted once all whose definitions mention it are, so no cycle is.
    mentions = {name: _names(definition) & defined.keys() for name, definition in defined.items()}
    users = dict.fromkeys(defined, 0)
    for name in (name for names in mentions.values() for name in names):
        users[name] += 1
    accepted = [name for name, count in users.items() if not count]
    for user in accepted:
        for name in mentions[user]:
            users[name] -= 1
            if not users[name]:
                accepted.append(name)
    return {name: defined[name] for name in accepted}


def _triggers(axiom: Axiom, defined: dict[Named, Concept]) -> set[Named]:
    """Return the classes on which an axiom depends, unless it is a half of a definition."""
    match axiom:
        case SubClassOf(Named() as name, other) if defined.get(name) == other:
            return set()
        case SubClassOf(other, Named() as name) if defined.get(name) == other:
            return set()
        case SubClassOf(concept) | HasKey(concept):
            return _names(concept)
        case SwrlRule(body, head):
            predicates = (atom.predicate for atom in (*body, *head))
            return {name for p in predicates if not isinstance(p, Role) for name in _names(p)}
    return set()


def _names(concept: Concept) -> set[Named]:
    return {part for part in parts(concept) if isinstance(part, Named)}
