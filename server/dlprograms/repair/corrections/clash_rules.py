"""The rules by which the assertions of one clash contradict the TBox."""

from collections.abc import Collection, Iterable
from functools import cached_property

from dlprograms.ontology.model import Assertion, Value
from dlprograms.repair.corrections.correction import Correction
from dlprograms.rewriting.datalog import Atom, Kind, Predicate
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

    @cached_property
    def tests(self) -> list[Atom]:
        """The tests in the rules, for being in a data range or for being different."""
        atoms = (atom for rule in self._rules for atom in rule.body)
        return sorted({atom for atom in atoms if atom.predicate.kind is Kind.TEST}, key=repr)

    @cached_property
    def constants(self) -> list[Value]:
        """The individuals and literals that the rules mention."""
        atoms = (atom for rule in self._rules for atom in (rule.head, *rule.body))
        return sorted({t for atom in atoms for t in atom.terms if not isinstance(t, int)}, key=repr)

    def needs_cases(self, assertions: Iterable[Assertion]) -> bool:
        """Return whether a clash shows only to reasoning by cases."""
        return self.has_gaps and not self._derive_a_clash(assertions)

    def are_satisfied_after(self, correction: Correction, clash: Iterable[Assertion]) -> bool:
        """Return whether the rules derive nothing from a clash's corrected assertions.

        A link only keeps two names from being different here. What else follows is left out.
        """
        return not self._derive_a_clash(correction.applied_to(clash))

    def _derive_a_clash(self, assertions: Iterable[Assertion]) -> bool:
        base, goal = self.base.with_abox(assertions), self.base.consistency.goal
        base.has_links = SAME in base.abox
        abox = AboxRows(base, self._symbols)
        return bool(Datalog(abox, self._rules, [goal], base.abox).results(abox.rows)[goal])

    @cached_property
    def _symbols(self) -> Symbols:
        return Symbols(self.base.display.individuals)
