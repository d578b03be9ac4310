"""The Python API. `docs/api.md` describes it, and `dlprograms` exports it."""

import os
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

from dlprograms.analysis.analysis import Analysis
from dlprograms.analysis.report import report
from dlprograms.analysis.supports import DEFAULT_COUNT, Listing, Method, SupportFamily
from dlprograms.analysis.workspace import Workspace
from dlprograms.analysis.writing import unified_diff, write_repair
from dlprograms.repair.deletions import Assertions, Deletion
from dlprograms.repair.search import Search
from dlprograms.repair.verdict import search_for
from dlprograms.solving.answer_sets import answer_sets
from dlprograms.solving.encoding import Encoding
from dlprograms.text import diagnostics
from dlprograms.text.errors import DlpError
from dlprograms.text.files import canonical


@dataclass(frozen=True)
class Diagnostic:
    """An error or warning. Lines and columns count from 1."""

    file: str
    line: int
    column: int
    severity: Literal["error", "warning"]
    code: str
    message: str

    @classmethod
    def _of(cls, found: diagnostics.Diagnostic) -> "Diagnostic":
        at = found.location
        severity: Literal["error", "warning"] = "error" if found.is_error else "warning"
        return cls(str(at.source.path), at.line, at.column, severity, found.code, found.message)


@dataclass(frozen=True)
class Report:
    consistent: bool | None
    """None if errors in the files leave it open."""
    diagnostics: tuple[Diagnostic, ...]
    exact: bool


@dataclass(frozen=True)
class Repair:
    """A minimal change of the ABox, and one answer set of the program that results."""

    delete: tuple[str, ...]
    add: tuple[str, ...]
    answer_set: tuple[str, ...]
    _deleted: Assertions = field(repr=False, compare=False)


class InvalidProgramError(DlpError):
    """The files have errors, so the program has no meaning yet."""

    def __init__(self, errors: tuple[Diagnostic, ...]) -> None:
        first = errors[0]
        super().__init__(f"{first.file}:{first.line}:{first.column}: {first.message}")
        self.diagnostics = errors


class Program:
    """A DL-program, as its files were when `load` read them."""

    def __init__(self, analysis: Analysis) -> None:
        self._analysis = analysis

    @property
    def exact(self) -> bool:
        """False if an ignored axiom or a missing import may change the results."""
        return self._analysis.is_exact

    def check(self) -> Report:
        """What the editor would show."""
        found = tuple(Diagnostic._of(finding.diagnostic) for finding in report(self._analysis))
        return Report(self._analysis.consistent, found, self.exact)

    def answer_sets(self) -> Iterator[tuple[str, ...]]:
        """The answer sets, each found when it is asked for."""
        return answer_sets(Encoding(self._valid().linked.program))

    def repairs(self, minimal: Literal["subset", "cardinality"] = "subset") -> Iterator[Repair]:
        """The minimal repairs, smallest first, each found when it is asked for."""
        if minimal not in ("subset", "cardinality"):
            raise ValueError(f'minimal must be "subset" or "cardinality", not {minimal!r}')
        return map(self._repair, self._search().minimal(smallest_only=minimal == "cardinality"))

    def supports(
        self, max_count: int = DEFAULT_COUNT, max_size: int | None = None, method: Method = "unfold"
    ) -> list[SupportFamily]:
        """The support family of each DL-atom, in source order."""
        analysis, listing = self._valid(), Listing(max_count, max_size, method)
        return [analysis.family(atom, listing) for atom in analysis.occurrences()]

    def diff(self, repair: Repair) -> str:
        """What `write` would change, as a unified diff."""
        return unified_diff(self._analysis.deletion(repair._deleted))

    def write(self, repair: Repair) -> list[Path]:
        """Apply a repair to the files, and return those that changed.

        Raises EditError, and changes nothing, if that cannot be done safely.
        """
        return write_repair(self._analysis, repair._deleted)

    def _search(self) -> Search:
        return search_for(Encoding(self._valid().linked.program))

    def _repair(self, deletion: Deletion) -> Repair:
        texts = sorted(map(self._analysis.linked.show, deletion.assertions))
        return Repair(tuple(texts), (), deletion.answer_set(), deletion.assertions)

    def _valid(self) -> Analysis:
        if errors := [problem for problem in self._analysis.problems if problem.is_error]:
            raise InvalidProgramError(tuple(map(Diagnostic._of, errors)))
        return self._analysis


def load(
    path: str | os.PathLike[str], *, ontology: str | os.PathLike[str] | None = None
) -> Program:
    """Read a program. `ontology` is the file to use if the program names none.

    Raises UnreadableFileError if either file cannot be read. `check` reports all other faults.
    """
    workspace = Workspace()
    if ontology is not None:
        workspace.files.read(canonical(Path(ontology)))
    return Program(workspace.analyse(Path(path), None if ontology is None else Path(ontology)))
