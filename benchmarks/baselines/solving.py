"""Run clingo on an encoding and the data of a benchmark's folder."""

from collections.abc import Iterator, Sequence
from pathlib import Path

import clingo

from benchmarks.baselines.parsing import read_links
from benchmarks.layout import FACTS_HEADING, ONTOLOGY, PROGRAM

_STANDARD = "http://www.w3.org/"
_TYPE = "http://www.w3.org/1999/02/22-rdf-syntax-ns#type"


def deletions(encoding: str, folder: Path, options: Sequence[str] = ()) -> list[str]:
    """The repair in clingo's last model, which is optimal if the encoding has costs."""
    _, _, facts = (folder / PROGRAM).read_text("utf-8").partition(FACTS_HEADING)
    control = clingo.Control(["--warn=none", *options])
    control.add("".join([facts, *_assertions(folder / ONTOLOGY), encoding]))
    control.ground()
    models: list[Sequence[clingo.Symbol]] = []
    control.solve(on_model=lambda model: models.append(model.symbols(shown=True)))
    if not models:
        raise SystemExit(f"{folder / PROGRAM} has no repair.")
    return [str(atom).removeprefix("deleted_") for atom in models[-1]]


def _assertions(ontology: Path) -> Iterator[str]:
    for subject, predicate, value in read_links(ontology):
        if predicate == _TYPE:
            if not value.startswith(_STANDARD):
                yield f"asserted_{_local(value)}({_local(subject)}).\n"
        elif not predicate.startswith(_STANDARD):
            yield f"asserted_{_local(predicate)}({_local(subject)},{_local(value)}).\n"


def _local(iri: str) -> str:
    return iri.rpartition("#")[2]
