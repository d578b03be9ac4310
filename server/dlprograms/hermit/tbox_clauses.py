"""A TBox as DL-clauses."""

from dlprograms.hermit.concept_clauses import ConceptClausifier
from dlprograms.hermit.distinctness import keep_apart
from dlprograms.hermit.dl_clauses import (
    Atom,
    Builtin,
    Clause,
    ClauseSet,
    InexpressibleError,
    X,
    role_atom,
    short,
)
from dlprograms.hermit.messages import Tbox
from dlprograms.hermit.range_clauses import RangeClausifier
from dlprograms.hermit.roles import TOP_DATA, RoleHierarchy, has_only_short_paths
from dlprograms.hermit.rule_clauses import RuleClause
from dlprograms.ontology.keys import key_as_rule
from dlprograms.ontology.literals.values import DATATYPES
from dlprograms.ontology.model import (
    BOTTOM_ROLES,
    NOTHING,
    TOP_ROLES,
    Assertion,
    Axiom,
    DatatypeDefinition,
    DifferentIndividuals,
    DisjointProperties,
    HasKey,
    Not,
    Only,
    Or,
    Role,
    SubClassOf,
    SubPropertyOf,
    SwrlRule,
    Variable,
)
from dlprograms.ontology.signature import values_in

_Y, _Z = Variable("Y"), Variable("Z")


class TboxClauses:
    def __init__(self, tbox: Tbox, is_weak: bool) -> None:
        self.out = ClauseSet("tbox ", is_weak)
        self.roles = RoleHierarchy(tbox)
        definitions = {
            axiom.name: axiom.data_range
            for axiom in tbox.axioms
            if isinstance(axiom, DatatypeDefinition) and axiom.name not in DATATYPES
        }
        self.ranges = RangeClausifier(self.out, definitions)
        self._concepts = ConceptClausifier(self.out, self.roles, self.ranges)
        self.has_rules = False
        self.shortcuts: set[str] = set()
        """The roles in bodies of rules that are not simple."""
        self.individuals = [name for axiom in tbox.axioms for name in individuals_in(axiom)]
        for name in BOTTOM_ROLES:
            self._concepts.add(Only(Role(name), NOTHING))
        for axiom in tbox.axioms:
            try:
                self._add(axiom)
            except InexpressibleError as error:
                if not self.out.weakens(error):
                    self._concepts.add(NOTHING)

    def extension(self) -> ConceptClausifier:
        """Return a clausifier for clauses that are used together with these."""
        out = ClauseSet("extension ", self.out.is_weak)
        ranges = RangeClausifier(out, self.ranges.definitions)
        return ConceptClausifier(out, self.roles, ranges)

    def _add(self, axiom: Axiom) -> None:
        match axiom:
            case SubClassOf(sub, sup):
                self._concepts.add(Or((Not(sub), sup)))
            case SubPropertyOf(_, sup) if sup.name in TOP_ROLES:
                pass
            case SubPropertyOf((sub,), sup):
                self._admit(sub, sup)
                self.out.clauses.append(Clause([role_atom(sub, X, _Y)], [role_atom(sup, X, _Y)]))
            case SubPropertyOf(chain, sup) if chain:
                if any(map(self.roles.is_data, (*chain, sup))):
                    raise InexpressibleError("A property chain has a data property.")
            case DisjointProperties(first, second):
                self._add_disjointness(first, second)
            case DifferentIndividuals(names):
                self.out.facts += keep_apart([(name,) for name in names], self.out.new_name())
            case DatatypeDefinition(name, data_range):
                if self.ranges.definitions.get(name) != data_range:
                    raise InexpressibleError(f"The datatype {short(name)} has two definitions.")
            case HasKey():
                self._add(key_as_rule(axiom))
            case SwrlRule(body, head):
                self.has_rules = True
                for atom in head or (None,):
                    clause = RuleClause(self._concepts, body)
                    clause.add(atom)
                    self.shortcuts |= clause.shortcuts
            case _:
                raise InexpressibleError("The ontology has an axiom that is not in OWL 2 DL.")

    def _add_disjointness(self, first: Role, second: Role) -> None:
        self._admit(first, second)
        if TOP_DATA in (first, second):
            raise InexpressibleError("OWL 2 DL does not allow topDataProperty to be disjoint.")
        place = "a disjointness or asymmetry axiom"
        if self.roles.is_data(first):
            body = [role_atom(first, X, _Y), role_atom(second, X, _Z)]
            self.out.clauses.append(Clause(body, [Atom(Builtin.UNEQUAL, (_Y, _Z))]))
        elif all(self._concepts.uses_edges(role, place) for role in (first, second)):
            self.out.clauses.append(Clause([role_atom(first, X, _Y), role_atom(second, X, _Y)]))
        else:
            self._concepts.add(has_only_short_paths(first, second.inverse))

    def _admit(self, first: Role, second: Role) -> None:
        """Check that an axiom may relate two roles, and note whether it has an inverse."""
        is_data, has_inverse = self.roles.is_data(first), first.inverted or second.inverted
        if is_data != self.roles.is_data(second) or (is_data and has_inverse):
            names = f"{short(first.name)} and {short(second.name)}"
            raise InexpressibleError(f"An axiom on {names} mixes individuals and data values.")
        if first == TOP_DATA:
            raise InexpressibleError("OWL 2 DL allows topDataProperty only as a superproperty.")
        self.out.has_inverses |= has_inverse


def individuals_in(item: Axiom | Assertion) -> list[str]:
    return [value for value in values_in(item) if isinstance(value, str)]
