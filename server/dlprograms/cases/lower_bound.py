"""What the slices derive from a few facts."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from functools import cache, cached_property

from dlprograms.cases.facts import Fact
from dlprograms.cases.hypotheses import Hypothesis
from dlprograms.rewriting.datalog import Kind, Predicate, Term
from dlprograms.rewriting.queries import Question
from dlprograms.rewriting.slices import Slice
from dlprograms.solving.abox import Abox, Datalog
from dlprograms.solving.clauses import Row
from dlprograms.solving.program import KnowledgeBase
from dlprograms.solving.symbols import Symbols


def has_clash(base: KnowledgeBase) -> bool:
    """Return whether an ontology's slices, with all that they have learned, derive a clash."""
    if not base.consistency_rules:
        return False
    abox = Abox(base, Symbols(base.display.individuals))
    datalog = Datalog(abox, base.consistency_rules, [base.consistency.goal], base.abox)
    return any(datalog.results(abox.rows).values())


class LowerBound:
    """It knows nothing of the support sets that were learned by cases."""

    def __init__(self, base: KnowledgeBase, symbols: Symbols) -> None:
        self._base, self._symbols = base, symbols
        self._datalog = cache(self._make_datalog)

    def refutes(self, question: Question | None, facts: Collection[Fact]) -> bool:
        """Return whether some facts clash, or contradict a hypothesis among them."""
        return self.refuted(question, facts) != set()

    def refuted(self, question: Question | None, facts: Collection[Fact]) -> set[Fact] | None:
        """Return the hypotheses that the other facts contradict, or None if those clash."""
        cut, datalog = self._datalog(question)
        rows: dict[Predicate, list[Row]] = defaultdict(list)
        for predicate, values in (atom for fact in facts for atom in fact.premises):
            if predicate.kind is not Kind.TEST:
                rows[predicate].append(self.row(values))
        asked = [fact for fact in facts if isinstance(fact.origin, Hypothesis)]
        rows[cut.demand] = [self.row(fact.assertion.arguments) for fact in asked]
        results = datalog.results(rows)
        answers = results.pop(cut.goal) if question else set()
        if any(results.values()):
            return None
        return {fact for fact, row in zip(asked, rows[cut.demand], strict=True) if row in answers}

    def row(self, values: Iterable[Term]) -> Row:
        return tuple(self._symbols.term(value) for value in values if not isinstance(value, int))

    def _make_datalog(self, question: Question | None) -> tuple[Slice, Datalog]:
        base = self._base
        consistency = base.slicer.consistency(base.denials)
        cut = base.slicer.slice(question, base.denials) if question else consistency
        fed = (item.predicate for item in question.inputs) if question else ()
        goals = {consistency.goal, cut.goal, cut.input_clash}
        rules = consistency.rules | cut.rules
        return cut, Datalog(self._abox, rules, goals, {*base.populated, *fed})

    @cached_property
    def _abox(self) -> Abox:
        return Abox(self._base, self._symbols)
