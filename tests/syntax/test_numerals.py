import pytest

from dlprograms.syntax import facts, tree
from dlprograms.syntax.parser import parse
from dlprograms.text.source import Source
from programs import MAIN


def statements(text):
    parsed = parse(Source(MAIN, text))
    assert not parsed.broken
    return parsed.statements


@pytest.mark.parametrize(
    "text", ["1.5", "-0.25", "3000000000", "2147483648", "-2147483648", "9" * 5000], ids=len
)
def test_a_number_that_clingo_lacks_is_one_node(text):
    run, *rules = statements(f"p({text}). q :- p(X), X < {text}. q :- DL[; r](a, {text}).")
    for node in (*facts.atoms(run.node), *(rule.node for rule in rules)):
        assert [found.text for found in tree.find(tree.Numeral, node)] == [text]


def test_the_numbers_that_clingo_has_stay_numbers():
    for statement in statements("p(2147483647, -2147483647). p(1..5)."):
        assert not list(tree.find(tree.Numeral, statement.node))


@pytest.mark.parametrize(
    "expected",
    [
        ["a :- X = 1.", "2 { b } 3."],
        ["x :- 1 < 2.", "3 = #count { X : p(X) : q(X) }."],
        ["1 { a } 1.", "1 { b(1.5) } 1.", "1 { c } 1."],
        ["a1.", "2 { b }."],
        ["a :- p(X), X > 1.5, X < 2.5."],
        ["a :- 1.2 { b }."],
    ],
)
def test_a_point_is_a_full_stop_where_clingo_takes_it_for_one(expected):
    assert [statement.text for statement in statements("".join(expected))] == expected
