"""The lines that a violation links to, with its constraint, are inconsistent by themselves."""

from hypothesis import assume, given
from hypothesis import strategies as st

from programs import analyse
from properties.harness import examples

LEVELS = 4
NAMES = ("a", "b", "c")
GIVEN = [
    *(f"#abox {{ {concept}({name}). }}" for concept in "AB" for name in NAMES),
    *(f"#abox {{ r({first},{second}). }}" for first in NAMES for second in NAMES[:2]),
    *(f"p0({name})." for name in NAMES),
    *(f"n({name},{number})." for name in NAMES for number in ("1", "2..3")),
    "#tbox { A subClassOf C. }",
    "#tbox { r some B subClassOf C. }",
    "#tbox { C and D subClassOf B. }",
]
BINDING = ["DL[; A](X)", "DL[; C](X)", "DL[; r](X,_)", "DL[D += p0; B](X)", "{low}(X)", "n(X,_)"]
FURTHER = [
    *BINDING,
    "not {low}(X)",
    "not {low}(X)",
    "not DL[; B](X)",
    "not n(X,_)",
    "DL[; r](X,Y), {own}(Y)",
    "DL[; r](Y,X), not {low}(Y)",
    "n(X,N), n(_,N+1)",
    "#count {{ Z : {low}(Z) }} >= 2",
    "#count {{ Z : {low}(Z) }} < 2",
    "#sum {{ N : n(X,N) }} > 2",
]


@st.composite
def stratified_programs(draw):
    """Return lines with one statement each. The last is a constraint without variables."""

    def body(level):
        literals = [
            draw(st.sampled_from(BINDING)),
            *draw(st.lists(st.sampled_from(FURTHER), max_size=2)),
        ]
        lows = (f"p{draw(st.integers(0, level - 1))}" for _ in literals)
        return ", ".join(
            one.format(low=low, own=f"p{level}") for one, low in zip(literals, lows, strict=True)
        )

    lines = [line for line in GIVEN if draw(st.booleans())]
    for level in range(1, LEVELS):
        lines += [f"p{level}(X) :- {body(level)}." for _ in range(draw(st.integers(1, 2)))]
    return lines, f"p{LEVELS - 1}({draw(st.sampled_from(NAMES))})"


def conflicts(lines):
    text = "\n".join([*lines, "#tbox { A or B or C or D subClassOf Thing. r domain Thing. }"])
    return [finding.diagnostic for finding in analyse(text).findings if finding.conflict]


@examples(60)
@given(stratified_programs())
def test_the_listed_statements_are_enough(drawn):
    lines, atom = drawn
    constraint = f":- {atom}." if conflicts([*lines, f":- {atom}."]) else f":- not {atom}."
    [conflict] = conflicts([*lines, constraint])
    assume("only a part" not in conflict.message)
    listed = [lines[at - 1] for at in sorted({r.location.line for r in conflict.related})]
    assert conflicts([*listed, constraint]), listed
