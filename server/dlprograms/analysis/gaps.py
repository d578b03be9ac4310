"""The axioms that are not used in full and could change this program's results."""

from collections.abc import Iterator

from dlprograms.analysis.linking import Linked
from dlprograms.ontology import model
from dlprograms.rewriting.datalog import Kind, Predicate
from dlprograms.rewriting.modules import ModuleIndex
from dlprograms.rewriting.normal_form import UNNAMED_INDIVIDUAL, Gap, Reason, unnamed_neighbour
from dlprograms.rewriting.parts import Demand
from dlprograms.rewriting.queries import DenialQuery, plan
from dlprograms.solving.program import KnowledgeBase, Occurrence, Program
from dlprograms.text.diagnostics import Diagnostic, Related, Severity
from dlprograms.text.source import Location, Span
from dlprograms.text.words import counted

CODE = "ignored-axiom"
MAX_WARNINGS = 50


def relevant_gaps(program: Program, base: KnowledgeBase) -> set[Gap]:
    """The gaps that lead to a query, and those that could hide a clash given these facts."""
    needs = {base.rewriting: [(Demand(), base.rewriting.consistency_demand(base.denials))]}
    for question in (o.question for o in program.occurrences.values() if o.base is base):
        own = base.rewriting.demands(question, base.denials)
        needs.setdefault(base.rewriting.assuming(question), []).append(own)
    return {gap for tbox, pairs in needs.items() for gap in _relevant(base, tbox.index, pairs)}


def touches(gaps: set[Gap], occurrence: Occurrence) -> bool:
    """Whether one of some gaps can affect a DL-atom."""
    if not gaps:
        return False
    base, question = occurrence.base, occurrence.question
    index = base.rewriting.assuming(question).index
    needs = base.rewriting.demands(question, base.denials)
    return not all(gaps.isdisjoint(index.gaps(demand.goals)) for demand in needs)


def _relevant(
    base: KnowledgeBase, index: ModuleIndex, needs: list[tuple[Demand, Demand]]
) -> set[Gap]:
    """`needs` has what each question needs to know of its query, and of clashes."""
    populated = set(base.populated).union(*(asking.supposed for asking, _ in needs))
    if any(gap.reason is Reason.BLANK_NODES for gap in index.all_gaps):
        populated.update(_blank_node_premises(base))
    if not any(_may_matter(gap, index, populated) for gap in index.all_gaps):
        return set()
    asked = {gap for asking, _ in needs for gap in index.gaps(asking.goals)}
    leading = set(filter(_is_of_the_tbox, asked))
    others = asked.union(*(index.gaps(clashing.goals) for _, clashing in needs)) - leading
    if any(gap.refuted for gap in others):
        refutable = index.refutable(p for p in populated if p.kind is Kind.DENIED)
        others = {gap for gap in others if not any(map(refutable.isdisjoint, gap.refuted))}
    if any(gap.premises for gap in others):
        possible = index.possible(populated)
        others = {gap for gap in others if possible.issuperset(gap.premises)}
    return leading | others


def _may_matter(gap: Gap, index: ModuleIndex, populated: set[Predicate]) -> bool:
    """A quick test, which spares most ontologies with functional roles the search for modules."""
    return (
        gap.reason is not Reason.BLANK_NODES
        or UNNAMED_INDIVIDUAL in populated
        or index.mentions_unnamed_individuals
    )


def _is_of_the_tbox(gap: Gap) -> bool:
    """Whether it leaves out support sets, whatever the ABox holds."""
    return bool(gap.affects) and not gap.refuted and gap.reason is not Reason.BLANK_NODES


def _blank_node_premises(base: KnowledgeBase) -> Iterator[Predicate]:
    for name, arguments, _ in (assertion for group in base.abox.values() for assertion in group):
        for at, value in enumerate(arguments):
            if model.is_unnamed(value):
                yield UNNAMED_INDIVIDUAL
                if len(arguments) == 2 and isinstance(name, str):
                    yield unnamed_neighbour(model.Role(name, inverted=at == 0))


def gap_warnings(linked: Linked, base: KnowledgeBase, gaps: set[Gap]) -> Iterator[Diagnostic]:
    """One at each axiom and, for each ontology file with some, one in the program."""
    by_axiom = {gap.axiom: gap for gap in sorted(gaps, key=repr)}
    warnings = [_warning(linked, base, gap) for gap in list(by_axiom.values())[:MAX_WARNINGS]]
    yield from warnings
    unlisted = len(by_axiom) - len(warnings)
    for path, origin in linked.origins.items():
        if own := [w for w in warnings if w.location.source.path == path]:
            message = (
                f"Results may be incomplete: {counted(len(own), 'axiom')} of {path.name} "
                f"cannot be used in full{f', nor can {unlisted:,} more' if unlisted else ''}."
            )
            related = tuple(Related(warning.location, warning.message) for warning in own)
            yield Diagnostic(origin, "inexact", message, Severity.WARNING, related)


def _warning(linked: Linked, base: KnowledgeBase, gap: Gap) -> Diagnostic:
    subject, places = _subject(linked, base, gap.axiom)
    message = f"{subject} {gap.reason.value}. Its consequences may be missed."
    return Diagnostic(places[0], CODE, message, Severity.WARNING)


def _subject(linked: Linked, base: KnowledgeBase, axiom: model.Axiom) -> tuple[str, list[Location]]:
    """What to call an axiom, and where it stands. A query or assertion may have made it."""
    for occurrence in linked.program.occurrences.values():
        query = occurrence.question.query
        if axiom in (query.axioms if isinstance(query, DenialQuery) else plan(query).definitions):
            return "Answering this query", [occurrence.location]
    places = linked.locate(axiom)
    holders = (d for d in linked.documents[base] if axiom in d.content.axioms)
    if not places and (holder := next(holders, None)):
        places = [Location(holder.source, Span(0, 0))]
    if not places:
        assert isinstance(axiom, model.SubClassOf)
        assertion = next(
            a for group in base.abox.values() for a in group if a.predicate == axiom.sup
        )
        return f"The assertion {base.display.assertion(assertion)}", linked.locate(assertion)
    if isinstance(axiom, model.OtherAxiom):
        return f"This axiom, {axiom.kind},", places
    return f"The axiom `{base.display.axiom(axiom)}`", places
