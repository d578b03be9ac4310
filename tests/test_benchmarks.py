"""The benchmarks compare like with like. Nothing here is timed."""

from dataclasses import replace

import pytest

import dlprograms
from benchmarks import figure8, yardstick
from benchmarks.generate import GENERATORS, generate
from benchmarks.layout import PROGRAM

SIZES = {"policy": 25, "osm": 120, "lubm": 80, "entangled": 8, "taxonomy": 300}


def load(instance, folder):
    instance.write(folder)
    return dlprograms.load(folder / PROGRAM)


def without(instance, deleted):
    kept = [assertion for assertion in instance.assertions if str(assertion) not in deleted]
    assert len(kept) == len(instance.assertions) - len(deleted)
    return replace(instance, assertions=kept)


@pytest.mark.parametrize("name", yardstick.BENCHMARKS)
def test_the_yardstick_finds_a_repair_as_small_as_ours(name, tmp_path):
    instance = generate(name, SIZES[name])
    program = load(instance, tmp_path)
    deleted = yardstick.repair(name, tmp_path)
    assert program.exact
    assert len(next(program.repairs(minimal="cardinality")).delete) == len(deleted) > 0
    assert load(without(instance, deleted), tmp_path / "repaired").check().consistent


@pytest.mark.parametrize("name", figure8.BENCHMARKS)
def test_figure_8_finds_a_repair(name, tmp_path):
    instance = generate(name, SIZES[name])
    instance.write(tmp_path)
    deleted = figure8.repair(name, tmp_path)
    assert load(without(instance, deleted), tmp_path / "repaired").check().consistent


def test_the_taxonomy_is_queried_for_some_cases_but_not_all(tmp_path):
    instance = generate("taxonomy", SIZES["taxonomy"])
    program = load(instance, tmp_path)
    [flagged] = program.answer_sets()
    assert program.exact
    assert 0 < len(flagged) < len(instance.assertions)


@pytest.mark.parametrize(
    ("name", "size", "assertions"), [("policy", 500, 2808), ("osm", 285, 4195)]
)
def test_the_proportions_are_those_of_the_report(name, size, assertions):
    assert len(set(generate(name, size).assertions)) == assertions


@pytest.mark.parametrize("name", GENERATORS)
def test_the_seed_decides_the_instance(name):
    size = SIZES[name]
    assert generate(name, size, 1) == generate(name, size, 1) != generate(name, size, 2)
