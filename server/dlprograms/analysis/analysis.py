"""Everything that is known about one version of a program. Each part is worked out on demand."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import count

from dlprograms.analysis.caches import Caches
from dlprograms.analysis.case_reasoning import CaseReasoner, CompletedProgram
from dlprograms.analysis.diagnostics import CHECKS
from dlprograms.analysis.diagnostics.conflict_messages import explain
from dlprograms.analysis.diagnostics.lookalike_literals import lookalike_warnings
from dlprograms.analysis.diagnostics.no_repair_reasons import no_repair_reason
from dlprograms.analysis.diagnostics.opaque_values import OpaqueValues, opaque_values
from dlprograms.analysis.diagnostics.undecided import gap_warnings
from dlprograms.analysis.diagnostics.undefined_arithmetic import undefined_warnings
from dlprograms.analysis.families.listing import (
    COMMAND_BUDGET,
    Listing,
    ListingBudget,
    SupportFamily,
)
from dlprograms.analysis.reached_values import ReachedValues
from dlprograms.analysis.repair_options import ResolvedOptions
from dlprograms.analysis.solutions import Solutions
from dlprograms.loading.file_cache import Reading, Versions
from dlprograms.loading.includes import ProgramText
from dlprograms.loading.linking import FOR_SOLVING, LinkedProgram, Request, link
from dlprograms.repair.policy import RepairPolicy
from dlprograms.repair.verdict import Verdict
from dlprograms.rewriting.normal_form import Gap
from dlprograms.solving.answer_sets import answer_sets
from dlprograms.solving.dependencies import Dependencies
from dlprograms.solving.encoding import Encoding
from dlprograms.solving.explaining.conflicts import Clash, Conflict, clashes
from dlprograms.solving.influence import Influence
from dlprograms.solving.knowledge_base import KnowledgeBase
from dlprograms.solving.program import Occurrence, Program
from dlprograms.solving.relevant_gaps import can_affect, relevant_gaps
from dlprograms.solving.safety import grounding_errors
from dlprograms.syntax.parser import parse
from dlprograms.syntax.tree import Statement
from dlprograms.text.diagnostics import Diagnostic
from dlprograms.text.source import QUESTION, Source
from dlprograms.text.stages import EXPLAINING, LISTING, REASONING, stage

_UNFINISHED = (
    "Reasoning by cases was not finished, so there may be other and smaller contradictions."
)


@dataclass(frozen=True)
class Finding:
    """A diagnostic and, if it reports one, its conflict."""

    diagnostic: Diagnostic
    conflict: Conflict | None = None

    def adding(self, sentence: str) -> "Finding":
        """Return it with a longer message."""
        message = f"{self.diagnostic.message} {sentence}".rstrip()
        return replace(self, diagnostic=replace(self.diagnostic, message=message))


class Analysis:
    def __init__(
        self, request: Request, linked: LinkedProgram, versions: Versions, caches: Caches
    ) -> None:
        self.request, self.linked, self.versions = request, linked, versions
        self.families, self._caches = caches.families, caches
        self._answer_sets: list[tuple[str, ...]] = []

    @cached_property
    def static_problems(self) -> list[Diagnostic]:
        """The diagnostics that need no reasoning of any kind."""
        linked = self.linked
        found = [broken.diagnostic for broken in linked.text.broken]
        found += [*linked.problems, *(d for group in self._refusals.values() for d in group)]
        found += self._repair_options.problems
        found += [diagnostic for check in CHECKS for diagnostic in check(linked)]
        return sorted(found, key=self.reading_order)

    @cached_property
    def problems(self) -> list[Diagnostic]:
        """The diagnostics that need no solving."""
        return self.problems_in(self.case_reasoner.for_current_abox())

    def problems_in(self, completed: CompletedProgram) -> list[Diagnostic]:
        found = [*self.file_problems, *gap_warnings(self.linked, completed)]
        return sorted(found, key=self.reading_order)

    @property
    def file_problems(self) -> list[Diagnostic]:
        """The diagnostics that need no reasoning by cases."""
        unknown = (warning for found in self._opaque for warning in found.warnings)
        return sorted([*self.static_problems, *self._lookalikes, *unknown], key=self.reading_order)

    @property
    def has_errors(self) -> bool:
        return any(problem.is_error for problem in self.static_problems)

    @property
    def is_read_in_full(self) -> bool:
        """Whether the files have no errors, lack no import, and have no values in doubt."""
        return not (self.has_errors or self._lacks_imports or self._lookalikes or self._opaque)

    @property
    def is_exact(self) -> bool:
        """Whether all of the program and ontology that matters is taken into account."""
        return self.is_read_in_full and self.case_reasoner.for_current_abox().is_exact

    @property
    def is_verdict_exact(self) -> bool:
        return self.is_contradiction_proven if self.consistent is False else self.is_exact

    @property
    def is_contradiction_proven(self) -> bool:
        """For a program found inconsistent: whether nothing that was left out could undo that."""
        if self.is_exact or self._lookalikes or self.linked.is_guessed:
            return self.is_exact
        case_reasoner = self.case_reasoner
        if self._lacks_imports or self._opaque:
            is_helped = any(Influence.HELPS in one for one in case_reasoner.influences.values())
            is_helped |= any(found.can_mislead for found in self._opaque)
            return not is_helped or any(clashes(self._solutions.deciding.encoding))
        return case_reasoner.can_only_harm(case_reasoner.for_current_abox())

    @property
    def consistent(self) -> bool | None:
        """None if errors leave it open."""
        return None if self.has_errors else self.is_error_free_part_consistent

    @property
    def is_error_free_part_consistent(self) -> bool | None:
        """Whether the rules that no error affects have an answer set. None if that is not known."""
        return self._solutions.deciding.verdict.consistent if self._error_free_part else None

    @cached_property
    def case_reasoner(self) -> CaseReasoner:
        program = self._error_free_part or replace(self.linked.program.restricted_to(()), bases=())
        return CaseReasoner(program, self.linked.options.reasoner_seconds, self._caches.cases)

    def draft(self) -> "Analysis":
        """Return the same analysis without HermiT, whose results come sooner."""
        draft = Analysis(self.request, self.linked, self.versions, self._caches)
        draft.case_reasoner, draft.static_problems = (
            self.case_reasoner.without_hermit,
            self.static_problems,
        )
        return draft

    @property
    def encoding(self) -> Encoding | None:
        """The encoding of the rules that no error affects."""
        return self._solutions.explaining.encoding if self._error_free_part else None

    @property
    def verdict(self) -> Verdict | None:
        return self._solutions.explaining.verdict if self._error_free_part else None

    @property
    def completed(self) -> CompletedProgram:
        """The one behind the verdict's conflicts and fixes."""
        return (
            self._solutions.explaining.completed
            if self._error_free_part
            else self.case_reasoner.for_current_abox()
        )

    def encoded(self, occurrence: Occurrence) -> Occurrence:
        """Return a DL-atom as the encoding has it."""
        program = self._solutions.explaining.encoding.program
        return program.occurrences[occurrence.statement, occurrence.span]

    @cached_property
    def _solutions(self) -> Solutions:
        solve = partial(self._caches.verdicts.of, self.request)
        return Solutions(self.case_reasoner, self.policy, solve)

    @property
    def policy(self) -> RepairPolicy:
        return self._repair_options.policy

    @cached_property
    def solving_problems(self) -> list[Diagnostic]:
        """The diagnostics that are known with the verdict, but for its conflicts."""
        concerns_fixes = (
            self.completed.has_undecided_atom and self.case_reasoner.for_current_abox().is_exact
        )
        found = list(self.problems_in(self.completed) if concerns_fixes else self.problems)
        if (verdict := self.verdict) and (encoding := self.encoding):
            found += undefined_warnings(encoding.program, verdict.encoding.undefined)
        return found

    @cached_property
    def conflicts(self) -> list[Finding]:
        """The conflicts, explained, with nothing said about their repair."""
        if not ((verdict := self.verdict) and (encoding := self.encoding)):
            return []
        with stage(EXPLAINING):
            return [Finding(explain(self.linked, encoding, c), c) for c in verdict.conflicts]

    @cached_property
    def findings(self) -> list[Finding]:
        """Every diagnostic, in the order of reading."""
        found = [Finding(problem) for problem in self.solving_problems]
        for finding in self.conflicts:
            assert self.verdict
            conflict = finding.conflict
            assert conflict
            if isinstance(conflict, Clash) and self.completed.has_undecided_clash:
                finding = finding.adding(_UNFINISHED)
            is_horn = not self.case_reasoner.is_beyond_horn
            sentence = no_repair_reason(self.verdict, conflict, self.has_errors, is_horn)
            found.append(finding.adding(sentence))
        return sorted(found, key=lambda finding: self.reading_order(finding.diagnostic))

    def occurrences(self) -> list[Occurrence]:
        """The DL-atoms, in the order of reading."""
        order = {statement: at for at, statement in enumerate(self.linked.program.statements)}
        found = self.linked.program.occurrences.values()
        return sorted(found, key=lambda occurrence: (order[occurrence.statement], occurrence.span))

    def has_gap(self, occurrence: Occurrence) -> bool:
        """Return whether a DL-atom may have support sets that need reasoning by cases."""
        return can_affect(self._tbox_gaps[occurrence.base], occurrence)

    def family(
        self,
        occurrence: Occurrence,
        listing: Listing | None = None,
        budget: ListingBudget = COMMAND_BUDGET,
    ) -> SupportFamily:
        is_whole = self._is_ontology_whole and not self._lacks_imports
        is_exact = is_whole and not self.has_gap(occurrence)
        listing = listing or Listing()
        with stage(LISTING):
            return self.families.described(self.linked, occurrence, listing, is_exact, budget)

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
        return answer_sets(Encoding(self.case_reasoner.for_current_abox().program))

    def asking(self, rules: str) -> "Analysis":
        """Other rules over the same ontology, with the same names and options.

        Raises ValueError if it is not clear which ontology that is.
        """
        linked, own = self.linked, self._caches
        caches = Caches(own.files, own.rewritings, own.families, own.cases)
        parsed = parse(Source(self.request.path.with_name(QUESTION), rules), None)
        text = ProgramText(
            linked.text.files,
            [s for s in linked.text.statements if not isinstance(s.node, FOR_SOLVING)],
            [broken for broken in linked.text.broken if broken.rule_text is None],
        )
        text.statements += parsed.statements
        text.broken += parsed.broken
        reading = Reading(caches.files, self.versions.program)
        reading.versions |= {**self.versions, parsed.source.path: parsed.source}
        # With dlvhex's atoms alone, the program's ontology is the one that they name.
        ontology = self.request.ontology or next(iter(linked.origins), None)
        is_external = not linked.documents[linked.program.bases[0]]
        named = {frozenset(documents) for documents in linked.documents.values() if documents}
        if is_external and len(named) > 1 and not self.request.ontology:
            raise ValueError(
                "This program's atoms name several ontologies. Choose one with --ontology."
            )
        request = self.request._replace(ontology=ontology) if is_external else self.request
        return Analysis(
            request, link(reading, request, text, caches.rewritings), reading.versions, caches
        )

    @cached_property
    def _error_free_part(self) -> Program | None:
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
    def _repair_options(self) -> ResolvedOptions:
        return ResolvedOptions(self.linked)

    @cached_property
    def _tbox_gaps(self) -> dict[KnowledgeBase, set[Gap]]:
        """Those that are known without reasoning about the data."""
        program = self.linked.program
        with stage(REASONING):
            return {base: relevant_gaps(program, base) for base in program.bases}

    @cached_property
    def _lookalikes(self) -> list[Diagnostic]:
        return list(lookalike_warnings(self._reached_values))

    @cached_property
    def _opaque(self) -> list[OpaqueValues]:
        return list(filter(None, map(opaque_values, self._reached_values)))

    @cached_property
    def _reached_values(self) -> list[ReachedValues]:
        def has_gaps(base: KnowledgeBase) -> bool:
            return bool(self._tbox_gaps[base])

        linked = self.linked
        return [ReachedValues(linked, b, partial(has_gaps, b)) for b in linked.program.bases]

    @cached_property
    def _refusals(self) -> dict[Statement, list[Diagnostic]]:
        return grounding_errors(self.linked.program)

    def reading_order(self, diagnostic: Diagnostic) -> tuple[int, int]:
        location = diagnostic.location
        return list(self.versions).index(location.source.path), location.span.start


def _possible_heads(text: str) -> Iterator[str]:
    """Any word before the `:-` could be a head. If there are several `:-`, any word at all."""
    head, *bodies = re.split(r":-|←", text)
    for word in re.findall(r"[^\W\d][\w']*", head if len(bodies) == 1 else text):
        yield from (word, f"-{word}")
