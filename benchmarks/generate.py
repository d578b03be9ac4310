"""Write a benchmark's program and ontology into a folder."""

from argparse import ArgumentParser
from collections.abc import Callable
from pathlib import Path
from random import Random

from benchmarks.generators import entangled, lubm, osm, policy, taxonomy
from benchmarks.generators.instance import Instance
from benchmarks.generators.shapes import SHAPES
from benchmarks.generators.shapes.shape import Data

GENERATORS: dict[str, Callable[[int, Random], Instance]] = {
    "policy": policy.generate,
    "osm": osm.generate,
    "lubm": lubm.generate,
    "entangled": entangled.generate,
    "taxonomy": taxonomy.generate,
}


def generate(benchmark: str, size: int, seed: int = 0) -> Instance:
    return GENERATORS[benchmark](size, Random(seed))


def main() -> None:
    parser = ArgumentParser(prog="python -m benchmarks.generate", description=__doc__)
    parser.add_argument("benchmark", choices=[*GENERATORS, *SHAPES])
    parser.add_argument("size", type=int)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument(
        "--data", type=Data, choices=list(Data), default=Data.WAKING, help="for a shape"
    )
    options = parser.parse_args()
    if shape := SHAPES.get(options.benchmark):
        instance = shape.case(options.data, options.size).instance
    else:
        instance = generate(options.benchmark, options.size, options.seed)
    instance.write(options.folder)


if __name__ == "__main__":
    main()
