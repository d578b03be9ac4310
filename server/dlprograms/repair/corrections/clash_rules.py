"""The rules by which the assertions of one clash contradict the TBox."""

from collections.abc import Collection, Hashable, Iterable, Sequence
from functools import cached_property

from dlprograms.ontology.data_ranges import contains
from dlprograms.ontology.literals import canonical, is_opaque
from dlprograms.ontology.model import Assertion, Literal, Value, is_unnamed
from dlprograms.repair.corrections.correction import Correction
from dlprograms.rewriting.datalog import Kind, Predicate, RangeTest, body_predicates
from dlprograms.rewriting.equality import SAME
from dlprograms.solving.clingo_terms import Symbols
from dlprograms.solving.datalog.abox_rows import AboxRows, Datalog
from dlprograms.solving.knowledge_base import KnowledgeBase


class ClashRules:
    """The rules that can derive a clash from facts on some predicates. Like clashes share them.

    `has_gaps` says whether the ontology has axioms that only reasoning by cases can use.
    """

    def __init__(
        self, base: KnowledgeBase, predicates: Collection[Predicate], has_gaps: bool
    ) -> None:
        self.base, self.has_gaps = base, has_gaps
        self._rules = base.consistency.given(predicates)
        self._derived: dict[Hashable, bool] = {}

    @cached_property
    def range_tests(self) -> list[RangeTest]:
        return sorted((test for test in self._tests if isinstance(test, RangeTest)), key=repr)

    @property
    def compares(self) -> bool:
        """Whether a rule depends on two values being different."""
        return len(self._tests) > len(self.range_tests)

    @cached_property
    def _tests(self) -> set[Hashable]:
        predicates = body_predicates(self._rules)
        return {predicate.name for predicate in predicates if predicate.kind is Kind.TEST}

    @cached_property
    def constants(self) -> list[Value]:
        """The individuals and literals that the rules mention."""
        atoms = (atom for rule in self._rules for atom in (rule.head, *rule.body))
        return sorted({t for atom in atoms for t in atom.terms if not isinstance(t, int)}, key=repr)

    def needs_cases(self, assertions: Sequence[Assertion]) -> bool:
        """Return whether a clash shows only to reasoning by cases."""
        return self.has_gaps and not self._derive_a_clash(assertions)

    def are_satisfied_after(self, correction: Correction, clash: Iterable[Assertion]) -> bool:
        """Return whether the rules derive nothing from a clash's corrected assertions.

        A link only keeps two names from being different here. What else follows is left out.
        """
        return not self._derive_a_clash(correction.applied_to(clash))

    def _derive_a_clash(self, assertions: Sequence[Assertion]) -> bool:
        if (shape := self._shape(assertions)) not in self._derived:
            self._derived[shape] = self._evaluate(assertions)
        return self._derived[shape]

    def _shape(self, assertions: Sequence[Assertion]) -> Hashable:
        """Return all that the rules can tell about some assertions, which like clashes share."""
        numbers: dict[str, int] = {}

        def traits(value: Value) -> Hashable:
            term = self._symbols.term(value)
            which = term if term in self._terms else numbers.setdefault(term, len(numbers))
            if not isinstance(value := canonical(value), Literal):
                return which, is_unnamed(value)
            tests = [contains(test.data_range, value) for test in self.range_tests]
            return which, value.datatype, is_opaque(value), *tests

        return tuple((a.predicate, a.positive, *map(traits, a.arguments)) for a in assertions)

    @cached_property
    def _terms(self) -> set[str]:
        return set(self._symbols.terms(self.constants))

    def _evaluate(self, assertions: Sequence[Assertion]) -> bool:
        base, goal = self.base.with_abox(assertions), self.base.consistency.goal
        base.has_links = SAME in base.abox
        abox = AboxRows(base, self._symbols)
        return bool(Datalog(abox, self._rules, [goal], base.abox).results(abox.rows)[goal])

    @cached_property
    def _symbols(self) -> Symbols:
        return Symbols(self.base.display.individuals)
