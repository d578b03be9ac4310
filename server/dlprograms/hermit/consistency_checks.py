"""Consistency checks of many ABoxes against one TBox."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from dlprograms.hermit import assertions
from dlprograms.hermit.assertions import Membership
from dlprograms.hermit.distinctness import keep_apart
from dlprograms.hermit.dl_clauses import Atom, Builtin, Fact, generated
from dlprograms.hermit.java_objects import JavaFact, Vocabulary
from dlprograms.hermit.lazy_unfolding import LazyUnfolding
from dlprograms.hermit.messages import Cause, Groups, Tbox, UndecidedError
from dlprograms.hermit.rule_clauses import NAMED, shortcut
from dlprograms.hermit.tableaux import Extension, Tableaux
from dlprograms.hermit.tbox_clauses import TboxClauses, individuals_in
from dlprograms.ontology.model import Assertion, Concept, Not, is_unnamed

_CACHED_FACTS = 200_000
_CACHED_EXTENSIONS = 64


class Checker:
    """Decides on the strong approximation. If that may be to blame, it tries the weak one."""

    def __init__(self, tbox: Tbox) -> None:
        self.tbox = tbox
        self._unfolding = LazyUnfolding(tbox.axioms)
        self._approximations: dict[bool, _Approximation] = {}

    def is_consistent(self, abox: Sequence[Assertion], distinct: Groups) -> bool:
        abox = [self._unfolding.assertion(assertion) for assertion in abox]
        verdict, caveats = self._approximation(is_weak=False).check(abox, distinct)
        if caveats and not verdict and self._approximation(is_weak=True).check(abox, distinct)[0]:
            raise UndecidedError(Cause.REFUSED, caveats[0])
        return verdict

    def _approximation(self, is_weak: bool) -> "_Approximation":
        if is_weak not in self._approximations:
            tbox = Tbox(self._unfolding.axioms, self.tbox.data_properties)
            self._approximations[is_weak] = _Approximation(TboxClauses(tbox, is_weak))
        return self._approximations[is_weak]


class _Translated(NamedTuple):
    meaning: JavaFact | Membership
    individuals: list[str]
    equates: bool


class _Extended(NamedTuple):
    """The clauses that some assertions need beyond those of the TBox."""

    extension: Extension
    names: dict[Concept, Concept]
    caveats: list[str]
    can_equate: bool


class _Approximation:
    def __init__(self, tbox: TboxClauses) -> None:
        self._tbox = tbox
        self._vocabulary = Vocabulary()
        self._tableaux = Tableaux(tbox.out, self._vocabulary)
        self._can_equate = tbox.out.can_equate
        self._fact = lru_cache(_CACHED_FACTS)(self._vocabulary.fact)
        self._translated = lru_cache(_CACHED_FACTS)(self._translate)
        self._extended = lru_cache(_CACHED_EXTENSIONS)(self._extend)
        self._kept_apart = lru_cache(4)(self._keep_apart)

    def check(self, abox: Sequence[Assertion], distinct: Groups) -> tuple[bool, list[str]]:
        """Return the verdict, and a sentence for each thing that was approximated."""
        tbox = self._tbox
        translated = [self._translated(assertion) for assertion in abox]
        facts = [t.meaning for t in translated if isinstance(t.meaning, JavaFact)]
        memberships = [t.meaning for t in translated if isinstance(t.meaning, Membership)]
        individuals = dict.fromkeys(tbox.individuals)
        individuals.update((name, None) for t in translated for name in t.individuals)
        named: list[str] = []
        if tbox.has_rules:
            individuals.update((name, None) for group in distinct for name in group)
            named = [name for name in individuals if not is_unnamed(name)]
            facts += [self._member(NAMED, name) for name in named]
        extended = self._extended(
            frozenset(membership.concept for membership in memberships),
            frozenset(named if tbox.shortcuts else ()),
        )
        facts += [self._member(extended.names[concept], name) for concept, name in memberships]
        if self._can_equate or extended.can_equate or any(t.equates for t in translated):
            if not (tbox.out.has_nominals or extended.extension.has_nominals):
                # Nothing bounds the domain, so it has room for those that nothing mentions.
                groups = (tuple(n for n in group if n in individuals) for group in distinct)
                distinct = tuple(filter(None, groups))
            facts += self._kept_apart(distinct)
        verdict = self._tableaux.is_satisfiable(extended.extension, facts)
        return verdict, extended.caveats or tbox.out.caveats

    def _member(self, literal: Concept, individual: str) -> JavaFact:
        name = literal.operand if isinstance(literal, Not) else literal
        return self._fact(Fact(Atom(name, (individual,)), name is literal))

    def _keep_apart(self, distinct: Groups) -> list[JavaFact]:
        return [self._fact(fact) for fact in keep_apart(distinct, generated("digit"))]

    def _translate(self, assertion: Assertion) -> _Translated:
        meaning = assertions.translate(assertion, self._tbox)
        individuals = individuals_in(assertion)
        if isinstance(meaning, Membership):
            return _Translated(meaning, individuals, False)
        equates = meaning.atom.predicate is Builtin.EQUAL
        return _Translated(self._vocabulary.fact(meaning), individuals, equates)

    def _extend(self, concepts: frozenset[Concept], named: frozenset[str]) -> _Extended:
        clausifier = self._tbox.extension()
        names = {concept: clausifier.name(concept) for concept in sorted(concepts, key=repr)}
        for role in sorted(self._tbox.shortcuts):
            for individual in sorted(named):
                clausifier.add(shortcut(role, individual))
        out = clausifier.out
        return _Extended(self._tableaux.extension(out), names, out.caveats, out.can_equate)
