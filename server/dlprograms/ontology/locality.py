"""Syntactic locality: which axioms can matter, judged only by the names in them."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence, Set

from dlprograms.ontology import model
from dlprograms.ontology.concepts import parts
from dlprograms.ontology.model import Axiom, Concept, Role

_NEVER_EMPTY = frozenset({*model.TOP_ROLES, model.SAME_AS, model.DIFFERENT_FROM})
"""The roles that can have instances although no assertion says so."""


def names_in(concept: Concept) -> Iterator[str]:
    """Yield the concept and role names in a concept, except owl:Thing and owl:Nothing."""
    for part in parts(concept):
        match part:
            case model.Named(name) if part not in (model.THING, model.NOTHING):
                yield name
            case model.Some(role) | model.Only(role) | model.HasSelf(role):
                yield role.name
            case model.AtLeast(role=role) | model.AtMost(role=role):
                yield role.name


def sides(axiom: Axiom) -> tuple[set[str], set[str]]:
    """Return the names in an axiom's premises, and the names that it can make true."""
    match axiom:
        case model.SubClassOf(sub, sup):
            conditions = _conditions(sup)
            return {*names_in(sub), *conditions}, set(names_in(sup)) - conditions
        case model.SubPropertyOf(chain, sup):
            return {role.name for role in chain}, {sup.name}
        case model.DisjointProperties(first, second):
            return {first.name, second.name}, set()
        case model.HasKey(concept, roles):
            return {*names_in(concept), *(role.name for role in roles)}, {model.SAME_AS}
        case model.SwrlRule(body, head):
            concepts = (atom.predicate for atom in head if not isinstance(atom.predicate, Role))
            return _names_of(body).union(*map(_conditions, concepts)), _names_of(head)
    return set(), set()


def _conditions(conclusion: Concept) -> set[str]:
    """Return the names that a conclusion tests, and does not make true."""
    tested = (model.Not, model.AtMost)
    names = {n for p in parts(conclusion) if isinstance(p, tested) for n in names_in(p)}
    return names | {p.role.name for p in parts(conclusion) if isinstance(p, model.Only)}


def _names_of(atoms: Iterable[model.SwrlAtom]) -> set[str]:
    predicates = (atom.predicate for atom in atoms)
    return {name for p in predicates for name in ([p.name] if isinstance(p, Role) else names_in(p))}


def nearest_axioms(axioms: Iterable[Axiom], names: Iterable[str], most: int) -> list[Axiom] | None:
    """Return the axioms met first in a backward search from some names.

    The search stops once it has more than `most`. If it ends before that, the result is None.
    """
    giving: dict[str, list[Axiom]] = defaultdict(list)
    for axiom in axioms:
        match axiom:
            case model.SubClassOf(_, model.Named(name)):
                giving[name].append(axiom)
            case model.SubClassOf(_, model.Some(role)):
                giving[role.name].append(axiom)
            case _:
                for name in sides(axiom)[1]:
                    giving[name].append(axiom)
    found: dict[Axiom, None] = {}
    pending = sorted(names)
    for name in pending:
        for axiom in giving.pop(name, ()):
            found[axiom] = None
            pending += sorted(sides(axiom)[0])
            if len(found) > most:
                return list(found)
    return None


class Locality:
    """Extracts ⊥-locality modules for sets of names.

    The axioms outside a module hold trivially if the names outside it are empty.
    """

    def __init__(self, axioms: Sequence[Axiom]) -> None:
        self._axioms = axioms
        self._waiting: dict[str, list[int]] = defaultdict(list)
        self._always: list[int] = []
        for at, axiom in enumerate(axioms):
            if applies(axiom, _NEVER_EMPTY):
                self._always.append(at)
            for name in _triggers(axiom):
                self._waiting[name].append(at)

    def module(self, names: Iterable[str]) -> list[Axiom]:
        """Return the module for some names, in the order of the axioms."""
        known, found = {*names, *_NEVER_EMPTY}, set[int]()
        pending = [*self._always, *(at for name in known for at in self._waiting.get(name, ()))]
        for at in pending:
            if at not in found and applies(self._axioms[at], known):
                found.add(at)
                new = set[str]().union(*sides(self._axioms[at])) - known
                known |= new
                pending += (other for name in new for other in self._waiting.get(name, ()))
        return [self._axioms[at] for at in sorted(found)]


def _triggers(axiom: Axiom) -> Iterable[str]:
    """Return the names that can make an axiom apply. For most, that needs no look at its right."""
    if not isinstance(axiom, model.SubClassOf) or isinstance(axiom.sup, model.Only | model.AtMost):
        return sides(axiom)[0]
    return [axiom.sub.name] if isinstance(axiom.sub, model.Named) else set(names_in(axiom.sub))


def applies(axiom: Axiom, known: Set[str]) -> bool:
    """Return whether an axiom may be nontrivial if only the `known` names are nonempty."""
    match axiom:
        case model.SubClassOf(sub, sup):
            is_vacuous = isinstance(sup, model.Only | model.AtMost) and sup.role.name not in known
            return not is_vacuous and _can_hold(sub, known)
        case model.HasKey(concept, roles):
            return _can_hold(concept, known) and all(role.name in known for role in roles)
        case model.SwrlRule(body):
            return all(_can_hold(atom.predicate, known) for atom in body)
    return not isinstance(axiom, model.OtherAxiom) and sides(axiom)[0] <= known


def _can_hold(concept: Concept | Role, known: Set[str]) -> bool:
    """Return whether it may have an instance if only the `known` names are nonempty."""
    match concept:
        case Role(name):
            return name in known
        case model.Named(name):
            return concept == model.THING or name in known
        case model.And(operands):
            return all(_can_hold(operand, known) for operand in operands)
        case model.Or(operands):
            return any(_can_hold(operand, known) for operand in operands)
        case model.Some(role, filler):
            return role.name in known and _can_hold(filler, known)
    return True
