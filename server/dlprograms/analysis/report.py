"""All that a front end shows about a program, step by step as it becomes known."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Literal

from dlprograms.analysis.advice import advice
from dlprograms.analysis.analysis import Analysis, Finding
from dlprograms.analysis.checks import undefined
from dlprograms.analysis.explanations import unexplained
from dlprograms.solving.conflicts import is_least
from dlprograms.text.diagnostics import Diagnostic, Related, Severity
from dlprograms.text.stages import ADVISING, stage
from dlprograms.text.words import counted

State = Literal["checking", "consistent", "inconsistent", "errors"]


@dataclass(frozen=True)
class Outcome:
    """What is known at one step of a check. Reading it runs nothing, so any thread may."""

    findings: tuple[Finding, ...] = ()
    if_stopped: tuple[Finding, ...] = ()
    """The same, worded for a check that gets no further."""
    state: State = "checking"
    summary: str = "checking"
    """A few words on the state, such as "3 conflicts"."""
    is_exact: bool = False

    @classmethod
    def of(cls, problems: Iterable[Diagnostic]) -> "Outcome":
        findings = tuple(map(Finding, problems))
        return cls(findings, findings)

    @property
    def consistent(self) -> bool | None:
        return {"consistent": True, "inconsistent": False}.get(self.state)


def outcomes(analysis: Analysis) -> Iterator[Outcome]:
    """Yield what is known after each step. The last outcome is the whole result.

    The verdict comes before its conflicts, and they come before their fixes and any advice.
    """
    warnings = list(undefined.check(analysis.linked))

    def ordered(problems: Iterable[Diagnostic], *others: Finding) -> tuple[Finding, ...]:
        found = [*map(Finding, problems), *others, *map(Finding, warnings)]
        return tuple(sorted(found, key=lambda one: analysis.reading_order(one.diagnostic)))

    yield Outcome(found := ordered(analysis.plain_problems), found)
    yield Outcome(found := ordered(analysis.early_problems), found)
    yield Outcome(found := ordered(analysis.problems), found)
    problems, verdict = analysis.solving_problems, analysis.verdict
    if verdict and not verdict.consistent:
        pending = unexplained(analysis.linked, "The cause is being looked for.")
        stopped = unexplained(
            analysis.linked, "Its explanation ran out of its budget, or was cancelled."
        )
        yield Outcome(
            ordered([*problems, pending]),
            ordered([*problems, stopped]),
            *_state(analysis, is_explained=False),
        )
        conflicts = analysis.conflicts
        unfixed = (one.adding("The search for its fixes was stopped.") for one in conflicts)
        yield Outcome(ordered(problems, *conflicts), ordered(problems, *unfixed), *_state(analysis))
    yield Outcome(found := ordered((), *analysis.findings), found, *_state(analysis))
    with stage(ADVISING):
        warnings += advice(analysis)
    is_exact = analysis.is_exact and all(map(is_least, verdict.conflicts if verdict else ()))
    yield Outcome(found := ordered((), *analysis.findings), found, *_state(analysis), is_exact)


def report(analysis: Analysis) -> list[Finding]:
    """The findings, and the warnings about what is valid and probably not meant."""
    *_, last = outcomes(analysis)
    return list(last.findings)


def marks(analysis: Analysis, findings: Iterable[Finding]) -> Iterator[Finding]:
    """For an editor: each conflict again, on the assertions behind it in the ontology files."""
    for finding in findings:
        conflict = finding.diagnostic
        for related in conflict.related if finding.conflict else ():
            if related.location.source.path in analysis.linked.origins:
                place = f"{conflict.location.source.path.name}, line {conflict.location.line}"
                message = f"This assertion is behind a conflict in {place}."
                back = (Related(conflict.location, conflict.message),)
                mark = Diagnostic(
                    related.location, "behind-conflict", message, Severity.WARNING, back
                )
                yield Finding(mark, finding.conflict)


def _state(analysis: Analysis, is_explained: bool = True) -> tuple[State, str]:
    """With a few words on it, such as "3 conflicts"."""
    if analysis.consistent is None or analysis.verdict is None:
        return "errors", counted(sum(problem.is_error for problem in analysis.problems), "error")
    doubt = "" if analysis.is_exact else ", as far as the ontology could be used"
    if analysis.consistent:
        return "consistent", f"consistent{doubt}"
    if not is_explained:
        return "inconsistent", f"no answer set{doubt}"
    conflicts = analysis.verdict.conflicts
    number = sum(1 + (0 if isinstance(found.more, bool) else found.more) for found in conflicts)
    at_least = "at least " if any(found.more is True for found in conflicts) else ""
    fewer = "" if all(map(is_least, conflicts)) else " in the best candidate found"
    return "inconsistent", f"{at_least}{counted(number, 'conflict')}{fewer}{doubt}"
