"""Programs whose results were computed by brute force from the definitions."""

import json

import pytest

import dlprograms
from samples import CASES

CHECKS = [
    pytest.param(path.parent, check, id=f"{path.parent.name} {' '.join(check['args'])}")
    for path in sorted(CASES.glob("*/expected.json"))
    for check in json.loads(path.read_text())
]


@pytest.mark.parametrize(("folder", "check"), CHECKS)
def test_case(folder, check):
    program, (command, *options) = dlprograms.load(folder / "program.dlp"), check["args"]
    assert program.exact
    if command == "supports":
        sizes = [sorted(map(len, family.supports)) for family in program.supports()]
        assert sizes == check["expect"]
        return
    if command == "solve":
        found = program.answer_sets()
    else:
        repairs = program.repairs("cardinality" if "cardinality" in options else "subset")
        found = ([f"delete {assertion}" for assertion in repair.delete] for repair in repairs)
    assert sorted(map(sorted, found)) == sorted(map(sorted, check["expect"]))
