"""Class expressions as DL-clauses, by the structural transformation.

The tableau needs clauses about one individual and its successors, with at-least concepts in their
heads. That is why it cannot use those of `cases/clausifier`, which are made to be grounded.
"""

from itertools import combinations, pairwise

from dlprograms.hermit.dl_clauses import (
    AtLeastValues,
    Atom,
    Builtin,
    Clause,
    ClauseSet,
    Fact,
    InexpressibleError,
    Term,
    X,
    generated,
    role_atom,
    short,
)
from dlprograms.hermit.range_clauses import RangeClausifier
from dlprograms.hermit.roles import (
    TO_HUB,
    TOP_DATA,
    RoleHierarchy,
    has_only_short_paths,
    not_simple,
)
from dlprograms.hermit.universals import Automata
from dlprograms.ontology.concepts import disjuncts_of, negated, normal
from dlprograms.ontology.model import (
    NOTHING,
    THING,
    And,
    AtLeast,
    AtMost,
    Concept,
    HasSelf,
    Named,
    Not,
    OneOf,
    Only,
    Or,
    Role,
    Some,
    Value,
    Variable,
)

_HUB = "_:" + generated("hub")
_MOST_FOR_ONE_CLAUSE = 12
"""The clause for `max n` tries exponentially many ways to match n + 1 successors."""


class ConceptClausifier:
    """Makes the clauses, naming subexpressions with the sign that keeps Horn axioms Horn."""

    def __init__(self, out: ClauseSet, roles: RoleHierarchy, ranges: RangeClausifier) -> None:
        self.out, self.roles, self.ranges = out, roles, ranges
        self._automata = Automata(out, roles, self._add_step)
        self._names: dict[Concept, Concept] = {}
        self._has_hub = False

    def add(self, concept: Concept) -> None:
        """Add clauses that say that everything is in a concept."""
        concept = normal(concept)
        disjuncts = disjuncts_of(concept)
        match [part for part in disjuncts if not _is_literal(part)]:
            case [And(conjuncts) as conjunction]:
                rest = [part for part in disjuncts if part is not conjunction]
                for conjunct in conjuncts:
                    self.add(Or((*rest, conjunct)))
            case parts if sum(isinstance(part, Only) for part in parts) > 1:
                # One clause would match every combination of their successors.
                self._add_clause([p if _is_positive(p) else self.name(p) for p in disjuncts])
            case _:
                self._add_clause(list(disjuncts))

    def name(self, concept: Concept) -> Concept:
        """Return a name or negated name that implies a concept in negation normal form."""
        if _is_literal(concept):
            return concept
        if concept not in self._names:
            name = self.out.new_concept()
            self._names[concept] = name if _is_positive(concept) else Not(name)
            match concept:
                case Not(OneOf(values)) if all(isinstance(value, str) for value in values):
                    self.out.facts += [Fact(Atom(name, (value,))) for value in values]
                case _:
                    self.add(Or((Not(self._names[concept]), concept)))
        return self._names[concept]

    def variable_for(self, individual: Value, clause: Clause) -> Variable:
        """Return a variable that the clause binds to just this individual."""
        if not isinstance(individual, str):
            raise InexpressibleError(f'The value "{individual.text}" stands for an individual.')
        variable = Variable(generated(f"Z{len(clause.body)}"))
        clause.allow(self.name(Not(OneOf((individual,)))), variable)
        return variable

    def uses_edges(self, role: Role, place: str) -> bool:
        """Return whether something that needs a simple role is said of just the role's edges.

        That is exact for a simple role, and for any other it is the weak approximation.
        """
        return self.roles.is_simple(role) or self.out.weakens(not_simple(role, place))

    def _add_clause(self, disjuncts: list[Concept]) -> None:
        clause = Clause()
        for disjunct in disjuncts:
            body, head = len(clause.body), len(clause.head)
            try:
                if self._allow(clause, disjunct):
                    return
            except InexpressibleError as error:
                if self.out.weakens(error):
                    return
                del clause.body[body:], clause.head[head:]
        if not any(X in atom.terms for atom in clause.body):
            clause.body.insert(0, Atom(THING, (X,)))
        self.out.clauses.append(clause)

    def _allow(self, clause: Clause, concept: Concept) -> bool:
        """Let X satisfy the clause by being in a concept. Return whether it always is."""
        match concept:
            case Named() if concept in (THING, NOTHING):
                return concept == THING
            case Named() | Not(Named()) | And():
                clause.allow(self.name(concept), X)
            case Not(OneOf(values)) if all(isinstance(value, str) for value in values):
                clause.allow(self.name(concept), X)
            case OneOf(values):
                self._allow_one_of(clause, values, X)
            case HasSelf(role) if not self.roles.is_data(role):
                clause.head.append(role_atom(role, X, X))
            case Not(HasSelf(role)) if not self.roles.is_data(role):
                if not self.uses_edges(role, "a Self restriction or an irreflexivity axiom"):
                    return self._allow(clause, has_only_short_paths(role))
                clause.body.append(role_atom(role, X, X))
            case Some(role) | Only(role) | AtLeast(role=role) | AtMost(role=role):
                if self.roles.is_data(role):
                    return self._allow_values(clause, concept)
                self.out.has_inverses |= role.inverted
                self._allow_successors(clause, concept)
            case _:
                raise InexpressibleError("A data range or a data value stands for a class.")
        return False

    def _allow_one_of(self, clause: Clause, values: tuple[Value, ...], term: Term) -> None:
        self.out.has_nominals = True
        for value in values:
            clause.head.append(Atom(Builtin.EQUAL, (term, self.variable_for(value, clause))))

    def _allow_successors(self, clause: Clause, concept: Some | Only | AtLeast | AtMost) -> None:
        role, filler = concept.role, concept.filler
        match concept, filler:
            case Some(), OneOf(values):
                self.out.has_nominals = True
                for value in values:
                    clause.head.append(role_atom(role, X, self.variable_for(value, clause)))
            case ((Some() | AtLeast()), _) if filler != NOTHING:
                number = concept.number if isinstance(concept, AtLeast) else 1
                clause.head.append(Atom(AtLeast(number, role, self.name(filler)), (X,)))
            case Only(), _ if not self.roles.is_simple(role):
                clause.allow(self._automata.start(role, self.name(filler)), X)
            case Only(), OneOf(values):
                self._allow_one_of(clause, values, _successor(clause, role))
            case Only(), _:
                successor = _successor(clause, role)
                if filler != NOTHING:
                    clause.allow(self.name(filler), successor)
            case AtMost(number), _:
                if self.uses_edges(role, "a cardinality restriction or as functional"):
                    self._allow_at_most(clause, number, role, self.name(negated(filler)))
                else:
                    clause.allow(self.name(normal(AtMost(0, role, filler))), X)

    def _allow_at_most(self, clause: Clause, number: int, role: Role, exempt: Concept) -> None:
        if number > _MOST_FOR_ONE_CLAUSE:
            self._allow_slots(clause, number, role, exempt)
            return
        successors = [_successor(clause, role) for _ in range(number + 1)]
        if exempt != NOTHING:
            for successor in successors:
                clause.allow(exempt, successor)
        if number > 1:
            clause.body += [Atom(Builtin.NOT_AFTER, pair) for pair in pairwise(successors)]
            clause.body.append(Atom(Builtin.ASCENDING, tuple(successors)))
        equality = AtMost(number, role, negated(exempt))
        clause.head += [Atom(equality, (*pair, X)) for pair in combinations(successors, 2)]

    def _allow_slots(self, clause: Clause, number: int, role: Role, exempt: Concept) -> None:
        """Put each successor that counts into one of `number` new roles, each with room for one."""
        bounded, choice = self.out.new_concept(), Clause()
        clause.allow(bounded, X)
        choice.allow(Not(bounded), X)
        successor = _successor(choice, role)
        if exempt != NOTHING:
            choice.allow(exempt, successor)
        for _ in range(number):
            slot = Role(self.out.new_name(), role.inverted)
            choice.head.append(role_atom(slot, X, successor))
            self.add(Or((Not(bounded), AtMost(1, slot, THING))))
        self.out.clauses.append(choice)

    def _allow_values(self, clause: Clause, concept: Some | Only | AtLeast | AtMost) -> bool:
        role = concept.role
        if role.inverted:
            raise InexpressibleError(f"The data property {short(role.name)} has no inverse.")
        if isinstance(concept, Some | AtLeast):
            if (filler := self.ranges.resolve(concept.filler)) != NOTHING:
                number = concept.number if isinstance(concept, AtLeast) else 1
                clause.head.append(
                    Atom(AtLeastValues(number, role, self.ranges.name(filler)), (X,))
                )
            return False
        if role == TOP_DATA:
            raise InexpressibleError("OWL 2 DL does not allow restrictions on topDataProperty.")
        counts = isinstance(concept, AtMost)
        exempt = self.ranges.resolve(negated(concept.filler) if counts else concept.filler)
        if exempt == THING:
            return True
        number = concept.number if isinstance(concept, AtMost) else 0
        values = [_successor(clause, role) for _ in range(number + 1)]
        for value in values:
            self.ranges.allow(clause, exempt, value)
        clause.head += [Atom(Builtin.EQUAL, pair) for pair in combinations(values, 2)]
        return False

    def _add_step(self, source: Concept, role: Role | None, target: Concept) -> None:
        """Add `source ⊑ role only target` for the role's own edges, or `source ⊑ target`."""
        if role is None:
            self._add_clause([negated(source), target])
            return
        if role.name == TO_HUB.name and not self._has_hub:
            self._has_hub = True
            self.add(Some(TO_HUB, OneOf((_HUB,))))
        self.out.has_inverses |= role.inverted
        clause = Clause()
        clause.allow(negated(source), X)
        successor = _successor(clause, role)
        if target != NOTHING:
            clause.allow(target, successor)
        self.out.clauses.append(clause)


def _successor(clause: Clause, role: Role) -> Variable:
    """Return a new variable that the clause binds to the successors of X."""
    variable = Variable(f"Y{len(clause.body)}")
    clause.body.append(role_atom(role, X, variable))
    return variable


def _is_literal(concept: Concept) -> bool:
    return isinstance(concept.operand if isinstance(concept, Not) else concept, Named)


def _is_positive(concept: Concept) -> bool:
    """Return whether a clause with this concept as a disjunct has something in its head."""
    match concept:
        case And(operands) | Or(operands):
            return any(map(_is_positive, operands))
        case Only(_, filler):
            return _is_positive(filler)
    return concept != NOTHING and not isinstance(concept, Not)
