"""Whether some facts of a module are consistent: by the bounds if they agree, else by HermiT."""

from collections.abc import Callable, Collection, Sequence
from contextlib import suppress
from functools import cached_property

from dlprograms.algorithms.quickxplain import minimal
from dlprograms.cases.given_facts import Fact
from dlprograms.cases.ground_bounds import Bounds
from dlprograms.cases.hermit_budget import HermitBudget
from dlprograms.cases.hypotheses import Hypothesis
from dlprograms.cases.relevance import Module
from dlprograms.cases.terminology import names_in
from dlprograms.cases.theory import Theory
from dlprograms.cases.undecided_goals import LimitReachedError
from dlprograms.hermit.reasoner import Tbox
from dlprograms.ontology.model import Assertion

Support = Callable[[Sequence[Fact]], list[Fact] | None]
"""Gives a part of some facts that the slices show to be inconsistent."""


class Decider:
    """Decides the consistency of facts in one module, and remembers HermiT's answers.

    A model of some facts is a model of every part of them too.
    """

    def __init__(self, theory: Theory, module: Module, facts: Collection[Fact]) -> None:
        self._theory, self._facts = theory, facts
        self._instances = [theory.graph.instances[at] for at in sorted(module.places)]
        self._consistent: list[frozenset[Fact]] = []
        self._inconsistent: list[frozenset[Fact]] = []

    @property
    def size(self) -> int:
        return len(self._instances) + len(self._facts)

    @cached_property
    def bounds(self) -> Bounds:
        return Bounds(self._instances, {fact: self._theory.nodes[fact] for fact in self._facts})

    def clash(
        self, kept: Sequence[Fact], facts: Sequence[Fact], lower: Support, hermit: HermitBudget
    ) -> list[Fact] | None:
        """Return few of the facts that are inconsistent, or None if all are consistent.

        No time of HermiT's goes into leaving out those that are `kept`. Raises LimitReachedError.
        """
        every = [*kept, *facts]
        if self._has_a_model(every):
            return None
        if (core := self.bounds.contradiction(every)) is not None:
            return minimal(core, lambda some: self.bounds.contradiction(some) is not None)
        with suppress(LimitReachedError):
            # Once it is running, HermiT is often quicker than the slices of a large TBox are.
            if hermit.has_answered and self._ask(every, hermit):
                return None
        if (support := lower(every)) is not None:
            return support
        if self._ask(every, hermit):
            return None

        def is_enough(some: Sequence[Fact]) -> bool:
            with suppress(LimitReachedError):
                return not self.is_consistent([*kept, *some], hermit)
            return False

        return [*kept, *minimal(list(facts), is_enough)]

    def is_consistent(self, facts: Sequence[Fact], hermit: HermitBudget) -> bool:
        """Return whether some facts are consistent. Raises LimitReachedError."""
        if self._has_a_model(facts):
            return True
        if self._is_known_inconsistent(facts) or self.bounds.contradiction(facts) is not None:
            return False
        return self._ask(facts, hermit)

    def _has_a_model(self, facts: Sequence[Fact]) -> bool:
        """Return whether an earlier answer or the upper bound shows that facts are consistent."""
        is_known = any(known.issuperset(facts) for known in self._consistent)
        return is_known or self.bounds.prove_consistent(facts)

    def _is_known_inconsistent(self, facts: Sequence[Fact]) -> bool:
        return any(map(frozenset(facts).issuperset, self._inconsistent))

    def _ask(self, facts: Sequence[Fact], hermit: HermitBudget) -> bool:
        """Return HermiT's answer for facts that the bounds leave open, and remember it."""
        if self._is_known_inconsistent(facts):
            return False
        is_consistent = hermit.is_consistent(*self._problem(facts))
        (self._consistent if is_consistent else self._inconsistent).append(frozenset(facts))
        return is_consistent

    def _problem(self, facts: Sequence[Fact]) -> tuple[Tbox, list[Assertion], list[list[str]]]:
        items = [
            item
            for assertion, origin, _ in facts
            for item in (
                origin.statements(assertion.arguments)
                if isinstance(origin, Hypothesis)
                else [assertion]
            )
        ]
        items = list(map(self._theory.terminology.sorts.sorted, items))
        axioms = tuple({item: None for item in items if not isinstance(item, Assertion)})
        tbox, nominals = self._tbox
        if axioms:  # Those of a hypothesis, which may have data properties of its own.
            data_properties = frozenset(self._theory.terminology.clausifier.data_properties)
            tbox = Tbox((*tbox.axioms, *axioms), data_properties)
        names = nominals.union(*map(names_in, items)) if self._theory.unique_names else ()
        groups: dict[object, list[str]] = {}
        for name in sorted(names):
            groups.setdefault(self._theory.links.classes.get(name, name), []).append(name)
        return tbox, [item for item in items if isinstance(item, Assertion)], [*groups.values()]

    @cached_property
    def _tbox(self) -> tuple[Tbox, set[str]]:
        return self._theory.terminology.tbox(frozenset(one.clause for one in self._instances))
