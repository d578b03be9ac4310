"""`dlp check` listing an ontology's unsatisfiable classes, beside HermiT's classification.

Both are whole processes. Each ontology is measured as it is, and with a mistake that empties some
of its classes. `dlp` then also justifies them, which HermiT does not.
"""

import json
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path
from statistics import median
from tempfile import mkdtemp

from benchmarks.generators.shapes import SHAPES
from benchmarks.generators.shapes.shape import Data
from benchmarks.hermit import driver
from benchmarks.measures.processes import execute
from benchmarks.measures.rows import duration, verdict
from benchmarks.measures.run import DLP, MeasureError, Run
from benchmarks.programs import Ontologies, ontologies_of, programs_in
from dlprograms.algorithms.graphs import reachable
from dlprograms.ontology.concepts import conjuncts_of
from dlprograms.ontology.model import THING, Named, SubClassOf
from dlprograms.unsatisfiable.told import Told

HEADINGS = [
    "Ontology",
    "Axioms",
    "Unsatisfiable classes",
    "`dlp check`",
    "HermiT's classification",
    "Against HermiT",
    "No slower than HermiT",
]
TAXONOMY_CLASSES = 10_000
BELOW_THE_MISTAKE = 0.05
"""The share of the classes that are told subclasses of the one that the mistake empties."""


def against_classification(run: Run) -> Iterator[list[str]]:
    for name, path in _ontologies(run):
        yield _row(run, name, path, None)
        if mistake := _mistake(ontologies_of(path), Path(mkdtemp(dir=run.scratch))):
            yield _row(run, f"{name}, with a mistake", path, mistake)


def _ontologies(run: Run) -> Iterator[tuple[str, Path]]:
    """Yield two generated terminologies, and then the first file of each given program."""
    taxonomy, anatomy = run.folder("taxonomy", run.scaled(TAXONOMY_CLASSES)), run.scratch / "parts"
    SHAPES["anatomy"].case(Data.SPARSE, run.shape_size("anatomy")).instance.write(anatomy)
    for name, folder in (("generated taxonomy", taxonomy), ("generated anatomy", anatomy)):
        yield name, ontologies_of(next(folder.glob("*.dlp"))).files[0].source.path
    programs = (program for _, program in programs_in(run.ontologies, run.scratch))
    firsts = (file for program in programs for file in ontologies_of(program).files[:1])
    yield from ((path.name, path) for path in dict.fromkeys(file.source.path for file in firsts))


def _mistake(ontologies: Ontologies, folder: Path) -> Path | None:
    """Write an axiom that makes a class disjoint with its superclass. No individual needs it."""
    parents: dict[str, list[str]] = defaultdict(list)
    axioms = [axiom for file in ontologies.files for axiom in file.content.axioms]
    for axiom in axioms:
        if isinstance(axiom, SubClassOf) and isinstance(axiom.sub, Named):
            above = (c for c in conjuncts_of(axiom.sup) if isinstance(c, Named) and c != THING)
            parents[axiom.sub.name] += (concept.name for concept in above)
    below = Counter(above for name in list(parents) for above in reachable([name], parents))
    inhabited = Told(axioms).needed_by(ontologies.asserted_concepts())
    candidates = sorted(name for name, own in parents.items() if own and name not in inhabited)
    if not candidates:
        return None
    name = min(candidates, key=lambda one: abs(below[one] - BELOW_THE_MISTAKE * len(parents)))
    path = folder / "mistake.ofn"
    path.write_text(f"Ontology(DisjointClasses(<{name}> <{parents[name][0]}>))\n", "utf-8")
    return path


def _row(run: Run, name: str, path: Path, mistake: Path | None) -> list[str]:
    ontologies, repeats = ontologies_of(path, mistake), range(min(run.repeats, 3))
    command = [*DLP, "check", str(path), "--json"]
    command += ["--ontology", str(mistake)] if mistake else []
    runs = [execute(command, run.timeout, statuses=(0, 1)) for _ in repeats]
    reply, ours = json.loads(runs[0].output), median(one.seconds for one in runs)
    count = sum(found["code"] == "unsatisfiable" for found in reply["diagnostics"])
    cells = [name, f"{ontologies.axiom_count:,}", f"{count:,}" + ", inexact" * (not reply["exact"])]
    cells.append(duration(ours))
    if not driver.is_available():
        return [*cells, "not run: it needs `java` and `javac`", "", ""]
    command = driver.command(ontologies, run.scratch / "hermit", Path(mkdtemp(dir=run.scratch)))
    try:
        runs = [execute([*command, "classify"], run.hermit_timeout) for _ in repeats]
    except TimeoutError:
        is_met = True if ours <= run.hermit_timeout else None
        return [*cells, f"not finished in {run.hermit_timeout:g} s", "", verdict(is_met)]
    *empty, words = runs[0].output.splitlines()
    if words != "consistent":
        return [*cells, words, "", ""]
    if reply["exact"] and len(empty) != count:
        raise MeasureError(f"{name} has {count} unsatisfiable classes, and {len(empty)} by HermiT.")
    theirs = median(one.seconds for one in runs)
    return [*cells, duration(theirs), f"{ours / theirs:.2f}×", verdict(ours <= theirs)]
