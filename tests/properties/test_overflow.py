"""Arithmetic gives what unbounded integers give, or says that it overflows."""

from itertools import product
from random import Random
from unittest.mock import patch

import pytest
from hypothesis import assume, event, given
from hypothesis import strategies as st

from dlprograms import LimitError
from dlprograms.solving.values import overflow
from programs import analyse, answer_sets
from properties import clingo_programs
from properties.harness import examples

MAX = 2**31 - 1
VALUES = [0, 1, -1, 2, 3, -5, 31, 1000, 46340, 46341, -65536, 2**30, -(2**30), MAX - 1, MAX, -MAX]


def quotient(left, right):
    return abs(left) // abs(right) * (1 if (left < 0) == (right < 0) else -1)


OPERATORS = {
    "+": lambda a, b: a + b,
    "-": lambda a, b: a - b,
    "*": lambda a, b: a * b,
    "/": quotient,
    "\\": lambda a, b: a - b * quotient(a, b),
}
RULES = [
    "r(X,Y,{0}) :- p(X), p(Y).",
    "r(X,Y,Z) :- p(X), p(Y), Z = {0}, Z != 0.  r(X,Y,0) :- p(X), p(Y), 0 = {0}.",
    "f(g(X,Y)) :- p(X), p(Y).  r(X,Y,{0}) :- f(g(X,Y)).",
    "{{ r(X,Y,{0}) : p(Y) }} :- p(X).  :- p(X), p(Y), not r(X,Y,{0}).",
    "r(X,Y,Z) :- p(X), p(Y), Z = #max {{ {0} }}, Z > #inf.",
    "r(X,Y,{0}) :- p(A), X = #min {{ A }}, p(Y).",
]


def expression(random, depth):
    """Return its text, and a function that gives its value or raises."""
    if depth == 0 or random.random() < 0.2:
        leaf = random.choice(["X", "Y", random.choice(VALUES)])
        return f"({leaf})", lambda env: env.get(leaf, leaf)
    symbol = random.choice(list(OPERATORS))
    (left, first), (right, second) = (expression(random, depth - 1) for _ in range(2))

    def value(env):
        result = OPERATORS[symbol](first(env), second(env))
        if abs(result) > MAX:
            raise OverflowError
        return result

    return f"({left} {symbol} {right})", value


@examples(120)
@given(seed=st.integers())
def test_a_result_is_exact_or_refused(seed):
    random = Random(seed)
    values, (text, value) = random.sample(VALUES, 2), expression(random, 2)
    program = "".join(f"p({v}). " for v in values) + random.choice(RULES).format(text)
    expected, faults = set(), set()
    for x, y in product(values, repeat=2):
        try:
            expected.add(f"r({x},{y},{value({'X': x, 'Y': y})})")
        except (OverflowError, ZeroDivisionError) as error:
            faults.add(type(error))
    event("overflows", OverflowError in faults)
    if OverflowError in faults:
        with pytest.raises(LimitError, match="overflows"):
            answer_sets(program)
    elif not faults:
        assert answer_sets(f"{program} #show r/3.") == {" ".join(sorted(expected))}, program


def assert_as_in_clingo(text):
    """With every closer look taken, and with a value that needs a rank of its own."""
    expected = clingo_programs.answer_sets(text := f'{text}\nd("cat").')
    with patch.object(overflow, "_triggers", lambda *_: None):
        found = {frozenset(atoms.split()) for atoms in answer_sets(text)}
    spelled = (" ".join(atoms).replace('"cat"', "cat") for atoms in expected)
    assert found == {frozenset(atoms.split()) for atoms in spelled}, text


@examples(80)
@given(st.randoms(use_true_random=True))
def test_the_checks_change_no_answer_set(random):
    text = clingo_programs.program(random)
    assume(
        not analyse(text).has_errors
        and clingo_programs.answer_sets(text + '\nd("cat").') is not None
    )
    assert_as_in_clingo(text)


@pytest.mark.parametrize(
    "rule",
    [
        "q(X,Y) :- 0 <= X, 0 <= Y, 2*X+3*Y <= 7, Z = X*Y, Z > 0.",
        "q(Z) :- 0 < X < 3, X = Y, d(V), Z = f(Y,V).",
        "#const k = 2. q(X) :- d((k+1)*X-1).",
        "q(X+1) :- d(X), not d(f(X+1,_)).",
        "q(S*2) :- S+1 = #sum { X*2 : d(X) }.",
        "q(A+B) :- (A,B) = #min { (X,X*2) : d(X) }.",
        "q(N+1) :- N = #count { X : d(X) } = M, M+1 > 0.",
        "q(Z+1) :- 0 < X < 3, Z = #sum { X*2 }.",
        "q((1..2)/X; X/(1..2); 6\\X/X) :- d(X).",
    ],
)
def test_the_checks_bind_variables_in_every_way_that_clingo_does(rule):
    with patch.object(overflow, "groundable", list):
        assert_as_in_clingo(f"d(1..5). {rule}")
