"""Print a repair with the fewest deletions, from an encoding written for one benchmark alone."""

from pathlib import Path

from benchmarks.baselines import command
from benchmarks.baselines.solving import deletions

ENCODINGS = Path(__file__).parent / "baselines" / "inlined"
BENCHMARKS = sorted(path.stem for path in ENCODINGS.glob("*.lp"))


def repair(benchmark: str, folder: Path) -> list[str]:
    encoding = (ENCODINGS / f"{benchmark}.lp").read_text("utf-8")
    return deletions(encoding, folder, ["--opt-strategy=usc"])


if __name__ == "__main__":
    command.run(repair, BENCHMARKS, __doc__)
