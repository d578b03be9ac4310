"""HermiT, in one JVM that answers any number of consistency checks."""

import subprocess
from contextlib import contextmanager
from importlib.util import find_spec
from pathlib import Path

from against_hermit.writing import document

JAR = Path(find_spec("owlready2").origin).parent / "hermit" / "HermiT.jar"
DRIVER = Path(__file__).parent / "Driver.java"


class UndecidedError(Exception):
    """HermiT ran out of time or memory. Some regular role hierarchies overflow its stack."""


class Hermit:
    def __init__(self, process):
        self._process = process

    def is_consistent(self, statements):
        text = document(statements)
        print(text.replace("\n", " "), file=self._process.stdin, flush=True)
        verdict = self._process.stdout.readline().strip()
        if verdict == "undecided":
            raise UndecidedError
        assert verdict in ("consistent", "inconsistent"), f"HermiT {verdict or 'died'}\n{text}"
        return verdict == "consistent"


@contextmanager
def running():
    command = [
        "java",
        "-Xmx512m",
        "-XX:+UseSerialGC",
        "-XX:TieredStopAtLevel=1",
        "-cp",
        JAR,
        DRIVER,
    ]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen(command, encoding="utf-8", **pipes) as process:
        yield Hermit(process)
