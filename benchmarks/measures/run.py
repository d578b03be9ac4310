"""The settings of a run, and the programs that it has generated."""

import sys
from dataclasses import dataclass
from pathlib import Path

from benchmarks.generate import generate
from benchmarks.generators.shapes import SHAPES

DLP = [sys.executable, "-m", "dlprograms"]
ROOT = Path(__file__).parents[2]
EXAMPLE = ROOT / "examples" / "policy" / "policy.dlp"

FULL_SIZES = {"policy": 5_000, "osm": 285, "lubm": 600, "entangled": 200, "taxonomy": 50_000}


class MeasureError(Exception):
    """There is no figure, because a process failed, took too long, or gave a wrong result."""


@dataclass(frozen=True)
class Run:
    scratch: Path
    scale: float
    repeats: int
    timeout: float
    """Seconds, for each child process and each reply of the server."""
    ontologies: tuple[Path, ...] = ()
    """Folders of ontologies, with or without programs."""
    hermit_timeout: float = 30
    shapes: tuple[str, ...] = tuple(SHAPES)

    def scaled(self, count: int) -> int:
        return max(1, round(count * self.scale))

    def size(self, benchmark: str) -> int:
        return self.scaled(FULL_SIZES[benchmark])

    def shape_size(self, shape: str) -> int:
        """The size that counts as 1×."""
        return max(2, self.scaled(SHAPES[shape].size))

    def folder(self, benchmark: str, size: int) -> Path:
        folder = self.scratch / f"{benchmark}-{size}"
        if not folder.exists():
            generate(benchmark, size).write(folder)
        return folder
