"""Which rule is blamed for a grounding that explodes, and how its instances are counted."""

import clingo
import pytest

from dlprograms.solving.estimation.estimates import Estimator
from dlprograms.solving.grounding import suspects
from programs import analyse

CHAIN = " ".join(f"r(a{n},a{n + 1})." for n in range(1500))


def blamed(text):
    *_, last = filter(None, suspects(analyse(text).encoding))
    return last


@pytest.mark.slow
@pytest.mark.parametrize(
    ("others", "rule", "words"),
    [
        ("", "p(1..1000000000).", "has about 1 billion instances"),
        ("#const n=2000. d(1..n).", "{ q(X,Y,Z) : d(Y), d(Z) } :- d(X).", "has about 8 billion"),
        ("", "p(X,Y,Z) :- 1 <= X <= 2000, 0 < Y < 2001, Z = 1..2000.", "has about 8 billion"),
        ("d(1..2000). s(N) :- N = #count{ X : d(X) }.", "c(1..N,1..N) :- s(N).", "about 4 million"),
        ("d(1..2000). { a(X) } :- d(X).", ":- d(X), #sum{ Y : a(Y) } > X.", "at most about 4 mil"),
        ("d(1..3000).", ":- d(X), d(Y), d(Z), X*X + Y*Y = Z*Z.", "27 billion combinations"),
        ("n(0).", "n(X+1) :- n(X).", "makes new values from its own results"),
        ("n(a). p(X,Y) :- n(X), n(Y).", "n(f(X,X)) :- n(X).", "perhaps without end"),
        ("t(0). t(T+1) :- t(T), T < 5000.", "p(X,Y,Z) :- t(X), t(Y), t(Z).", "at least about 1 b"),
        (f"#tbox {{ transitive r. }} #abox {{ {CHAIN} }}", "q(X,Y) :- DL[; r](X,Y).", "ontology"),
    ],
    ids=lambda text: text[:30],
)
def test_the_rule_to_blame(others, rule, words):
    warning, is_likely = blamed(f"{others}\n{rule}\nsmall(1..10).")
    assert (warning.location.text, is_likely) == (rule, True)
    assert words in warning.message


def test_a_rule_that_negation_keeps_small_is_not_blamed():
    program = "d(1..2000). off(X) :- d(X), X > 3. on(X) :- d(X), not off(X)."
    assert not blamed(f"{program} p(X,Y,Z) :- on(X), on(Y), on(Z).").is_likely


@pytest.mark.parametrize(
    "rule",
    [
        "p(X,Y) :- d(X), d(Y), X < Y, (X+Y)\\3 = 1.",
        "p(X,Y) :- d(X+1), d(2*Y), d(7-X).",
        "p(X,Y) :- d(X), Y = -X/4..|X-20|, not d(X*Y).",
        "p(X,Y) :- f(g(X,h(Y))), f(g(Y,_)).",
        "p(X,Y) :- d(X), d(Y), not e(X,_), X = (3;30), Y > #inf, Y < #sup.",
        "p(X,Y) :- d(X), Y = #sum{ Z : d(Z), Z < X }, Y > 50.",
        "p(X,Y) :- d(X), Y = #max{ Z : e(X,Z) }, e(X,_), Y < 9.",
        "p(X,Y) :- d(X), d(Y), 2**X & Y = 0, X < 5.",
        "p(X,Z) :- e(X,Z). p(X,Z) :- p(X,Y), e(Y,Z).",
    ],
)
def test_a_small_count_is_the_number_of_atoms_that_clingo_derives(rule):
    text = f"d(1..30). e(X,X+1) :- d(X), X < 20. f(g(X,h(Y))) :- e(X,Y). {rule} q(X,Y) :- p(X,Y)."
    control = clingo.Control(logger=lambda *_: None)
    control.add(text)
    control.ground()
    encoding = analyse(text).encoding
    head = (encoding.symbols.predicates["q"], 2)
    estimates = filter(None, Estimator(encoding, changeable=False).estimates())
    counted = sum(found.instances for found in estimates if head in found.rule.derived)
    assert counted == len(list(control.symbolic_atoms.by_signature("q", 2))) > 0
