"""Rules mean what they mean to clingo."""

import clingo
import pytest

from programs import answer_sets, check

PROGRAMS = [
    "a | b ; c. d :- a, not not a.",
    "p(1..3). q(X*X-1, X/2, X\\2, -X, |X-3|, 2**X) :- p(X), 1 < X <= 3.",
    "p(a;b,c). q((1,), (1,2), f(g(a)), (), -a). r(#inf) :- #true.",
    "1 { p(X) : q(X), X != b; r } 2. q(a;b;c).",
    "{ p(1..3) }. :- #sum { X : p(X) } != 3. n(N) :- N = #count { X,a : p(X) }.",
    "#count { X : p(X) : q(X) } = 1. q(1;2). m(M) :- M = #max { X : p(X) }.",
    "{ p(1..2) }. q(1..2). all :- p(X) : q(X); not none. none :- not p(_).",
    "{ a:b }. b. -c :- not c. c :- a.",
    "#const n = m+1. #const m = 1. p(n). q(n) :- p(2).",
    "p(1..2). q(a). #show q/1. #show double(2*X) : p(X).",
    "a. b. #show.",
    "v(1). v :- v(X). nota :- not value. _p(_c, _f(1), x').",
    "a :- not b. b :- not a. not a :- b, a. #defined z/1.",
]


@pytest.mark.parametrize("text", PROGRAMS)
def test_plain_programs_agree_with_clingo(text):
    control = clingo.Control(["0", "--warn=none"])
    control.add(text)
    control.ground()
    with control.solve(yield_=True) as models:
        expected = {" ".join(sorted(map(str, m.symbols(shown=True)))) for m in models}
    assert answer_sets(text) == expected


def test_other_spellings():
    assert answer_sets("a v b. c ∨ d ← a, 1 ≠ 2. ¬e ← b.") == {"a c", "a d", "-e b"}


def test_names_beyond_ascii_and_strings_stay_text():
    program = r'größe(müller). p(Ä, "a\"). b. %") :- größe(Ä).'
    assert answer_sets(program) == {r'größe(müller) p(müller,"a\"). b. %")'}


def test_a_const_and_an_individual_of_one_name_are_kept_apart():
    assert answer_sets('#const n = 1. p(n). q("n").') == {'p(1) q("n")'}


def test_undefined_arithmetic_is_reported():
    check("""
        p(a). q(X+1) :- p(X).
              ^^^^^^^^^^^^^^^ undefined
    """)


def test_what_clingo_refuses_is_reported():
    check("""
        #const n = X.
        ^^^^^^^^^^^^^ invalid: a single term without variables
    """)
