"""DL-safe rules and keys."""

from contextlib import suppress
from itertools import product
from random import Random

import pytest

from against_hermit.generator import Generator
from against_hermit.profiles import PROFILES
from against_hermit.signature import INDIVIDUALS
from dlprograms.hermit.reasoner import UndecidedError
from dlprograms.ontology.model import (
    DIFFERENT_FROM,
    SAME_AS,
    THING,
    TOP_ROLES,
    XSD,
    And,
    Datatype,
    HasKey,
    Not,
    OneOf,
    Or,
    Role,
    Some,
    SubClassOf,
    SubPropertyOf,
    SwrlAtom,
    SwrlRule,
    Variable,
)
from hermit.asking import EXAMPLES, A, B, clash, consistent, d, e, fails, holds, p, r, typed

x, y, v = map(Variable, "xyv")
SAME, DIFFERENT = Role(SAME_AS), Role(DIFFERENT_FROM)
ADULT = Datatype(XSD + "integer", ((XSD + "minInclusive", typed(18)),))
APART = fails(SAME_AS, "a", "b")


def rule(body, *head):
    return SwrlRule(*(tuple(SwrlAtom(at[0], at[1:]) for at in atoms) for atoms in (body, head)))


CLASHES = {
    "an empty head": [rule([(A, x)]), holds(A, "_:x"), holds(Some(p, A), "a"), holds(A, "b")],
    "an empty body": [rule([], (A, "a")), fails(A, "a")],
    "a path through the unnamed": [
        SubPropertyOf((r, r), r),
        rule([(r, x, y)], (p, y, x)),
        holds(Some(r, Some(r, OneOf(("b",)))), "a"),
        fails(p, "b", "a"),
    ],
    "a data range": [
        rule([(ADULT, v), (d, x, v)]),
        holds(d, "a", typed(17)),
        holds(d, "a", typed(18)),
    ],
    "a shared value": [
        rule([(d, x, v), (e, y, v)]),
        holds(d, "a", typed(1)),
        holds(e, "b", typed(2)),
        holds(Some(e, OneOf((typed("01"),))), "b"),
    ],
    "a copied value": [
        rule([(d, x, v), (p, x, y)], (e, y, v)),
        holds(Some(d, ADULT), "a"),
        holds(p, "a", "b"),
        fails(Some(e, ADULT), "b"),
    ],
    "a data key": [HasKey(THING, (d,)), APART, holds(d, "a", typed(1)), holds(d, "b", typed(1))],
    "a key on a union": [
        HasKey(Or((A, B)), (p,)),
        *(APART, holds(p, "a", "c"), holds(p, "b", "c"), holds(A, "a"), holds(B, "b")),
    ],
    "a key needs a named value": [
        HasKey(THING, (p,)),
        *(APART, holds(p, "a", "_:x"), holds(p, "b", "_:x"), holds(SAME_AS, "_:x", "c")),
    ],
    "a transitive key": [
        HasKey(A, (r,)),
        SubPropertyOf((r, r), r),
        *(APART, holds(A, "a"), holds(A, "b"), holds(r, "a", "c")),
        holds(Some(r, Some(r, OneOf(("c",)))), "b"),
    ],
}


@pytest.mark.parametrize("name", CLASHES)
def test_the_last_statement_makes_a_clash(name):
    assert clash(*CLASHES[name])


def instances(swrl):
    """Yield an inclusion for each way to put individuals for the variables of a rule."""
    for chosen in product(INDIVIDUALS, repeat=2):
        names = dict(zip((x, y), chosen, strict=True))
        body, head = (
            [somewhere(atom, names) for atom in atoms] for atoms in (swrl.body, swrl.head)
        )
        yield SubClassOf(And(tuple(body)), Or(tuple(head)))


def somewhere(atom, names):
    """Return a concept that holds of everything if an atom is true, and else of nothing."""
    subject, *value = (OneOf((names.get(term, term),)) for term in atom.arguments)
    concept = atom.predicate
    if concept in (SAME, DIFFERENT):
        concept = value[0] if concept == SAME else Not(value[0])
    elif value:
        concept = Some(concept, value[0])
    return Some(Role(TOP_ROLES[0]), And((subject, concept)))


@pytest.mark.parametrize("profile", ["chains", "functional roles", "beyond Horn"])
def test_a_rule_says_what_its_instances_say(profile):
    verdicts = set()
    for seed in range(EXAMPLES or 25):
        random = Random(f"{profile} {seed}")
        make = Generator(random, PROFILES[profile])

        def atom(make=make, random=random):
            terms = random.choices([x, x, y, y, "a"], k=2)
            binary = random.choice([make.role(), make.role(), SAME, DIFFERENT])
            return random.choice([(make.left(1), terms[0]), (binary, *terms), (binary, *terms)])

        swrl = rule([atom(), atom()], *[atom()][: random.randint(0, 2)])
        known = [*make.ontology(), *(holds(THING, name) for name in INDIVIDUALS)]
        with suppress(UndecidedError):
            expected = consistent(*known, *instances(swrl), seconds=2)
            assert consistent(*known, swrl, seconds=2) == expected, f"Seed {seed}: {swrl}"
            verdicts.add(expected)
    assert verdicts == {True, False}
