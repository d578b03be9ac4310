"""Rules order numbers, dates and text as Python does."""

import operator
from datetime import datetime
from fractions import Fraction
from itertools import product
from random import Random

from hypothesis import given
from hypothesis import strategies as st

from programs import exact_answer
from properties.harness import examples

NUMBERS = ["0", "7", "-7", "10", "2147483647", "2147483648", "-2147483648", "-2147483649"]
NUMBERS += ["20000000000", "3000000000", "-3000000000", "9.5", "10.25", "-7.5", "-0.5", "6.999"]
DOUBLES = ["7.0e0", "1e30", "-1e30", "1e-7", "10.0e0"]
MOMENTS = ["2020-01-01T23:00:00-05:00", "2020-01-02T01:00:00Z", "2020-01-02T04:00:00Z"]
MOMENTS += ["2020-01-02T01:00:00.5Z", "2020-01-02T03:00:00+09:00", "0987-12-31T00:00:00Z"]
TEXTS = ["cat", "Zoo", "big cat", "apple", "10.5", "9.75", "é", "i1"]
FAMILIES = [
    [(text, Fraction(text), text) for text in NUMBERS]
    + [(f'"{text}"^^xsd:double', Fraction(text), None) for text in DOUBLES],
    [(f'"{t}"^^xsd:dateTime', datetime.fromisoformat(t), f'"{t}"') for t in MOMENTS],
    [(f'"{text}"', text, f'"{text}"') for text in TEXTS],
]
"""Each value as a literal, in Python, and as a rule writes it."""
RELATIONS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
RELATIONS |= {"=": operator.eq, "!=": operator.ne}

SOURCES = [
    "v(X,V) :- DL[; value](X,V).",
    "w(X,f(V,1)) :- DL[; value](X,V). v(X,V) :- w(X,f(V,_)).",
    "v(X,W) :- DL[; value](X,V), W = V.",
    "{ v(X,V) } = 1 :- DL[; value](X,V).",
]
PAIRS = [
    "r(X,Y) :- v(X,V), v(Y,W), V {} W.",
    "r(X,Y) :- v(X,V), v(Y,W), not not V {} W.",
    "r(X,Y) :- v(X,V), v(Y,W), (V,1) {} (W,1).",
    "r(X,Y) :- v(X,V), v(Y,_), V {} W : v(Y,W).",
    "r(X,Y) :- v(X,V), v(Y,_), #count {{ W : v(Y,W), V {} W }} = 1.",
    "r(X,Y) :- v(X,V), v(Y,W), #inf < V {} W < #sup.",
    "r(X,Y) :- v(X,V), v(Y,_), V {} #max {{ W : v(Y,W) }}.",
    "r(X,Y) :- v(X,_), v(Y,W), not not #min {{ V : v(X,V) }} {} W.",
    "1 {{ r(X,Y) : v(Y,W), V {} W, Y = Z }} :- v(X,V), v(Z,U), V {} U.",
    "r(X,Y) :- v(X,V), v(Y,W), V {} W, DL[; -other](X,Y).",
]


def atoms(rules, values):
    abox = " ".join(f"value(i{at}, {literal})." for at, (literal, *_) in enumerate(values))
    tbox = "other some Thing subClassOf Nothing."
    return set(exact_answer(f"#tbox {{ {tbox} }} #abox {{ {abox} }}\n{rules}").split())


@examples(60)
@given(seed=st.integers())
def test_two_values_compare_as_in_python(seed):
    random = Random(seed)
    values = random.sample(random.choice(FAMILIES), 4)
    relation, rule = random.choice(list(RELATIONS)), random.choice(PAIRS)
    rules = f"{random.choice(SOURCES)} {rule.format(relation, relation)} #show r/2."
    assert atoms(rules, values) == {
        f"r(i{x},i{y})"
        for x, y in product(range(4), repeat=2)
        if RELATIONS[relation](values[x][1], values[y][1])
    }, (rules, values)


@examples(40)
@given(seed=st.integers())
def test_a_value_compares_with_a_constant_as_in_python(seed):
    random = Random(seed)
    family, relation = random.choice(FAMILIES), random.choice(list(RELATIONS))
    values = random.sample(family, 4)
    _, limit, written = random.choice([value for value in family if value[2]])
    rule = random.choice(
        [
            f"r(X) :- v(X,V), V {relation} {written}.",
            f"#const c = {written}. r(X) :- v(X,V), V {relation} c.",
            f"limit({written}). r(X) :- v(X,V), limit(L), V {relation} L.",
        ]
    )
    assert atoms(f"{random.choice(SOURCES)} {rule} #show r/1.", values) == {
        f"r(i{at})" for at, (_, value, _) in enumerate(values) if RELATIONS[relation](value, limit)
    }, (rule, values)


@examples(30)
@given(seed=st.integers())
def test_the_least_and_the_greatest_are_pythons(seed):
    random = Random(seed)
    values, best = random.sample(random.choice(FAMILIES), 4), random.choice([min, max])
    rule = random.choice(
        [
            "r(X) :- M = #{} {{ V : v(_,V) }}, v(X,W), W = M.",
            "r(X) :- #inf < #{} {{ V,Y : v(Y,V) }} = M, v(X,W), W <= M, W >= M.",
            "m(V) :- (V,X) = #{} {{ (W,Y) : v(Y,W) }}. r(X) :- v(X,W), m(V), not W != V.",
        ]
    ).format(best.__name__)
    found = best(value for _, value, _ in values)
    assert atoms(f"{random.choice(SOURCES)} {rule} #show r/1.", values) == {
        f"r(i{at})" for at, (_, value, _) in enumerate(values) if value == found
    }, (rule, values)


@examples(30)
@given(seed=st.integers())
def test_a_sum_compares_with_any_number(seed):
    random = Random(seed)
    values, relation = random.sample(FAMILIES[0], 6), random.choice(list(RELATIONS))
    total, is_in_front = random.choice([7, -7, 10, 0]), random.random() < 0.5
    aggregate = f"#sum {{ {total} }}"
    test = f"V {relation} {aggregate}" if is_in_front else f"{aggregate} {relation} V"
    assert atoms(f"r(X) :- DL[; value](X,V), {test}.", values) == {
        f"r(i{at})"
        for at, (_, value, _) in enumerate(values)
        if RELATIONS[relation](*((value, total) if is_in_front else (total, value)))
    }, (test, values)
