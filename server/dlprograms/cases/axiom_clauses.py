"""The clauses of each kind of axiom."""

from collections.abc import Hashable, Iterable
from dataclasses import replace

from dlprograms.cases.clausifier import Clausifier
from dlprograms.cases.data_clauses import is_known, matching_unnamed_values
from dlprograms.cases.disjunctive_clauses import (
    DOUBT,
    MERGE,
    DlClause,
    Test,
    X,
    Y,
    atom,
    edge,
    entity,
    in_order,
)
from dlprograms.cases.terms import NAME, term_of
from dlprograms.ontology import model
from dlprograms.ontology.concepts import negated, normal
from dlprograms.ontology.data_ranges import is_data_range
from dlprograms.ontology.keys import key_as_rule
from dlprograms.ontology.model import Axiom, Role, SwrlAtom, SwrlRule, Value, Variable
from dlprograms.solving.clauses import Literal

BUILT_IN = "built-in"
"""The source of the clauses that make the top properties hold of everything."""


_IDENTICAL = "identical"


def add_built_ins(clausifier: Clausifier) -> None:
    clausifier.add(DlClause((atom(entity(model.NOTHING.name), X),)))
    clausifier.add(DlClause((), (atom(_IDENTICAL, X, X),)))
    for name in model.BOTTOM_ROLES:
        clausifier.add(DlClause((edge(Role(name), X, Y),)))
    objects, data = map(Role, model.TOP_ROLES)
    clausifier.add(DlClause((), (edge(objects, X, Y),), source=BUILT_IN))
    clausifier.state(model.THING, model.AtLeast(2, data, model.THING), BUILT_IN)


def add_axiom(clausifier: Clausifier, axiom: Axiom, source: Hashable, *guards: Literal) -> None:
    """Add the clauses of an axiom, which holds if the guards do."""
    start = DlClause(guards, source=source)
    match axiom:
        case model.SubClassOf(sub, sup):
            clausifier.state(sub, sup, source, *guards)
        case model.SubPropertyOf(chain, sup):
            path = (edge(role, f"V{at}", f"V{at + 1}") for at, role in enumerate(chain))
            head = edge(sup, "V0", f"V{len(chain)}")
            clausifier.add(replace(start, body=(*guards, *path), heads=(head,)))
        case model.DisjointProperties(first, second):
            both = replace(start, body=(*guards, edge(first, X, Y), edge(second, X, Y)))
            add_joining(clausifier, both, [Y] if clausifier.is_data(first) else [])
        case model.DifferentIndividuals(individuals):
            listed = clausifier.new_predicate()
            for at, individual in enumerate(individuals):
                clausifier.add(DlClause((), (atom(listed, term_of(individual), f"k{at}"),)))
            twice = (*guards, atom(listed, X, "A"), atom(listed, X, "B"))
            clausifier.add(replace(start, body=twice, tests=(in_order("A", "B"),)))
        case model.HasKey():
            add_rule(clausifier, start, key_as_rule(axiom))
        case SwrlRule():
            add_rule(clausifier, start, axiom)


def add_joining(clausifier: Clausifier, clause: DlClause, values: Iterable[str]) -> None:
    """Add a clause in which some variables stand for data values."""
    variants = [clause]
    for variable in values:
        variants = [new for old in variants for new in matching_unnamed_values(old, variable)]
    for variant in variants:
        clausifier.add(variant)


def add_rule(clausifier: Clausifier, start: DlClause, rule: SwrlRule) -> None:
    """Add the clauses of a DL-safe rule. `start` may give them further conditions and heads."""
    reader = _RuleReader(clausifier, start, rule)
    for part in rule.body:
        reader.require(part)
    for conclusion in rule.head or (None,):
        reader.conclude(conclusion)


def rule_variable(variable: Variable) -> str:
    return f"V {variable.name}"


class _RuleReader:
    def __init__(self, clausifier: Clausifier, start: DlClause, rule: SwrlRule) -> None:
        self._clausifier, self._start = clausifier, start
        self._body, self._heads, self._tests = list(start.body), list(start.heads), list[Test]()
        self._is_sound = True
        parts = (*rule.body, *rule.head)
        self._values = {
            rule_variable(last)
            for part in parts
            if isinstance(last := part.arguments[-1], Variable) and self._is_data(part)
        }
        self._terms: dict[Variable | Value, str] = {}
        for argument in (a for part in parts for a in part.arguments):
            if isinstance(argument, Variable) and (t := self._term(argument)) not in self._values:
                self._tests.append(Test(lambda row: row[0][0] == NAME, (t,)))

    def require(self, part: SwrlAtom) -> None:
        terms = list(map(self._term, part.arguments))
        for argument, term in zip(part.arguments, terms, strict=True):
            if isinstance(argument, str):
                self._body.append(atom(self._clausifier.below(model.OneOf((argument,))), term))
            elif isinstance(argument, model.Literal):
                self._require_range(model.OneOf((argument,)), term)
        match part.predicate:
            case Role(model.SAME_AS):
                self._body.append(atom(_IDENTICAL, *terms))
            case Role(model.DIFFERENT_FROM):
                self._heads.append(atom(MERGE, *terms))
            case Role() as role:
                self._body.append(edge(role, *terms))
            case data_range if is_data_range(data_range):
                self._require_range(data_range, terms[0])
            case concept:
                self._body.append(atom(self._clausifier.below(normal(concept)), terms[0]))

    def conclude(self, part: SwrlAtom | None) -> None:
        clause = DlClause(
            tuple(self._body),
            tuple(self._heads),
            tuple(self._tests),
            self._start.source,
            self._is_sound,
        )
        arguments = part.arguments if part else ()
        terms = [self._term(a) if isinstance(a, Variable) else term_of(a) for a in arguments]
        more: list[Literal] = []
        match part.predicate if part else None:
            case None:
                pass
            case Role(model.DIFFERENT_FROM):
                pair = self._clausifier.new_predicate()
                self._clausifier.add(DlClause((atom(pair, X, X),)))
                more = [atom(pair, *terms)]
            case Role() as role:
                more = [edge(role, *terms)]
            case data_range if is_data_range(data_range):
                outside = self._clausifier.values.may_lie_in(negated(data_range), terms[0])
                is_sound = clause.is_sound and is_known(data_range)
                clause = replace(clause, tests=(*clause.tests, outside), is_sound=is_sound)
                more = [atom(DOUBT, terms[0])]
            case concept:
                more = [atom(self._clausifier.new_predicate(), terms[0])]
                self._clausifier.imply(DlClause((atom(more[0].predicate, X),)), normal(concept))
        clause = replace(clause, heads=(*clause.heads, *more))
        add_joining(self._clausifier, clause, sorted(self._values))

    def _require_range(self, data_range: model.Concept, term: str) -> None:
        self._tests.append(self._clausifier.values.may_lie_in(data_range, term))
        self._heads.append(atom(DOUBT, term))
        self._is_sound &= is_known(data_range)

    def _term(self, argument: Variable | Value) -> str:
        """Return a variable, also for a constant, so that it matches whatever equals that."""
        own = rule_variable(argument) if isinstance(argument, Variable) else f"C{len(self._terms)}"
        if isinstance(argument, model.Literal):
            return self._terms.setdefault(Variable(f"literal {len(self._terms)}"), own)
        return self._terms.setdefault(argument, own)

    def _is_data(self, part: SwrlAtom) -> bool:
        if isinstance(part.predicate, Role):
            return self._clausifier.is_data(part.predicate)
        return is_data_range(part.predicate)
