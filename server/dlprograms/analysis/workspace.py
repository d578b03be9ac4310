"""What lasts from one edit to the next."""

from collections.abc import Collection
from pathlib import Path

from dlprograms.analysis.analysis import Analysis, Request, Verdicts
from dlprograms.analysis.files import Files, Reading
from dlprograms.analysis.includes import read_program
from dlprograms.analysis.linking import link
from dlprograms.analysis.supports import Families
from dlprograms.rewriting.cache import Cache
from dlprograms.rewriting.slices import Rewriting
from dlprograms.text.files import canonical


class Workspace:
    """Everything is cached by content, so nothing needs to be told what has changed."""

    def __init__(self) -> None:
        self.files = Files()
        self.rewritings: Cache[Rewriting] = Cache(8)
        self.families = Families()
        self.verdicts = Verdicts()
        self._analyses: dict[Request, Analysis] = {}

    def analyse(self, path: Path, ontology: Path | None = None) -> Analysis:
        """The program as its files are now. Raises DlpError if it cannot be read."""
        key = Request(canonical(path), ontology and canonical(ontology))
        known = self._analyses.get(key)
        if known is None or not self.files.are_still(known.versions):
            reading = Reading(self.files)
            linked = link(reading, *key, self.rewritings)
            known = self._analyses[key] = Analysis(
                key, linked, reading.versions, self.families, self.verdicts
            )
        return known

    def owner(self, path: Path, programs: Collection[Path]) -> Path:
        """The one of some programs that a file is part of: the largest that includes it."""
        if list(programs) == [path]:
            return path
        parts = {program: self._parts(program) for program in programs}
        owners = (program for program in programs if path in parts[program])
        return max(owners, key=lambda p: (len(parts[p]), p == path), default=path)

    def _parts(self, path: Path) -> set[Path]:
        return {parsed.source.path for parsed in read_program(Reading(self.files), path).files}

    def keep_only(self, programs: Collection[Path]) -> None:
        """Forget all that these programs do not use."""
        self._analyses = {
            key: found for key, found in self._analyses.items() if key.path in programs
        }
        self.verdicts.last = {k: v for k, v in self.verdicts.last.items() if k in self._analyses}
        self.files.keep_only({path for found in self._analyses.values() for path in found.versions})
