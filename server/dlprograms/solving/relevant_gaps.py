"""The axioms that are not used in full and could change a program's results."""

from collections.abc import Iterable, Iterator

from dlprograms.ontology import model
from dlprograms.rewriting.datalog import Kind, Predicate
from dlprograms.rewriting.modules import ModuleIndex
from dlprograms.rewriting.normal_form import UNNAMED_INDIVIDUAL, Gap, Reason, unnamed_neighbour
from dlprograms.rewriting.parts import Demand
from dlprograms.rewriting.queries import Question, plan
from dlprograms.solving.knowledge_base import KnowledgeBase
from dlprograms.solving.program import Occurrence, Program


def relevant_gaps(program: Program, base: KnowledgeBase) -> set[Gap]:
    """Return the gaps that lead to a query, and those that could hide a clash in this ABox."""
    return gaps_for(base, [o.question for o in program.occurrences_of(base)])


def gaps_for(base: KnowledgeBase, questions: Iterable[Question]) -> set[Gap]:
    """Return the gaps that lead to some questions, or that could hide a clash in this ABox."""
    needs = {base.rewriting: [(Demand(), base.rewriting.consistency_demand(base.denials))]}
    for question in questions:
        own = base.rewriting.demands(question, base.denials)
        needs.setdefault(base.rewriting.assuming(question), []).append(own)
    return {gap for tbox, pairs in needs.items() for gap in _relevant(base, tbox.index, pairs)}


def gaps_supposing(
    base: KnowledgeBase, index: ModuleIndex, supposed: frozenset[Predicate]
) -> set[Gap]:
    """Return the gaps that could hide a clash if some predicates were to hold of anybody."""
    clashing = base.rewriting.consistency_demand(base.denials)
    return _relevant(base, index, [(Demand(supposed=supposed), clashing)])


def can_affect(gaps: set[Gap], occurrence: Occurrence) -> bool:
    """Return whether one of some gaps can affect a DL-atom."""
    if not gaps:
        return False
    base, question = occurrence.base, occurrence.question
    index = base.rewriting.assuming(question).index
    needs = base.rewriting.demands(question, base.denials)
    return not all(gaps.isdisjoint(index.gaps(demand.goals)) for demand in needs)


def may_need_cases(program: Program, base: KnowledgeBase) -> bool:
    """Return whether a gap could affect a DL-atom once any assertions on names are added."""
    gaps = set[Gap]()
    for question in (o.question for o in program.occurrences_of(base)):
        index = base.rewriting.assuming(question).index
        asking, _ = base.rewriting.demands(question, base.denials)
        gaps.update(index.all_gaps if _can_clash(question) else index.gaps(asking.goals))
    is_general = any(gap.reason is not Reason.BLANK_NODES for gap in gaps)
    return is_general or bool(gaps and relevant_gaps(program, base))


def _can_clash(question: Question) -> bool:
    """Return whether a question can hold by a clash, which a negative assertion may bring about."""
    conditions = plan(question.query).conditions
    return bool(question.inputs) or not conditions or any(one.refuted for one in conditions)


def _relevant(
    base: KnowledgeBase, index: ModuleIndex, needs: list[tuple[Demand, Demand]]
) -> set[Gap]:
    """Return the gaps that matter. `needs` pairs each query's demand with that for clashes."""
    populated = set(base.populated).union(*(asking.supposed for asking, _ in needs))
    if any(gap.reason is Reason.BLANK_NODES for gap in index.all_gaps):
        populated.update(_blank_node_premises(base))
    if not any(_may_matter(gap, index, populated) for gap in index.all_gaps):
        return set()
    asked = {gap for asking, _ in needs for gap in index.gaps(asking.goals)}
    leading = set(filter(_matters_for_any_abox, asked))
    others = asked.union(*(index.gaps(clashing.goals) for _, clashing in needs)) - leading
    if any(gap.refuted for gap in others):
        refutable = index.refutable(p for p in populated if p.kind is Kind.DENIED)
        others = {gap for gap in others if not any(map(refutable.isdisjoint, gap.refuted))}
    if any(gap.premises for gap in others):
        possible = index.possible(populated)
        others = {gap for gap in others if possible.issuperset(gap.premises)}
    return leading | others


def _may_matter(gap: Gap, index: ModuleIndex, populated: set[Predicate]) -> bool:
    """Return False if a gap is plainly irrelevant.

    This quick test spares most ontologies with functional roles the search for modules.
    """
    return (
        gap.reason is not Reason.BLANK_NODES
        or UNNAMED_INDIVIDUAL in populated
        or index.mentions_unnamed_individuals
    )


def _matters_for_any_abox(gap: Gap) -> bool:
    """Return whether a gap leaves out support sets, whatever the ABox holds."""
    return bool(gap.affects) and not gap.refuted and gap.reason is not Reason.BLANK_NODES


def _blank_node_premises(base: KnowledgeBase) -> Iterator[Predicate]:
    for name, arguments, _ in (assertion for group in base.abox.values() for assertion in group):
        for at, value in enumerate(arguments):
            if model.is_unnamed(value):
                yield UNNAMED_INDIVIDUAL
                if len(arguments) == 2 and isinstance(name, str):
                    yield unnamed_neighbour(model.Role(name, inverted=at == 0))
