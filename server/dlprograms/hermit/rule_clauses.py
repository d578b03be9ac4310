"""DL-safe rules and keys as DL-clauses."""

from dlprograms.algorithms.union_find import UnionFind
from dlprograms.hermit.concept_clauses import ConceptClausifier
from dlprograms.hermit.dl_clauses import (
    Atom,
    Builtin,
    Clause,
    InexpressibleError,
    Term,
    X,
    generated,
    role_atom,
)
from dlprograms.hermit.roles import TOP_DATA
from dlprograms.ontology.concepts import negated, normal
from dlprograms.ontology.data_ranges import is_data_range
from dlprograms.ontology.model import (
    DIFFERENT_FROM,
    NOTHING,
    SAME_AS,
    THING,
    Concept,
    Named,
    Not,
    OneOf,
    Only,
    Or,
    Role,
    Some,
    SwrlAtom,
    Variable,
    is_unnamed,
)

NAMED = Named(generated("named"))
"""The concept that is asserted of each named individual."""


def shortcut(role: str, individual: str) -> Concept:
    """Return what gives rules an edge for each path of a role that ends at an individual.

    The tableau has no edges for what transitivity and chains imply, and a rule matches only edges.
    """
    end = OneOf((individual,))
    return Or((Not(NAMED), Only(Role(role), Not(end)), Some(_shortcut_role(role), end)))


def _shortcut_role(role: str) -> Role:
    return Role(generated("shortcut " + role))


class RuleClause:
    """The clause that says that a rule's body implies one atom, or implies a contradiction."""

    def __init__(self, concepts: ConceptClausifier, body: tuple[SwrlAtom, ...]) -> None:
        self._concepts, self._roles, self._body = concepts, concepts.roles, body
        self._clause = Clause()
        self._is_trivial = False
        self._same = UnionFind[Term]()
        self._individuals: dict[Term, Variable] = {}
        self._values: set[Term] = set()
        self.shortcuts: set[str] = set()
        """The roles for which it needs `shortcut`."""

    def add(self, head: SwrlAtom | None) -> None:
        # Role atoms come first, since they show which variables are for data values.
        for atom in sorted(self._body, key=lambda atom: not isinstance(atom.predicate, Role)):
            self._add_atom(_forwards(atom), in_head=False)
        if head:
            self._add_atom(_forwards(head), in_head=True)
        if not self._values.isdisjoint(self._individuals):
            raise InexpressibleError("A rule has one variable for an individual and a data value.")
        if not self._is_trivial:
            named = [Atom(NAMED, (t,)) for t in self._individuals if isinstance(t, Variable)]
            body = self._renamed(self._clause.body + named) or [Atom(THING, (X,))]
            self._concepts.out.clauses.append(Clause(body, self._renamed(self._clause.head)))

    def _renamed(self, atoms: list[Atom]) -> list[Atom]:
        """Return atoms with one variable for those that the body says are the same."""
        return [Atom(predicate, tuple(map(self._same.find, terms))) for predicate, terms in atoms]

    def _add_atom(self, atom: SwrlAtom, in_head: bool) -> None:
        match atom.predicate, atom.arguments:
            case Role() as role, (subject, value) if self._roles.is_data(role):
                self._add_data_atom(role, subject, value, in_head)
            case Role() as role, (_, _):
                self._add_role_atom(role, atom.arguments, in_head)
            case concept, (term,) if not isinstance(concept, Role):
                self._allow(normal(concept) if in_head else negated(concept), term)

    def _add_role_atom(self, role: Role, terms: tuple[Term, ...], in_head: bool) -> None:
        clause = self._clause
        first, second = map(self._individual, terms)
        if role.name == (SAME_AS if in_head else DIFFERENT_FROM):
            clause.head.append(Atom(Builtin.EQUAL, (first, second)))
        elif role.name == DIFFERENT_FROM:
            clause.head.append(Atom(Builtin.UNEQUAL, (first, second)))
        elif in_head:
            clause.head.append(role_atom(role, first, second))
        elif role.name == SAME_AS:
            self._same.union((second, first))
        elif not self._roles.is_simple(role):
            if not all(isinstance(term, Variable) or not is_unnamed(term) for term in terms):
                raise InexpressibleError("A rule has an unnamed individual.")
            self.shortcuts.add(role.name)
            clause.body.append(role_atom(_shortcut_role(role.name), first, second))
        else:
            clause.body.append(role_atom(role, first, second))

    def _add_data_atom(self, role: Role, subject: Term, value: Term, in_head: bool) -> None:
        clause = self._clause
        if not isinstance(value, Variable):
            has_value = Some(role, OneOf((value,)))
            self._allow(has_value if in_head else negated(has_value), subject)
        elif role == TOP_DATA or (in_head and value not in self._values):
            raise InexpressibleError("A rule has a variable that ranges over all data values.")
        elif in_head:
            clause.head.append(role_atom(role, self._individual(subject), value))
        elif value in self._values:
            # Two nodes of the tableau may have one value, so they are compared and not joined.
            other = Variable(generated(f"V{len(clause.body)}"))
            clause.body.append(role_atom(role, self._individual(subject), other))
            clause.head.append(Atom(Builtin.UNEQUAL, (value, other)))
        else:
            self._values.add(value)
            clause.body.append(role_atom(role, self._individual(subject), value))

    def _allow(self, concept: Concept, term: Term) -> None:
        if term not in self._values and is_data_range(concept):
            raise InexpressibleError("A rule tests a data value that no property gives it.")
        if term in self._values:
            concept = self._concepts.ranges.resolve(concept)
            if concept != THING:
                self._concepts.ranges.allow(self._clause, concept, term)
        else:
            variable = self._individual(term)
            if concept not in (THING, NOTHING):
                self._clause.allow(self._concepts.name(concept), variable)
        self._is_trivial |= concept == THING

    def _individual(self, term: Term) -> Term:
        """Return the variable of the clause that stands for a variable or individual."""
        if isinstance(term, Variable):
            self._individuals[term] = term
        elif term not in self._individuals:
            self._individuals[term] = self._concepts.variable_for(term, self._clause)
        return self._individuals[term]


def _forwards(atom: SwrlAtom) -> SwrlAtom:
    if isinstance(atom.predicate, Role) and atom.predicate.inverted:
        return SwrlAtom(atom.predicate.inverse, atom.arguments[::-1])
    return atom
