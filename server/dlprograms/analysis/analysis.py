"""Everything that is known about one version of a program. Each part is worked out on demand."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import count
from pathlib import Path
from typing import NamedTuple

from dlprograms.analysis.checks import CHECKS
from dlprograms.analysis.explanations import explain
from dlprograms.analysis.files import Versions
from dlprograms.analysis.gaps import gap_warnings, relevant_gaps
from dlprograms.analysis.linking import Linked
from dlprograms.analysis.lookalikes import lookalike_warnings
from dlprograms.analysis.supports import Families, Listing, SupportFamily
from dlprograms.ontology.model import Assertion
from dlprograms.repair.verdict import Verdict
from dlprograms.rewriting.normal_form import Gap
from dlprograms.solving.answer_sets import answer_sets
from dlprograms.solving.conflicts import Conflict
from dlprograms.solving.dependencies import Dependencies
from dlprograms.solving.encoding import Encoding
from dlprograms.solving.program import KnowledgeBase, Occurrence, Program
from dlprograms.solving.safety import refusals
from dlprograms.syntax.tree import Statement
from dlprograms.text.diagnostics import Diagnostic, Severity
from dlprograms.text.edits import FileChange


class Request(NamedTuple):
    """A program's file, and the ontology to use if it names none."""

    path: Path
    ontology: Path | None = None


class Verdicts:
    """The last verdict on each program. An edit that leaves the encoding alone keeps it."""

    def __init__(self) -> None:
        self.computed = 0
        self.last: dict[Request, Verdict] = {}

    def of(self, request: Request, encoding: Encoding) -> Verdict:
        known = self.last.pop(request, None)
        if known is None or known.encoding.content != encoding.content:
            known = Verdict(encoding)
            self.computed += 1
        self.last[request] = known
        return known


@dataclass(frozen=True)
class Finding:
    """A diagnostic and, if it reports one, its conflict."""

    diagnostic: Diagnostic
    conflict: Conflict | None = None


class Analysis:
    def __init__(
        self,
        request: Request,
        linked: Linked,
        versions: Versions,
        families: Families,
        verdicts: Verdicts,
    ) -> None:
        self.request, self.linked, self.versions = request, linked, versions
        self.families, self._verdicts = families, verdicts
        self._answer_sets: list[tuple[str, ...]] = []

    @cached_property
    def plain_problems(self) -> list[Diagnostic]:
        """The diagnostics that need no reasoning of any kind."""
        linked = self.linked
        found = [broken.diagnostic for broken in linked.text.broken]
        found += [*linked.problems, *(d for group in self._refusals.values() for d in group)]
        found += [diagnostic for check in CHECKS for diagnostic in check(linked)]
        return sorted(found, key=self.reading_order)

    @cached_property
    def problems(self) -> list[Diagnostic]:
        """The diagnostics that need no solving."""
        found = list(self.plain_problems)
        for base, gaps in self._gaps.items():
            found += gap_warnings(self.linked, base, gaps)
        found += self._lookalikes
        return sorted(found, key=self.reading_order)

    @property
    def has_errors(self) -> bool:
        return any(problem.is_error for problem in self.plain_problems)

    @property
    def is_exact(self) -> bool:
        """Whether all of the program and ontology that matters is taken into account."""
        return not (
            self.has_errors or self._lacks_imports or self._lookalikes or any(self._gaps.values())
        )

    @property
    def consistent(self) -> bool | None:
        """None if errors leave it open."""
        return None if self.has_errors or self.verdict is None else self.verdict.consistent

    @cached_property
    def encoding(self) -> Encoding | None:
        """Of as much of the program as no error can affect."""
        return Encoding(program) if (program := self._sound_part) else None

    @cached_property
    def verdict(self) -> Verdict | None:
        return self._verdicts.of(self.request, self.encoding) if self.encoding else None

    @cached_property
    def findings(self) -> list[Finding]:
        """Every diagnostic, in the order of reading."""
        found = [Finding(problem) for problem in self.problems]
        if (verdict := self.verdict) and (encoding := self.encoding):
            message = "Some arithmetic here is undefined, such as a+1 or 1/0. It is skipped."
            for statement in (encoding.program.statements[at] for at in verdict.undefined):
                warning = Diagnostic(statement.locate(), "undefined", message, Severity.WARNING)
                found.append(Finding(warning))
            for conflict in verdict.conflicts:
                outlook = self._outlook(verdict, conflict)
                found.append(Finding(explain(self.linked, encoding, conflict, outlook), conflict))
        return sorted(found, key=lambda finding: self.reading_order(finding.diagnostic))

    def occurrences(self) -> list[Occurrence]:
        """The DL-atoms, in the order of reading."""
        order = {statement: at for at, statement in enumerate(self.linked.program.statements)}
        found = self.linked.program.occurrences.values()
        return sorted(found, key=lambda occurrence: (order[occurrence.statement], occurrence.span))

    def family(
        self, occurrence: Occurrence, listing: Listing | None = None, effort: int | None = None
    ) -> SupportFamily:
        """`effort` is how many sets to work for, if fewer than may be listed."""
        cut, gaps = occurrence.slice, self._gaps.get(occurrence.base, set())
        is_whole = self._is_ontology_whole and not self._lacks_imports
        is_exact = is_whole and gaps.isdisjoint(cut.gaps | cut.clash_gaps)
        listing = listing or Listing()
        return self.families.described(self.linked, occurrence, listing, is_exact, effort)

    def answer_sets(self) -> Iterator[tuple[str, ...]]:
        """From the first each time, though each is searched for only once."""
        for number in count():
            if number == len(self._answer_sets):
                if (found := next(self._search_for_answer_sets, None)) is None:
                    return
                self._answer_sets.append(found)
            yield self._answer_sets[number]

    @cached_property
    def _search_for_answer_sets(self) -> Iterator[tuple[str, ...]]:
        return answer_sets(self.encoding or Encoding(self.linked.program))

    def deletion(self, assertions: Collection[Assertion]) -> tuple[FileChange, ...]:
        """The edits that delete the assertions wherever they stand. Raises EditError."""
        changes = (document.delete(assertions) for document in self.linked.all_documents)
        return tuple(change for change in changes if change.edits)

    def _outlook(self, verdict: Verdict, conflict: Conflict) -> str:
        if self.has_errors:
            return "Its fixes are offered once the other errors are mended."
        if verdict.is_repairable:
            return ""
        if verdict.search.can_end(conflict):
            return "No deletion of assertions repairs the program: another conflict would remain."
        return "No deletion of assertions can repair this."

    @cached_property
    def _sound_part(self) -> Program | None:
        """The program, less the rules with errors and all that could depend on them."""
        program = self.linked.program
        if not self.has_errors:
            return program
        faulty = self.linked.faulty | self._refusals.keys()
        texts = [broken.rule_text for broken in self.linked.text.broken]
        texts += [s.text if not s.text.startswith("#const") else None for s in faulty]
        if not self._is_ontology_whole or None in texts:
            return None
        rest = program.restricted_to(s for s in program.statements if s not in faulty)
        heads = (name for text in texts for name in _possible_heads(text or ""))
        return rest.restricted_to(Dependencies(rest).unaffected_by(heads))

    @property
    def _is_ontology_whole(self) -> bool:
        broken = self.linked.text.broken
        return self.linked.has_ontology and all(part.rule_text is not None for part in broken)

    @property
    def _lacks_imports(self) -> bool:
        return any(problem.code == "import" for problem in self.linked.problems)

    @cached_property
    def _gaps(self) -> dict[KnowledgeBase, set[Gap]]:
        program = self.linked.program
        return {base: relevant_gaps(program, base) for base in program.bases}

    @cached_property
    def _lookalikes(self) -> list[Diagnostic]:
        bases = self.linked.program.bases
        return [warning for base in bases for warning in lookalike_warnings(self.linked, base)]

    @cached_property
    def _refusals(self) -> dict[Statement, list[Diagnostic]]:
        return refusals(self.linked.program)

    def reading_order(self, diagnostic: Diagnostic) -> tuple[int, int]:
        location = diagnostic.location
        return list(self.versions).index(location.source.path), location.span.start


def _possible_heads(text: str) -> Iterator[str]:
    """Any word before the `:-` could be a head. If there are several `:-`, any word at all."""
    head, *bodies = re.split(r":-|←", text)
    for word in re.findall(r"[^\W\d][\w']*", head if len(bodies) == 1 else text):
        yield from (word, f"-{word}")
