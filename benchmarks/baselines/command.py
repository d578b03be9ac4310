"""The command line of a baseline."""

import json
from argparse import ArgumentParser
from collections.abc import Callable, Sequence
from pathlib import Path


def run(
    repair: Callable[[str, Path], list[str]], benchmarks: Sequence[str], description: str | None
) -> None:
    parser = ArgumentParser(description=description)
    parser.add_argument("benchmark", choices=benchmarks)
    parser.add_argument("folder", type=Path, help="as written by benchmarks.generate")
    options = parser.parse_args()
    deleted = repair(options.benchmark, options.folder)
    print(json.dumps({"deletions": len(deleted), "delete": deleted}))
