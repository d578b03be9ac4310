"""DL-safe rules and keys as datalog over the named individuals and their data values.

Each variable gets a `NAMED` atom. That keeps the rule away from unnamed individuals, so it may have
any shape: the saturation runs it on the named side only.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from dlprograms.ontology import model
from dlprograms.ontology.concepts import normal
from dlprograms.ontology.data_ranges import is_data_range, is_decidable
from dlprograms.ontology.keys import key_as_rule
from dlprograms.ontology.literals import canonical
from dlprograms.ontology.model import Concept, HasKey, Role, SwrlAtom, SwrlRule, Value, Variable
from dlprograms.rewriting.axiom_signature import mentioned
from dlprograms.rewriting.data_values import membership
from dlprograms.rewriting.datalog import (
    CLASH,
    DIFFERENT,
    NAMED,
    THING,
    Atom,
    Kind,
    Predicate,
    Rule,
    Term,
    edge,
    variables,
)
from dlprograms.rewriting.normal_form import Gap, Naming, NormalForm, Reason

_SAME, _APART = Role(model.SAME_AS), Role(model.DIFFERENT_FROM)
_Argument = Variable | Value


class Expressions(NamedTuple):
    """How the normal form speaks of class expressions and roles."""

    tests: Callable[[Concept], Sequence[Predicate] | None]
    """Gives predicates that together follow from a concept, or None if no body can say it."""
    implying: Callable[[Concept], Predicate]
    holds: Callable[[Role, Term, Term], Atom]


class SwrlTranslation:
    """Adds the rules for one axiom to a normal form. `gaps` are what those leave out.

    `matched` has the data properties whose values they use, each with the gap if one is unnamed.
    """

    def __init__(
        self, axiom: SwrlRule | HasKey, form: NormalForm, naming: Naming, expressions: Expressions
    ) -> None:
        self.gaps: list[Gap] = []
        self.matched: list[tuple[Role, Gap]] = []
        self._axiom, self._form, self._naming, self._expressions = axiom, form, naming, expressions
        self._numbers: dict[Variable, int] = {}
        form.pairs_unconnected = True
        if isinstance(axiom, HasKey):
            form.key_roles.update(axiom.roles)
        rule = key_as_rule(axiom) if isinstance(axiom, HasKey) else axiom
        for head in rule.head or (None,):
            if head and head.predicate == _APART:
                self._add([*rule.body, replace(head, predicate=_SAME)], None)
            elif head and isinstance(head.predicate, Concept) and is_data_range(head.predicate):
                self._add([*rule.body, replace(head, predicate=model.Not(head.predicate))], None)
            else:
                self._add(list(rule.body), head)

    def _add(self, atoms: list[SwrlAtom], head: SwrlAtom | None) -> None:
        """Add the rule for one atom of the head, or for a clash."""
        atoms, head = _unified(atoms, head)
        atoms = self._without_lone_values(atoms, head)
        body: list[Atom] = []
        reason = self._unbound_value(atoms, head)
        for atom in atoms:
            if isinstance(found := self._condition(atom), Reason):
                reason = found
            else:
                body += found
        conclusion = CLASH()
        if head and head.predicate == _SAME:
            if head.arguments[0] == head.arguments[1]:
                return
            reason = reason or (None if self._naming.is_unique else Reason.EQUATES_NAMES)
            body.append(DIFFERENT(*self._terms(head)))
        elif head and (conclusion := self._conclusion(head)).predicate == THING:
            return
        premises = tuple(atom.predicate for atom in body if atom.predicate.kind < Kind.GIVEN)
        missed = mentioned(self._axiom) | {conclusion.predicate}
        if reason:
            self.gaps.append(Gap(self._axiom, reason, (), premises, missed))
            return
        if isinstance(self._axiom, SwrlRule):
            affects = (frozenset({conclusion.predicate}),)
            gap = Gap(self._axiom, Reason.UNNAMED_VALUE, affects, premises, missed)
            self.matched += ((role, gap) for role, _ in self._values(atoms))
        self._form.rules.append(_dl_safe(conclusion, body))

    def _condition(self, atom: SwrlAtom) -> list[Atom] | Reason:
        """Return what a rule body says for an atom, or why it cannot."""
        predicate, terms = atom.predicate, tuple(self._terms(atom))
        if predicate == _APART:
            return [DIFFERENT(*terms)] if self._naming.is_unique else Reason.COUNTS_NAMES
        if isinstance(predicate, Role):
            return [self._expressions.holds(predicate, *terms)]
        if is_data_range(predicate):
            is_known = is_decidable(predicate)
            return [membership(predicate, inside=True)(*terms)] if is_known else Reason.DATA_RANGE
        if (tests := self._expressions.tests(normal(predicate))) is None:
            return Reason.NOT_HORN
        return [test(*terms) for test in tests if test != THING]

    def _conclusion(self, atom: SwrlAtom) -> Atom:
        if isinstance(atom.predicate, Role):
            return edge(atom.predicate, *self._terms(atom))
        return self._expressions.implying(normal(atom.predicate))(*self._terms(atom))

    def _terms(self, atom: SwrlAtom) -> Iterator[Term]:
        for argument in atom.arguments:
            if isinstance(argument, Variable):
                yield self._numbers.setdefault(argument, len(self._numbers))
            else:
                self._form.values[canonical(argument)] = None
                yield canonical(argument)

    def _values(self, atoms: Sequence[SwrlAtom]) -> Iterator[tuple[Role, _Argument]]:
        """Yield each data property among some atoms, with its value."""
        for atom in atoms:
            role = atom.predicate
            if isinstance(role, Role) and role.name in self._naming.data_properties:
                yield role, atom.arguments[1]

    def _unbound_value(self, atoms: list[SwrlAtom], head: SwrlAtom | None) -> Reason | None:
        """Return a reason for a gap if a variable for a value is bound by no data property."""
        used = [value for _, value in self._values([head] if head else [])]
        used += (atom.arguments[0] for atom in atoms if _is_range(atom))
        bound = {value for _, value in self._values(atoms)}
        is_unbound = any(isinstance(value, Variable) and value not in bound for value in used)
        return Reason.UNNAMED_VALUE if is_unbound else None

    def _without_lone_values(self, atoms: list[SwrlAtom], head: SwrlAtom | None) -> list[SwrlAtom]:
        """Say `p some range` for a value that is only tested, so that it need not have a name."""
        others = [atom for atom in (*atoms, head) if atom and not _is_range(atom)]
        uses = Counter(argument for atom in others for argument in atom.arguments)
        for atom in list(atoms):
            for role, value in self._values([atom]):
                own = []
                if isinstance(value, model.Literal):
                    filler: Concept = model.OneOf((value,))
                elif uses[value] == 1:
                    own = [one for one in atoms if _is_range(one) and one.arguments == (value,)]
                    ranges = (one.predicate for one in own)
                    filler = model.And(tuple(r for r in ranges if not isinstance(r, Role)))
                else:
                    continue
                atoms = [other for other in atoms if other != atom and other not in own]
                atoms.append(SwrlAtom(model.Some(role, filler), atom.arguments[:1]))
        return atoms


def _is_range(atom: SwrlAtom) -> bool:
    return not isinstance(atom.predicate, Role) and is_data_range(atom.predicate)


def _unified(
    atoms: list[SwrlAtom], head: SwrlAtom | None
) -> tuple[list[SwrlAtom], SwrlAtom | None]:
    """Do away with the body's owl:sameAs atoms. Congruence takes care of linked names."""
    while link := next((atom for atom in atoms if atom.predicate == _SAME), None):
        atoms = [atom for atom in atoms if atom != link]
        old, new = sorted(link.arguments, key=lambda found: not isinstance(found, Variable))
        if isinstance(old, Variable):
            atoms = [_replaced(atom, old, new) for atom in atoms]
            head = head and _replaced(head, old, new)
        else:
            atoms.append(SwrlAtom(model.OneOf((old,)), (new,)))
    return atoms, head


def _replaced(atom: SwrlAtom, old: Variable, new: _Argument) -> SwrlAtom:
    return replace(atom, arguments=tuple(new if one == old else one for one in atom.arguments))


def _dl_safe(head: Atom, body: list[Atom]) -> Rule:
    used = variables([head, *body])
    bound = variables(atom for atom in body if atom.predicate.kind is not Kind.TEST)
    ranges = (THING(variable) for variable in used if variable not in bound)
    return Rule(head, (*dict.fromkeys(body), *ranges, *(NAMED(variable) for variable in used)))
