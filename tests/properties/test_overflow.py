"""Arithmetic gives what unbounded integers give, or says that it overflows."""

from itertools import product
from random import Random

import pytest
from hypothesis import event, given
from hypothesis import strategies as st

from dlprograms import LimitError
from programs import answer_sets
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
