"""Run a hypergraph's rules on a handful of facts."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from itertools import product

from dlprograms.algorithms.effort import Effort
from dlprograms.rewriting.datalog import Atom, Predicate, Rule, Term, live, substituted, variables
from dlprograms.supports.hypergraph import parts
from dlprograms.supports.support_sets import Substitution

_Rows = dict[Predicate, list[tuple[Term, ...]]]


def may_derive(
    rules: Collection[Rule], facts: Collection[Atom], wanted: Atom, effort: Effort
) -> bool:
    """Return whether a ground atom follows if every test, such as `Y != Z`, is taken to pass."""
    effort.spend(len(rules))
    given = {fact.predicate for fact in facts}
    rules = [Rule(rule.head, tuple(parts(rule))) for rule in live(rules, given.__contains__)]
    atoms = [wanted, *facts, *(atom for head, body in rules for atom in (head, *body))]
    domain = list({t: None for atom in atoms for t in atom.terms if not isinstance(t, int)})
    triggers = defaultdict(list)
    pending = list(facts)
    for head, body in rules:
        pending += () if body else _instances(head, {}, domain)
        for at, atom in enumerate(body):
            triggers[atom.predicate].append((head, atom, body[:at] + body[at + 1 :]))
    known: set[Atom] = set()
    rows: _Rows = defaultdict(list)
    for fact in pending:
        effort.spend()
        if fact == wanted:
            return True
        if fact not in known:
            known.add(fact)
            rows[fact.predicate].append(fact.terms)
            for head, atom, others in triggers[fact.predicate]:
                if (start := matched(atom, fact.terms, {})) is not None:
                    for binding in _joins(others, rows, start, effort):
                        pending += _instances(head, binding, domain)
    return False


def _joins(
    atoms: Sequence[Atom], rows: _Rows, binding: Substitution, effort: Effort
) -> Iterator[Substitution]:
    pending = [(0, binding)]
    while pending:
        done, binding = pending.pop()
        if done == len(atoms):
            yield binding
            continue
        for row in rows[atoms[done].predicate]:
            effort.spend()
            if (extended := matched(atoms[done], row, binding)) is not None:
                pending.append((done + 1, extended))


def matched(atom: Atom, row: Sequence[Term], binding: Substitution) -> Substitution | None:
    """Return a binding extended so that an atom's terms become a row, or None if none does."""
    extended = dict(binding)
    for term, value in zip(atom.terms, row, strict=True):
        if (extended.setdefault(term, value) if isinstance(term, int) else term) != value:
            return None
    return extended


def _instances(head: Atom, binding: Substitution, domain: Sequence[Term]) -> Iterator[Atom]:
    """Yield the instances of a head. A variable that the body leaves free stands for everybody."""
    free = [variable for variable in variables([head]) if variable not in binding]
    for values in product(domain, repeat=len(free)):
        yield substituted(head, binding | dict(zip(free, values, strict=True)))
