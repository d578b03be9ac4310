"""The warnings about what is left undecided, and about the axioms that are not used in full."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from dlprograms.analysis.case_reasoning import CompletedProgram
from dlprograms.cases.undecided_goals import Limit, UndecidedGoal
from dlprograms.loading.linked_program import LinkedProgram
from dlprograms.ontology import model
from dlprograms.rewriting.normal_form import Reason
from dlprograms.rewriting.queries import query_axioms
from dlprograms.solving.clingo_terms import Symbols
from dlprograms.solving.knowledge_base import KnowledgeBase
from dlprograms.text.diagnostics import Diagnostic, Related, Severity
from dlprograms.text.source import Location, Span
from dlprograms.text.words import counted, listing

CODE = "ignored-axiom"
SUMMARY_CODE = "inexact"
MAX_ALIKE = 20
"""How many further axioms one warning names."""
REMEDIES = {
    Limit.NO_JAVA: "The OWL reasoner HermiT can decide that, but it needs Java. Install the "
    "extra `owl-dl`, or put Java on the PATH.",
    Limit.TURNED_OFF: "The OWL reasoner HermiT can decide that, but it is turned off. Set the "
    "option reasoner-timeout above 0.",
    Limit.TIMEOUT: "The OWL reasoner HermiT ran out of time. The option reasoner-timeout gives "
    "it more.",
    Limit.REFUSED: "The OWL reasoner HermiT could not decide that.",
    Limit.LINKS: "That depends on sameAs statements that an input or a repair may change. Assert "
    "them, and keep them with the option keep-predicates.",
    Limit.TOO_MANY: "There are too many combinations of facts to try. Options that restrict "
    "repairs, and rules that ask about fewer individuals, make them fewer.",
}


def gap_warnings(linked: LinkedProgram, completed: CompletedProgram) -> Iterator[Diagnostic]:
    """Yield, for each ontology, one sentence on what is open and one warning for each reason."""
    for at in sorted({*completed.gaps, *completed.doubts}):
        base = linked.program.bases[at]
        gaps = {gap.axiom: gap for gap in sorted(completed.gaps.get(at, ()), key=repr)}
        groups = defaultdict(list)
        for gap in gaps.values():
            groups[gap.reason].append(gap.axiom)
        warnings = [_warning(linked, base, reason, axioms) for reason, axioms in groups.items()]
        message = (
            f"Results may be incomplete: {counted(len(gaps), 'axiom')} cannot be used in full."
        )
        if doubts := completed.doubts.get(at):
            message = f"{message if gaps else ''} {_undecided(linked, base, doubts)}".lstrip()
        related = tuple(Related(one.location, "This is not used in full.") for one in warnings)
        yield Diagnostic(
            _home(linked, base, warnings), SUMMARY_CODE, message, Severity.WARNING, related
        )
        yield from warnings


def _home(linked: LinkedProgram, base: KnowledgeBase, warnings: Sequence[Diagnostic]) -> Location:
    """Return the place in the program that links the ontology with the ignored axioms."""
    places = [warning.location for warning in warnings]
    places += [Location(document.source, Span(0, 0)) for document in linked.documents[base]]
    return linked.origins.get(places[0].source.path) or places[0]


def _undecided(linked: LinkedProgram, base: KnowledgeBase, doubts: Sequence[UndecidedGoal]) -> str:
    symbols = Symbols(linked.program.individuals)
    occurrences = {o.question: o for o in linked.program.occurrences_of(base)}

    def subject(doubt: UndecidedGoal) -> str:
        if doubt.question is None:
            return "the DL-atoms" if doubt.covers_everything else "the ontology's consistency"
        if doubt.values is None:
            return f"the input on line {occurrences[doubt.question].location.line}"
        values = map(symbols.show_text, symbols.terms(doubt.values))
        return occurrences[doubt.question].instance(list(values))

    subjects = listing(list(dict.fromkeys(map(subject, doubts))), most=3)
    first = doubts[0]
    detail = f" {first.detail}" if first.limit is Limit.REFUSED else ""
    return f"Undecided: {subjects}. {REMEDIES[first.limit]}{detail}"


def _warning(
    linked: LinkedProgram, base: KnowledgeBase, reason: Reason, axioms: list[model.Axiom]
) -> Diagnostic:
    named = [_subject(linked, base, axiom) for axiom in axioms[: MAX_ALIKE + 1]]
    (subject, place), *others = sorted(named, key=lambda pair: (pair[1].source.path, pair[1].span))
    message = f"{subject} {reason.value}. Its consequences may be missed."
    if others:
        listed = f", of which {len(others)} are listed" if len(axioms) > len(named) else ""
        message += f" The same goes for {len(axioms) - 1:,} more{listed}."
    related = tuple(Related(place, subject.rstrip(",")) for subject, place in others)
    return Diagnostic(place, CODE, message, Severity.WARNING, related)


def _subject(
    linked: LinkedProgram, base: KnowledgeBase, axiom: model.Axiom
) -> tuple[str, Location]:
    """Return what to call an axiom, and where it stands. A query or assertion may have made it."""
    for occurrence in linked.program.occurrences.values():
        if axiom in query_axioms(occurrence.question.query):
            return "Answering this query", occurrence.location
    places = linked.locate(axiom)
    holders = (d for d in linked.documents[base] if axiom in d.content.axioms)
    if not places and (holder := next(holders, None)):
        places = [Location(holder.source, Span(0, 0))]
    if not places:
        assert isinstance(axiom, model.SubClassOf)
        assertion = next(found for found in base.assertions if found.predicate == axiom.sup)
        return f"The assertion {base.display.labelled.assertion(assertion)}", linked.locate(
            assertion
        )[0]
    if isinstance(axiom, model.OtherAxiom):
        return f"This axiom, {axiom.kind},", places[0]
    return f"The axiom `{base.display.labelled.axiom(axiom)}`", places[0]
