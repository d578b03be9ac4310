"""The half of a hover that needs solving, as Markdown: what holds now, and what is lacking."""

from collections.abc import Iterator
from functools import partial

from dlprograms.analysis.analysis import Analysis
from dlprograms.ide.fixes.never_delete import assertions_at
from dlprograms.ide.hovers.support_families import linked_code
from dlprograms.ontology.model import Assertion
from dlprograms.questions.why import lack_in_words, why_not
from dlprograms.repair.abduction.in_programs import explain_false_instances
from dlprograms.repair.tolerant.program_atoms import DeletionStatus
from dlprograms.solving.explaining.dl_atom_answers import answers_under
from dlprograms.solving.explaining.ground_supports import InputAtom, Support
from dlprograms.solving.program import Occurrence
from dlprograms.text.errors import LimitError
from dlprograms.text.markdown import allows_emphasis, code, prose
from dlprograms.text.source import Location
from dlprograms.text.words import listing

MAX_ANSWERS = 4
MAX_GROUND_SETS = 3
MAX_LACKS = 5
_REASONS = {
    DeletionStatus.NEVER: ": no minimal repair deletes it",
    DeletionStatus.SOMETIMES: ": some minimal repairs delete it, and others keep it",
    DeletionStatus.ALWAYS: "",
}


def holding_now(analysis: Analysis, occurrence: Occurrence) -> str:
    """Return the ground supports of a DL-atom that hold, and what would make it hold."""
    return "\n\n".join([*_now(analysis, occurrence), *_lacking(analysis, occurrence)])


def repair_status_at(analysis: Analysis, selection: Location) -> str | None:
    """Return what the minimal repairs do with an assertion that is behind a conflict."""
    statuses, remark = _statuses(analysis, assertions_at(analysis, selection))
    sentences = (
        f"{code(analysis.linked.show(assertion))} is **{status.value}**{_REASONS[status]}."
        for assertion, status in statuses.items()
    )
    return "\n\n".join([*sentences, *remark]) or None


def _now(analysis: Analysis, occurrence: Occurrence) -> Iterator[str]:
    verdict, encoding = analysis.verdict, analysis.encoding
    if analysis.has_errors or verdict is None or encoding is None:
        yield "What holds now is shown once the errors are mended."
        return
    if (interpretation := verdict.interpretation) is None:
        yield "Everything holds now, because the ontology contradicts itself."
        return
    encoded = analysis.encoded(occurrence)
    by_cases = partial(analysis.case_reasoner.supports, occurrence)
    answers = answers_under(
        encoding, interpretation, encoded, by_cases, MAX_ANSWERS, MAX_GROUND_SETS
    )
    where = ", in the first answer set" if occurrence.question.inputs and verdict.consistent else ""
    if not answers.total:
        yield f"**No support holds now**{where}."
        return
    names = [code(",".join(map(encoding.symbols.show_text, row))) for row, _ in answers.first]
    more = [f"{answers.total - len(names):,} more"] if answers.total > len(names) else []
    subjects = f" for {listing([*names, *more])}" if occurrence.arguments else ""
    yield f"**Supports that hold now**{subjects}{where}:"
    facts = (fact for _, supports in answers.first for found in supports.sets for fact in found)
    statuses, remark = _statuses(analysis, [f for f in facts if not isinstance(f, InputAtom)])
    lines = []
    for name, (row, supports) in zip(names, answers.first, strict=True):
        subject = f"{name}: " if answers.total > 1 else ""
        before = "".join(map(encoding.symbols.show_text, row))
        texts = (_support(analysis, occurrence, one, statuses, before) for one in supports.sets)
        lines += [f"- {subject}{text}" for text in texts]
        lines += [] if supports.whole else [f"- {subject}and perhaps more"]
    yield "\n".join(lines)
    yield from remark


def _lacking(analysis: Analysis, occurrence: Occurrence) -> Iterator[str]:
    verdict, encoding = analysis.verdict, analysis.encoding
    if analysis.has_errors or not (
        verdict and encoding and (interpretation := verdict.interpretation)
    ):
        return
    encoded = analysis.encoded(occurrence)
    for row, abox, abduction in explain_false_instances(
        encoding, interpretation, verdict.conflicts, encoded
    ):
        found = why_not(analysis, occurrence, abox, abduction, 0)
        instance = code(occurrence.instance(list(map(encoding.symbols.show_text, row))))
        if not found.rules:
            continue
        lines = [f"- {code(lack_in_words(rule))}" for rule in found.rules[:MAX_LACKS]]
        is_all = found.exact and len(found.rules) <= MAX_LACKS
        yield f"{instance} **would hold with**{'' if is_all else ', among others'}:"
        yield "\n".join(lines)


def _statuses(
    analysis: Analysis, assertions: list[Assertion]
) -> tuple[dict[Assertion, DeletionStatus], list[str]]:
    """Return what the repairs do with some assertions, or a remark if that is too hard."""
    try:
        verdict = analysis.verdict
        return verdict.deletion_statuses(assertions) if verdict and assertions else {}, []
    except LimitError as error:
        return {}, [
            f"*Which assertions are safe from repairs is not worked out. {prose(str(error))}*"
        ]


def _support(
    analysis: Analysis,
    occurrence: Occurrence,
    support: Support,
    statuses: dict[Assertion, DeletionStatus],
    before: str,
) -> str:
    """Return a support's facts as links. `before` is the user's text earlier in the line."""
    linked = analysis.linked
    texts = (fact.text if isinstance(fact, InputAtom) else linked.show(fact) for fact in support)
    star = "*" * all(map(allows_emphasis, (before, *texts)))
    marks = {fact: f" {star}({status.value}){star}" for fact, status in statuses.items()}
    facts = (
        linked_code(fact.text, [occurrence.input_location(fact.item)])
        if isinstance(fact, InputAtom)
        else linked_code(linked.show(fact), linked.locate(fact)) + marks.get(fact, "")
        for fact in support
    )
    return ", ".join(facts) or "by the TBox alone"
