"""A Horn-SHIQ TBox as the flat clauses that the chase applies.

A clause speaks of labels, which are strings. A concept name is its own label, and a compound
concept gets a fresh one. Defining a fresh label changes nothing that follows about the others,
so the clauses may grow as queries arrive.
"""

from collections import defaultdict

from oracle.concepts import NOTHING, THING, And, AtMostOne, Name, Not, Only, Or, Some
from oracle.ontologies import Axiom, Characteristic
from oracle.roles import RoleHierarchy


class OutsideHornSHIQError(ValueError):
    """The evaluator could not be exact, so it refuses."""


class Clauses:
    """Each table maps a label to what is required of a node that carries it."""

    def __init__(self, tbox):
        self.roles = RoleHierarchy(tbox)
        self.implies = defaultdict(list)  # (second label, conclusion)
        self.some = defaultdict(list)  # (role, label of some neighbour)
        self.only = defaultdict(list)  # (role, label of all neighbours)
        self.at_most_one = defaultdict(list)  # (role, label of the neighbours to count)
        self.disjoint_roles = []
        self._defined = set()
        for axiom in tbox:
            self._add(axiom)

    def enforcing(self, concept):
        """A label that makes its node an instance of the concept."""
        if isinstance(concept, Name):
            return concept.name
        label = f"must be {concept}"
        if label in self._defined:
            return label
        match concept:
            case And(left, right):
                self._imply(label, self.enforcing(left))
                self._imply(label, self.enforcing(right))
            case Not(inner):
                self._imply(label, NOTHING.name, given=self.detecting(inner))
            case Some(role, filler):
                self.some[label].append((role, self.enforcing(filler)))
            case Only(role, filler):
                self._spread(label, role, self.enforcing(filler))
            case AtMostOne(role, filler) if self.roles.is_simple(role):
                self.at_most_one[label].append((role, self.detecting(filler)))
            case _:
                raise OutsideHornSHIQError(f"{concept} on the right of an inclusion")
        self._defined.add(label)
        return label

    def detecting(self, concept):
        """A label that every instance of the concept gets."""
        if isinstance(concept, Name):
            return concept.name
        label = f"is {concept}"
        if label in self._defined:
            return label
        match concept:
            case And(left, right):
                self._imply(self.detecting(left), label, given=self.detecting(right))
            case Or(left, right):
                self._imply(self.detecting(left), label)
                self._imply(self.detecting(right), label)
            case Some(role, filler):
                self._spread(self.detecting(filler), role.inverse, label)
            case _:
                raise OutsideHornSHIQError(f"{concept} on the left of an inclusion")
        self._defined.add(label)
        return label

    def _add(self, axiom):
        match axiom:
            case Axiom(left, "subClassOf", right):
                self._include(left, right)
            case Axiom(left, "equivalentTo", right):
                self._include(left, right)
                self._include(right, left)
            case Axiom(left, "disjointWith", right):
                self._include(And(left, right), NOTHING)
            case Axiom(role, "domain", concept):
                self._include(Some(role), concept)
            case Axiom(role, "range", concept):
                self._include(THING, Only(role, concept))
            case Characteristic("functional", role):
                self._include(THING, AtMostOne(role))
            case Characteristic("asymmetric", role):
                self._separate(role, role.inverse)
            case Axiom(left, "disjointPropertyWith", right):
                self._separate(left, right)
            case Axiom(_, "subPropertyOf" | "inverseOf", _):
                pass  # In the role hierarchy.
            case Characteristic("symmetric" | "transitive", _):
                pass  # Likewise.
            case _:
                raise OutsideHornSHIQError(str(axiom))

    def _include(self, left, right):
        self._imply(self.detecting(left), self.enforcing(right))

    def _imply(self, premise, conclusion, given=THING.name):
        self.implies[premise].append((given, conclusion))

    def _spread(self, source, role, target):
        """Carry `target` along an edge of the role, or a path of a transitive role below it."""
        self.only[source].append((role, target))
        for step in self.roles.transitive_below(role):
            on_path = f"{target}, along {step} from {source}"
            self.only[source].append((step, on_path))
            self.only[on_path].append((step, on_path))
            self._imply(on_path, target)

    def _separate(self, left, right):
        if not (self.roles.is_simple(left) and self.roles.is_simple(right)):
            raise OutsideHornSHIQError(f"disjointness of {left} and {right}, which is not simple")
        self.disjoint_roles.append({left, right})
