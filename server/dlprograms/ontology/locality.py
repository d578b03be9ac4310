"""Which axioms can come into play, going by the names in them alone."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence, Set

from dlprograms.ontology import model
from dlprograms.ontology.concepts import parts
from dlprograms.ontology.model import Axiom, Concept


def names_in(concept: Concept) -> Iterator[str]:
    for part in parts(concept):
        match part:
            case model.Named(name) if part not in (model.THING, model.NOTHING):
                yield name
            case model.Some(role) | model.Only(role) | model.HasSelf(role):
                yield role.name
            case model.AtLeast(role=role) | model.AtMost(role=role):
                yield role.name


def sides(axiom: Axiom) -> tuple[set[str], set[str]]:
    """The names that an axiom goes by, and those that it can make true."""
    match axiom:
        case model.SubClassOf(sub, sup):
            tested = (model.Not, model.AtMost)
            conditions = {n for p in parts(sup) if isinstance(p, tested) for n in names_in(p)}
            conditions |= {p.role.name for p in parts(sup) if isinstance(p, model.Only)}
            return {*names_in(sub), *conditions}, set(names_in(sup)) - conditions
        case model.SubPropertyOf(chain, sup):
            return {role.name for role in chain}, {sup.name}
        case model.DisjointProperties(first, second):
            return {first.name, second.name}, set()
    return set(), set()


def nearest(axioms: Iterable[Axiom], names: Iterable[str], most: int) -> list[Axiom] | None:
    """The first axioms met on going back from some names. None if there are no more than that."""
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
    """The other axioms hold trivially if the other names are empty (⊥-locality)."""

    def __init__(self, axioms: Sequence[Axiom]) -> None:
        self._axioms = axioms
        self._waiting: dict[str, list[int]] = defaultdict(list)
        self._always = [at for at, axiom in enumerate(axioms) if _applies(axiom, set())]
        for at, axiom in enumerate(axioms):
            for name in sides(axiom)[0]:
                self._waiting[name].append(at)

    def module(self, names: Iterable[str]) -> list[Axiom]:
        known, found = set(names), set[int]()
        pending = [*self._always, *(at for name in known for at in self._waiting.get(name, ()))]
        for at in pending:
            if at not in found and _applies(self._axioms[at], known):
                found.add(at)
                new = set[str]().union(*sides(self._axioms[at])) - known
                known |= new
                pending += (other for name in new for other in self._waiting.get(name, ()))
        return [self._axioms[at] for at in sorted(found)]


def _applies(axiom: Axiom, known: Set[str]) -> bool:
    if isinstance(axiom, model.SubClassOf):
        sup = axiom.sup
        is_vacuous = isinstance(sup, model.Only | model.AtMost) and sup.role.name not in known
        return not is_vacuous and _can_hold(axiom.sub, known)
    return not isinstance(axiom, model.OtherAxiom) and sides(axiom)[0] <= known


def _can_hold(concept: Concept, known: Set[str]) -> bool:
    match concept:
        case model.Named(name):
            return concept == model.THING or name in known
        case model.And(operands):
            return all(_can_hold(operand, known) for operand in operands)
        case model.Or(operands):
            return any(_can_hold(operand, known) for operand in operands)
        case model.Some(role, filler):
            return role.name in known and _can_hold(filler, known)
    return True
