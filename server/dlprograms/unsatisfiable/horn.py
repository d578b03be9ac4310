"""The classes that the Horn axioms leave empty."""

from collections.abc import Collection, Sequence

from dlprograms.ontology import model
from dlprograms.ontology.literals import INTEGER
from dlprograms.ontology.model import Axiom, Literal
from dlprograms.rewriting.datalog import CLASH, Rule, body_predicates, named, predicate_of
from dlprograms.rewriting.normal_form import Gap
from dlprograms.rewriting.queries import ANYBODY
from dlprograms.rewriting.supposed_members import SupposedMembers, having_a_member
from dlprograms.rewriting.suppositions import Supposition
from dlprograms.solving.clauses import Row
from dlprograms.solving.clingo_terms import Symbols
from dlprograms.solving.datalog.abox_rows import AboxRows, Datalog
from dlprograms.solving.knowledge_base import KnowledgeBase
from dlprograms.solving.relevant_gaps import gaps_supposing
from dlprograms.unsatisfiable.told import Told

_CLASS = -1
"""The variable for the number of the class whose member is supposed. No rule uses it."""


class HornSearch:
    """Supposes members of some classes in an ontology, and of owl:Thing."""

    def __init__(self, base: KnowledgeBase, classes: Sequence[str]) -> None:
        self._base, self._classes = base, classes
        self.tbox = SupposedMembers(base.rewriting, [model.THING.name, *classes], bool(base.abox))
        self._supposed = [model.THING.name]
        self._left_out = set[Gap]()

    def empty_classes(self, told: Told) -> set[str]:
        """Return the classes that are shown to be empty. With no model, owl:Thing is among them.

        The most specific classes go first, since each one with a member clears all that it needs.
        """
        leading_to_clashes = self.tbox.index.refutable(self._base.denials)
        candidates = [name for name in self._classes if named(name, 1) in leading_to_clashes]
        first = told.most_specific(candidates)
        empty = self._clashing(first)
        settled = told.needed_by(name for name in first if name not in empty) | empty
        rest = [name for name in candidates if name not in settled]
        return self._clashing(rest) if rest and model.THING.name not in empty else empty

    def gaps(self) -> set[Axiom]:
        """Return the axioms by which further classes may be empty."""
        supposed = frozenset(named(name, 1) for name in self._classes)
        gaps = gaps_supposing(self._base, self.tbox.index_of_gaps, supposed) | self._left_out
        found = {gap.axiom for gap in gaps}
        if self.tbox.is_cut_short:
            axioms = self._base.rewriting.axioms
            found.update(axiom for axiom in axioms if not isinstance(axiom, model.OtherAxiom))
        return found

    def _clashing(self, more: Collection[str]) -> set[str]:
        """Suppose members of more classes, and return all so far whose member gives a clash."""
        self._supposed += more
        base, owners = self._base, list(map(having_a_member, self._supposed))
        wider = base.with_abox([*base.assertions, *owners])
        wider.rewriting = self.tbox
        rules = wider.consistency.rules
        self._left_out |= wider.consistency.left_out
        if not rules:
            return set()
        abox = AboxRows(base, Symbols(base.display.individuals))
        rows, used = dict(abox.rows), body_predicates(rules)
        seeds, names = list[Rule](), dict[Row, str]()
        for number, owner in enumerate(map(predicate_of, owners)):
            if owner in used:
                row = (abox.symbols.term(Literal(str(number), INTEGER)),)
                chosen = owner._replace(name=f"chosen: {owner.name}")
                seeds.append(Rule(owner(ANYBODY), (chosen(_CLASS),)))
                rows[chosen], names[row] = [row], self._supposed[number]
        supposition = Supposition("member", (_CLASS,))
        supposed_clash = supposition.copy(CLASH()).predicate
        datalog = Datalog(abox, supposition.extend(rules, seeds), [CLASH, supposed_clash], rows)
        results = datalog.results(rows)
        return (
            {model.THING.name}
            if results[CLASH]
            else {names[row] for row in results[supposed_clash]}
        )
