"""What a generator returns."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from benchmarks.generators import rdfxml
from benchmarks.generators.owl import Assertion, Axiom
from benchmarks.layout import FACTS_HEADING, ONTOLOGY, PROGRAM


@dataclass(frozen=True)
class Instance:
    rules: str
    facts: Sequence[str]
    axioms: Sequence[Axiom]
    assertions: Sequence[Assertion]

    def write(self, folder: Path) -> None:
        facts = "".join(f"{fact}.\n" for fact in self.facts)
        program = f'#ontology "{ONTOLOGY}".\n\n{self.rules}\n{FACTS_HEADING}{facts}'
        folder.mkdir(parents=True, exist_ok=True)
        (folder / PROGRAM).write_text(program, "utf-8")
        (folder / ONTOLOGY).write_text(rdfxml.document(self.axioms, self.assertions), "utf-8")
