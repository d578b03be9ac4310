"""docs/diagnostics.md, against the codes that the source can give."""

import ast
import re
from pathlib import Path

import pytest

import dlprograms
from dlprograms.analysis.report import report
from programs import analyse

PAGE = (Path(__file__).parents[2] / "docs" / "diagnostics.md").read_text(encoding="utf-8")
SECTIONS = dict(re.findall(r"(?ms)^## (\S+)\n(.*?)(?=^## |\Z)", PAGE))
EXAMPLES = [
    pytest.param(code, program, id=code)
    for code, section in SECTIONS.items()
    for program in re.findall(r"(?s)```prolog\n(.*?)```", section)
]
CODE_POSITIONS = {
    "Diagnostic": 1,
    "MeaningError": 1,
    "ParseError": 2,
    "UnresolvedNameError": 0,
    "error_code": 1,
}
"""Which argument of each callable is a code."""


def codes_in(node):
    match node:
        case ast.Call(ast.Name(name), arguments) if name in CODE_POSITIONS:
            for argument in arguments[CODE_POSITIONS[name] :][:1]:
                yield from strings(argument)
        case ast.Assign([ast.Name("code" | "CODE")], value) | ast.keyword("code", value):
            yield from strings(value)


def strings(node):
    match node:
        case ast.Constant(str(text)):
            yield text
        case ast.IfExp(_, one, other):
            yield from (*strings(one), *strings(other))


def test_the_headings_are_the_codes():
    files = Path(dlprograms.__file__).parent.rglob("*.py")
    nodes = (node for file in files for node in ast.walk(ast.parse(file.read_bytes())))
    assert set(SECTIONS) == {code for node in nodes for code in codes_in(node)}


@pytest.mark.parametrize(("code", "program"), EXAMPLES)
def test_an_example_gives_its_code(code, program):
    assert code in {finding.diagnostic.code for finding in report(analyse(program))}
