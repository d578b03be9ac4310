"""The assertions that a repair may add (Eiter, Fink and Stepanova 2013, section 5.1).

Only those that a DL-atom can notice are candidates. No other is part of a minimal repair.
"""

from collections.abc import Callable, Collection, Iterable, Iterator
from functools import cache
from itertools import chain, islice, product

from dlprograms.ontology.model import Assertion, is_unnamed
from dlprograms.repair.allowance import Allowance
from dlprograms.rewriting.datalog import Kind, Predicate
from dlprograms.solving import domain
from dlprograms.solving.clauses import Row
from dlprograms.solving.encoding import Encoding
from dlprograms.solving.program import KnowledgeBase, Program
from dlprograms.syntax import tree
from dlprograms.text.errors import LimitError

MAX_CANDIDATES = 500_000
_MAX_NEARBY = {1: 50_000, 2: 1_000}
"""For a fix, how many assertions on concepts and on roles are tried."""

_Tuples = Callable[[int, int], Iterable[tuple[str, ...]]]
"""From an arity, and how many predicates have it, to the arguments to try."""


def with_candidates(program: Program, allowance: Allowance) -> Program:
    """With every assertion about the known individuals. Raises LimitError."""
    everybody = _everybody(program)

    def tuples(arity: int, predicates: int) -> Iterable[tuple[str, ...]]:
        if (total := predicates * len(everybody) ** arity) > MAX_CANDIDATES:
            raise LimitError(
                f"{total:,} assertions on {'roles' if arity == 2 else 'concepts'} could be added, "
                f"and the limit is {MAX_CANDIDATES:,}. Name fewer with --add-predicates."
            )
        return product(everybody, repeat=arity)

    return _offering(program, allowance, tuples, against_inputs=True)


def with_nearby_candidates(
    encoding: Encoding, allowance: Allowance, instances: Iterable[Row]
) -> Program:
    """For fixes. If there are many, only those about the individuals of some violated instance.

    A negative assertion that only contradicts an input is left out: nobody wants that fix.
    """
    program = encoding.program
    everybody = _everybody(program)
    rules = [s for s in program.statements if isinstance(s.node, tree.Rule) and s.node.body]
    in_rules = _individuals(program, rules)
    by_term = dict(zip(encoding.symbols.terms(everybody), everybody, strict=True))

    @cache
    def groups() -> list[list[str]]:
        return [[*(by_term[v] for v in row if v in by_term), *in_rules] for row in instances]

    def tuples(arity: int, predicates: int) -> Iterable[tuple[str, ...]]:
        most = _MAX_NEARBY[arity]
        if predicates * len(everybody) ** arity <= most:
            return product(everybody, repeat=arity)
        near = dict.fromkeys(chain.from_iterable(product(g, repeat=arity) for g in groups()))
        return islice(near, max(_MAX_NEARBY[1] // predicates, 1))

    return _offering(program, allowance, tuples, against_inputs=False)


def _offering(
    program: Program, allowance: Allowance, tuples: _Tuples, against_inputs: bool
) -> Program:
    noticed = {b: _noticed(program, b, allowance, against_inputs) for b in program.bases}
    predicates = sorted(set[Predicate]().union(*noticed.values()), key=repr)
    held = {found for base in program.bases for found in base.assertions}
    offered: dict[Predicate, list[Assertion]] = {}
    for arity in (1, 2):
        own = [predicate for predicate in predicates if predicate.arity == arity]
        rows = list(tuples(arity, len(own))) if own else []
        for predicate in own:
            name, positive = str(predicate.name), predicate.kind is Kind.ASSERTED
            made = (Assertion(name, row, positive) for row in rows)
            offered[predicate] = [found for found in made if found not in held]

    def candidates(base: KnowledgeBase) -> Iterator[Assertion]:
        for predicate, assertions in offered.items():
            if predicate in noticed[base] or predicate.name in base.display.entities.known:
                yield from assertions

    return program.over({b: b.having(b.assertions, candidates(b)) for b in program.bases})


def _noticed(
    program: Program, base: KnowledgeBase, allowance: Allowance, against_inputs: bool
) -> set[Predicate]:
    def is_addable(predicate: Predicate) -> bool:
        kind, name, _ = predicate
        listed = allowance.add_predicates
        return (
            kind in (Kind.ASSERTED, Kind.DENIED)
            and isinstance(name, str)
            and name not in base.display.entities.data_properties
            and (listed is None or (name, kind is Kind.ASSERTED) in listed)
        )

    found: set[Predicate] = set()
    for occurrence in (o for o in program.occurrences.values() if o.base is base):
        question, rewriting = occurrence.question, base.rewriting
        denials = rewriting.deniable(question)
        if against_inputs:
            denials |= rewriting.assuming(question).denials_against(occurrence.slice.supposed)
        cut = rewriting.slice(question, base.denials.union(filter(is_addable, denials)))
        found.update(atom.predicate for rule in cut.rules for atom in rule.body)
    return set(filter(is_addable, found))


def _individuals(
    program: Program, statements: Iterable[tree.Statement], known: Collection[str] = ()
) -> list[str]:
    """Those that some statements name, and some that are known anyway."""
    names = (
        term.text
        for statement in statements
        for term in domain.constants(statement.node)
        if isinstance(term, tree.Name)
        and (term.quoted or term.text not in program.consts)
        and (statement, term.span) not in program.literals
    )
    found = {*known, *map(program.individuals.resolve, names)}
    return sorted(iri for iri in found if not is_unnamed(iri))


def _everybody(program: Program) -> list[str]:
    """Also those that only a query names, as in `r value a`."""
    rules = (rule for found in program.occurrences.values() for rule in found.slice.rules)
    terms = (term for rule in rules for atom in (rule.head, *rule.body) for term in atom.terms)
    known = {*program.individuals.known, *(term for term in terms if isinstance(term, str))}
    return _individuals(program, program.statements, known)
