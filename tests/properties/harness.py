"""What the comparisons share: their settings, and the way into the engine."""

import os
from pathlib import Path
from tempfile import TemporaryDirectory
from unittest.mock import patch

import pytest
from hypothesis import HealthCheck, event, settings

import dlprograms
from dlprograms.solving.datalog.joins import NeedsClingoError
from dlprograms.solving.splitting import choice
from properties.logics import EL, HORN, LITE

for_each_logic = pytest.mark.parametrize("logic", [EL, LITE, HORN], ids=lambda logic: logic.name)


def examples(count):
    """Settings for `count` seeded examples, or for as many fresh ones as a soak asks for."""
    soak = os.environ.get("DLP_EXAMPLES")
    return settings(
        max_examples=int(soak or count),
        derandomize=not soak,
        database=None,
        deadline=None,
        suppress_health_check=[HealthCheck.too_slow],
    )


def load(program, logic, **options):
    """The engine's view of a program, which must be free of errors and as exact as promised."""
    with TemporaryDirectory() as folder:
        path = Path(folder, "program.dlp")
        path.write_text(str(program), encoding="utf-8")
        loaded = dlprograms.load(path, options=dlprograms.Options(**options))
    errors = [found for found in loaded.check().diagnostics if found.severity == "error"]
    assert [error.message for error in errors if error.code != "inconsistent"] == []
    assert loaded.exact or not logic.always_exact
    event("exact", loaded.exact)
    return loaded


def always_split():
    """Have even a small program split, unless it guesses DL-atoms."""
    return patch.object(choice, "SMALL_ABOX", -1)


def never_split():
    return patch.object(choice, "SplitProgram", side_effect=NeedsClingoError)


def spelled(items):
    """A set of atoms or assertions, in a form that compares and reads well."""
    return sorted(map(str, items))
