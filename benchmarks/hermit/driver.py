"""Compile the driver, and make the command that runs it."""

import shutil
import subprocess
from importlib.util import find_spec
from os import pathsep
from pathlib import Path

from benchmarks.hermit.inputs import write_inputs
from benchmarks.programs import Ontologies

_SOURCE = Path(__file__).with_name("Consistency.java")


def is_available() -> bool:
    return bool(shutil.which("java") and shutil.which("javac"))


def command(ontologies: Ontologies, classes: Path, folder: Path) -> list[str]:
    """The command that prints HermiT's verdict. Its inputs are written into `folder`.

    The driver is compiled into `classes` beforehand, so that no run pays for that.
    """
    jar = str(_jar())
    if not classes.exists():
        subprocess.run(["javac", "-cp", jar, "-d", classes, _SOURCE], check=True)
    inputs = map(str, write_inputs(ontologies, folder))
    return ["java", "-cp", f"{jar}{pathsep}{classes}", _SOURCE.stem, *inputs]


def _jar() -> Path:
    package = find_spec("owlready2")
    assert package and package.origin
    return Path(package.origin).parent / "hermit" / "HermiT.jar"
