"""Matching, grounding and subsumption of support sets."""

import pytest

from oracle.concepts import Name
from oracle.programs import DLAtom
from oracle.supports import SupportSet

DL_ATOM = DLAtom((), Name("A"), ("X",))


def parse(text):
    return SupportSet.parse(text.split(", ") if text else ())


@pytest.mark.parametrize(
    ("support", "expected"),
    [
        ("", "abc"),
        ("r(X,Y), -B(Y)", "a"),
        ("r(X,X)", "b"),
        ("r(X,c)", "a"),
        ("r(X,Y), r(X,Z), Y < Z", "a"),
        ("r(Y,Y), X != Y", "ac"),
        ("-B(Y), X = b", "b"),
        ("B(Y)", ""),
    ],
)
def test_matching(support, expected):
    facts = parse("r(a,b), r(a,c), r(b,b), -B(c)").atoms
    matched = [name for name in "abc" if parse(support).matches(facts, {"X": name}, "abc")]
    assert matched == list(expected)


@pytest.mark.parametrize(
    ("general", "special", "expected"),
    [
        ("r(X,Y)", "r(X,X)", True),
        ("r(X,X)", "r(X,Y)", False),
        ("B(Y)", "B(X)", True),
        ("B(X)", "B(Y)", False),
        ("B(X)", "B(a), X = a", True),
        ("B(a), X = a", "B(X)", False),
        ("r(Y,Z), Y != Z", "r(Z,Y), Y < Z", True),
        ("r(X,Y), X != Y", "r(X,Y), B(Y)", False),
    ],
)
def test_subsumption(general, special, expected):
    assert parse(general).subsumes(parse(special), DL_ATOM) == expected


def test_groundings_equate_variables_unless_a_comparison_forbids_it():
    groundings = parse("r(X,Y), r(X,Z), Y < Z").groundings(DL_ATOM)
    equal_to_x = ["".join(v for v in "YZ" if found[v] == found["X"]) for found in groundings]
    assert sorted(equal_to_x) == ["", "Y", "Z"]
